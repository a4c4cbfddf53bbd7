using GisAem.GeoEngine.Conditioning;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Where and when each sounding that has a position was flown.</summary>
internal sealed class SurveyTrack
{
    private readonly FlightLine[] _flown;

    public SurveyTrack(InputLayer layer)
    {
        List<double> fiducials = [],
            heights = [];
        Points = layer.ReadPoints(
            [
                .. (
                    (string[])
                        [ColumnNames.Line, ColumnNames.Flight, ColumnNames.Date, ColumnNames.Fiducial, "tx_height"]
                ).Select(layer.Info.IndexOf),
            ],
            values =>
            {
                InputLayer.AddLine(Lines, values[0]);
                InputLayer.AddLine(Flights, values[1]);
                InputLayer.AddLine(Dates, values[2]);
                fiducials.Add(values[3].Number);
                heights.Add(values[4].Number);
            }
        );
        Fiducials = [.. fiducials];
        GridGeometry.RefuseStrays(Points);
        _flown = FlightLine.Find(Points, Lines);
        HeightSpikes = AltimeterSpikes.Find([.. _flown.SelectMany(line => line.Stretches())], [.. heights]);
    }

    public PointSet Points { get; }

    public List<string?> Lines { get; } = [];

    public List<string?> Flights { get; } = [];

    public List<string?> Dates { get; } = [];

    public double[] Fiducials { get; }

    public bool[] HeightSpikes { get; }

    public double[] DistancesAlong()
    {
        double[] distances = new double[Points.Count];
        foreach (var (index, distance) in _flown.SelectMany(line => line.Indices.Zip(line.Distances)))
            distances[index] = distance;
        return distances;
    }
}

using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Conditioning;

/// <summary>Heights that no aircraft flew: trees, roofs and drop-outs. A few of them would outweigh a whole survey's say in its calibration.</summary>
internal static class AltimeterSpikes
{
    private const double LeastMetres = 4,
        TypicalSteps = 6,
        WindowMetres = 100;

    /// <summary>For each point, whether its height is far from the median of its neighbours along the line.</summary>
    public static bool[] Find(IReadOnlyList<FlightLine> lines, double[] heights)
    {
        double step = Robust.Deviation(
            lines.SelectMany(line =>
                line.Indices.Zip(line.Indices.Skip(1), (first, next) => heights[next] - heights[first])
            )
        );
        bool[] spikes = new bool[heights.Length];
        foreach (FlightLine line in lines.Where(line => line.Step > 0))
        {
            double[] medians = RunningFilters.Median(
                Array.ConvertAll(line.Indices, i => heights[i]),
                Math.Max(9, RunningFilters.Window(WindowMetres, line.Step))
            );
            foreach (var (i, median) in line.Indices.Zip(medians))
                spikes[i] = Math.Abs(heights[i] - median) > Math.Max(LeastMetres, TypicalSteps * step);
        }
        return spikes;
    }
}

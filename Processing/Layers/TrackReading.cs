using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Reads where and when a survey's soundings were flown.</summary>
internal static class TrackReading
{
    /// <summary>The track of the rows that have a position, in their order.</summary>
    public static SurveyTrack ReadTrack(this InputLayer layer)
    {
        ColumnPicker picker = new(layer);
        int line = picker.Optional(SoundingColumns.Line);
        int flight = picker.Optional(SoundingColumns.Flight);
        int date = picker.Optional(SoundingColumns.Date);
        int fiducial = picker.Optional(SoundingColumns.Fiducial);
        int height = picker.Optional(SoundingColumns.Height);

        NameList lines = new();
        NameList flights = new();
        NameList dates = new();
        List<double> fiducials = [];
        List<double> heights = [];
        PointSet points = layer.ReadPoints(picker.Positions, TakeRow);
        return new SurveyTrack(points, lines.All, [.. heights])
        {
            Flights = flights.All,
            Dates = dates.All,
            Fiducials = [.. fiducials],
        };

        void TakeRow(Value[] values)
        {
            lines.Add(values[line]);
            flights.Add(values[flight]);
            dates.Add(values[date]);
            fiducials.Add(values[fiducial].Number);
            heights.Add(values[height].Number);
        }
    }
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>
/// Reads a layer into the arrays that the engine works on. Rows with no position are left out, with a warning.
/// </summary>
internal static class PointReading
{
    /// <summary>The rows' positions alone.</summary>
    public static PointSet ReadPositions(this InputLayer layer) => layer.ReadPoints(columns: [], take: _ => { });

    /// <summary>Hands over the values of each row in turn, and returns the rows' positions.</summary>
    public static PointSet ReadPoints(this InputLayer layer, IReadOnlyList<int>? columns, Action<Value[]> take) =>
        CollectPositions(layer, layer.Read(columns), take);

    /// <summary>Reads some columns as numbers, which are NaN where a cell is null or is text.</summary>
    /// <param name="lines">Gets each point's line name, if it is given.</param>
    public static PointFields ReadFields(this InputLayer layer, IReadOnlyList<int> columns, NameList? lines = null)
    {
        ColumnPicker picker = new(layer);
        picker.Add(columns);
        bool readsLines = lines is not null && layer.Info.IndexOf(SoundingColumns.Line) >= 0;
        int line = readsLines ? picker.Required(SoundingColumns.Line) : -1;

        int expectedRows = layer.IsFiltered ? 0 : (int)layer.CountAtMost();
        List<double>[] fields = [.. columns.Select(_ => new List<double>(expectedRows))];
        int[] wordCounts = new int[columns.Count];
        PointSet points = CollectPositions(layer, layer.Read(picker.Positions).Ahead(), TakeRow);
        WarnOfWords(layer, columns, wordCounts);
        return new PointFields(points, Array.ConvertAll(fields, field => field.ToArray()));

        void TakeRow(Value[] values)
        {
            lines?.Add(readsLines ? values[line] : Value.Null);
            for (int field = 0; field < fields.Length; field++)
            {
                double number = values[field].Number;
                fields[field].Add(number);
                if (double.IsNaN(number) && !values[field].IsNull)
                    wordCounts[field]++;
            }
        }
    }

    /// <summary>Reads some of the rows again, by their places among those that <see cref="ReadPoints"/> gave.</summary>
    public static Dictionary<int, Feature> ReadAt(
        this InputLayer layer,
        HashSet<int> places,
        IReadOnlyList<int>? columns = null
    )
    {
        IEnumerable<Feature> placed = layer.Read(columns).Ahead().Where(feature => feature.Geometry is not null);
        IEnumerable<(int Index, Feature Item)> wanted = placed.Index().Where(row => places.Contains(row.Index));
        return wanted.Take(places.Count).ToDictionary();
    }

    /// <summary>Reads the positions, and divides them into flight lines.</summary>
    public static PointLines ReadLines(this InputLayer layer)
    {
        ColumnPicker picker = new(layer);
        int line = picker.Optional(SoundingColumns.Line);
        NameList names = new();
        PointSet points = layer.ReadPoints(picker.Positions, values => names.Add(values[line]));
        return new PointLines(points, FlightLine.Find(points, names.All));
    }

    private static PointSet CollectPositions(InputLayer layer, IEnumerable<Feature> features, Action<Value[]> take)
    {
        List<double> eastings = [];
        List<double> northings = [];
        List<long> keys = [];
        long placeless = 0;
        foreach (Feature feature in features)
        {
            if (feature.Position() is not { } point)
            {
                placeless++;
                continue;
            }
            eastings.Add(point.X);
            northings.Add(point.Y);
            keys.Add(feature.Fid);
            take(feature.Values);
        }

        if (placeless > 0)
            layer.Messages.Warn($"{placeless:N0} rows of '{layer.Name}' have no position and were left out.");
        if (keys.Count == 0)
            throw layer.Empty();
        return new PointSet([.. eastings], [.. northings])
        {
            Name = index => $"with fid {keys[index]} of '{layer.Name}'",
        };
    }

    private static void WarnOfWords(InputLayer layer, IReadOnlyList<int> columns, int[] wordCounts)
    {
        for (int field = 0; field < columns.Count; field++)
        {
            if (wordCounts[field] == 0)
                continue;
            string name = layer.Info.Columns[columns[field]].Name;
            layer.Messages.Warn(
                $"{wordCounts[field]:N0} values of {name} are text that is no number, and were left out. "
                    + "One word in a column of a file makes all of it text."
            );
        }
    }
}

/// <summary>Points, and for each field an array with its value at every point.</summary>
internal sealed record PointFields(PointSet Points, double[][] Fields);

/// <summary>Points, and the flight lines that they lie on.</summary>
internal sealed record PointLines(PointSet Points, FlightLine[] Lines);

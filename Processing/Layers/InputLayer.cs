using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GisAem.Processing.Layers;

/// <summary>A layer as a tool sees it: filtered, and in the coordinate system that the tool works in.</summary>
internal sealed record InputLayer(IWorkspace Workspace, LayerInfo Info, ToolContext Context)
{
    public string Name => Info.Name;

    public CoordinateSystem? Crs { get; init; }

    /// <summary>Null for the tool's own workspace.</summary>
    public string? Location { get; init; }

    public string? Where { get; init; }

    public Geometry? Mask { get; init; }

    public long CountAtMost() => Workspace.Count(Info, Where);

    /// <summary>The position of a column that must be there.</summary>
    public int Column(string name, string? purpose = null) =>
        Info.IndexOf(name) is >= 0 and var index
            ? index
            : throw new InputException(
                $"'{Name}' has no column '{name}'{(purpose is null ? "" : $", {purpose}")}. {Spelling.Hint(name, Info.Columns.Select(column => column.Name))}"
            );

    /// <summary>The positions of stem_01, stem_02 and so on; empty if there are none. A gap among them is an error.</summary>
    public int[] Array(string stem)
    {
        var members = Info
            .Columns.Select((column, index) => (Number: ColumnNames.MemberNumber(column.Name, stem), Index: index))
            .Where(member => member.Number > 0)
            .OrderBy(member => member.Number)
            .ToArray();
        return
        [
            .. members.Select(
                (member, i) => member.Number == i + 1 ? member.Index : throw Missing(ColumnNames.Member(stem, i))
            ),
        ];
    }

    public InputException Missing(string column) =>
        new(
            $"'{Name}' has no column '{column}'. If it was renamed or deleted in QGIS, restore it or make the layer again."
        );

    /// <summary>Refuses degrees, feet and Web Mercator, since cells, radii and filter lengths are in metres.</summary>
    public InputLayer InMetres()
    {
        if (Crs is null)
            Context.Warn($"'{Name}' has no coordinate system; its coordinates are taken to be metres.");
        string? fault =
            Crs is { IsMetric: false } ? "whose unit is not the metre"
            : MapScale() is (< 0.95 or > 1.05) and var scale ? $"in which a metre of ground there measures {scale:F2}"
            : null;
        return fault is null
            ? this
            : throw new InputException(
                $"'{Name}' is in {Crs}, {fault}. Give a metric system with --crs, such as the local UTM zone, or reproject the layer in QGIS."
            );
    }

    /// <param name="columns">Null for all. A position of −1 gives nulls, for a column that is optional.</param>
    public IEnumerable<Feature> Read(IReadOnlyList<int>? columns = null)
    {
        if (Info.Crs is null && Crs is not null)
            Context.Warn($"'{Name}' has no coordinate system; it is taken to be in {Crs}.");
        Reprojection? reprojection =
            Info.Crs is not null && Crs is not null && !Info.Crs.SameAs(Crs) ? new(Info.Crs, Crs, Context.Note) : null;
        IPreparedGeometry? inside = Mask is null ? null : PreparedGeometryFactory.Prepare(Mask);
        int[]? present = columns?.Where(column => column >= 0).ToArray();
        foreach (
            Feature feature in Workspace.Read(
                Info,
                new(present, Where, reprojection is null ? Mask?.EnvelopeInternal : null)
            )
        )
        {
            Context.Cancellation.ThrowIfCancellationRequested();
            Geometry? geometry = feature.Geometry is { IsEmpty: false } shape
                ? reprojection?.Apply(shape) ?? shape
                : null;
            if (inside is not null && (geometry is null || !inside.Intersects(geometry)))
                continue;
            yield return feature with
            {
                Geometry = geometry,
                Values = present?.Length < columns?.Count ? WithNulls(feature.Values, columns!) : feature.Values,
            };
        }
    }

    /// <summary>Hands over the values of each row that has a position, and returns the positions.</summary>
    public PointSet ReadPoints(IReadOnlyList<int>? columns, Action<Value[]> take) => Positions(Read(columns), take);

    /// <summary>The positions, and an array of numbers for each column.</summary>
    public (PointSet Points, double[][] Fields) ReadFields(IReadOnlyList<int> columns, List<string?>? lines = null)
    {
        int room = Where is null && Mask is null ? (int)CountAtMost() : 0,
            line = lines is null ? -1 : Info.IndexOf(ColumnNames.Line);
        List<double>[] fields = [.. columns.Select(_ => new List<double>(room))];
        int[] words = new int[columns.Count];
        PointSet points = Positions(Read([.. columns, .. line < 0 ? [] : (int[])[line]]).Ahead(), values =>
        {
            if (lines is not null)
                AddLine(lines, line < 0 ? Value.Null : values[^1]);
            for (int f = 0; f < fields.Length; f++)
            {
                fields[f].Add(values[f].Number);
                words[f] += double.IsNaN(fields[f][^1]) && !values[f].IsNull ? 1 : 0;
            }
        });
        foreach (var (column, count) in columns.Zip(words).Where(field => field.Second > 0))
        {
            Context.Warn(
                $"{count:N0} values of {Info.Columns[column].Name} are text that is no number, and were left out. One word in a column of a file makes all of it text."
            );
        }
        return (points, [.. fields.Select(field => field.ToArray())]);
    }

    /// <summary>Some of the rows, by their places among those that <see cref="ReadPoints"/> gave.</summary>
    public Dictionary<int, Feature> ReadAt(HashSet<int> places, IReadOnlyList<int>? columns = null) =>
        Read(columns)
            .Ahead()
            .Where(feature => feature.Geometry is not null)
            .Index()
            .Where(row => places.Contains(row.Index))
            .Take(places.Count)
            .ToDictionary();

    public (PointSet Points, FlightLine[] Lines) ReadLines()
    {
        List<string?> names = [];
        PointSet points = ReadPoints([Info.IndexOf(ColumnNames.Line)], values => AddLine(names, values[0]));
        return (points, FlightLine.Find(points, names));
    }

    /// <summary>Describes a new point layer with this one's columns, meaning and style.</summary>
    public LayerInfo Copy(string name) =>
        Info with
        {
            Name = name,
            Shape = LayerShape.Points,
            Crs = Crs,
            Kind = Info.Kind ?? "points",
            Output = null,
            Title = null,
            Bounds = null,
        };

    /// <summary>Rows of one line share one string.</summary>
    public static void AddLine(List<string?> names, Value line) =>
        names.Add(names is [.., var last] && last == line.Text ? last : line.Text);

    public InputException Empty() =>
        new($"'{Name}' has no usable rows{(Where is null && Mask is null ? "" : " that pass --where and --mask")}.");

    public static Point? Position(Feature feature) => feature.Geometry as Point ?? feature.Geometry?.Centroid;

    private double MapScale()
    {
        if (Crs is null || Info.Crs is null || Info.Bounds is not { IsNull: false, Centre: var centre })
            return double.NaN;
        var (x, y) = Info.Crs.SameAs(Crs)
            ? (centre.X, centre.Y)
            : new Reprojection(Info.Crs, Crs, Context.Note).Apply(centre.X, centre.Y);
        return Crs.ScaleAt(x, y);
    }

    private PointSet Positions(IEnumerable<Feature> features, Action<Value[]> take)
    {
        List<double> eastings = [],
            northings = [];
        List<long> keys = [];
        long placeless = 0;
        foreach (Feature feature in features)
        {
            if (Position(feature) is not { } point)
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
            Context.Warn($"{placeless:N0} rows of '{Name}' have no position and were left out.");
        return keys.Count > 0
            ? new([.. eastings], [.. northings]) { Name = index => $"with fid {keys[index]} of '{Name}'" }
            : throw Empty();
    }

    private static Value[] WithNulls(Value[] present, IReadOnlyList<int> columns)
    {
        var values = new Value[columns.Count];
        for (int i = 0, next = 0; i < values.Length; i++)
            values[i] = columns[i] < 0 ? Value.Null : present[next++];
        return values;
    }
}

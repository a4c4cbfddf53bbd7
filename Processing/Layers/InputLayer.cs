using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.Processing.Schema;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GisAem.Processing.Layers;

/// <summary>A layer as a tool sees it: filtered, and in the coordinate system that the tool works in.</summary>
internal sealed record InputLayer(IWorkspace Workspace, LayerInfo Info, IMessages Messages)
{
    // A projection that stretches the ground by more than this is of no use for lengths.
    private const double LeastScale = 0.95;
    private const double LargestScale = 1.05;

    public string Name => Info.Name;

    /// <summary>
    /// The system that its geometries are read in, which need not be the one that they are stored in.
    /// </summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>Where the layer's workspace is; null for the tool's own.</summary>
    public string? Location { get; init; }

    /// <summary>An SQL condition that rows must meet to be read.</summary>
    public string? Where { get; init; }

    /// <summary>An area that features must touch to be read.</summary>
    public Geometry? Mask { get; init; }

    /// <summary>Hears the source of each further table that is opened through <see cref="Beside"/>.</summary>
    public Action<string> TableOpened { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether some rows may be left out.</summary>
    public bool IsFiltered => Where is not null || Mask is not null;

    /// <summary>The number of rows, or more if the mask leaves some out.</summary>
    public long CountAtMost() => Workspace.Count(Info, Where);

    /// <summary>A table that lies in the same workspace, unfiltered.</summary>
    public InputLayer Beside(LayerInfo table)
    {
        TableOpened(LayerAddress.SourceOf(Location, table.Name));
        return this with { Info = table, Crs = null, Where = null, Mask = null };
    }

    /// <summary>The position of one of our columns, which must be there.</summary>
    public int Require(Column column, string? purpose = null) => Require(column.Name, purpose);

    /// <summary>The position of a column that the user named, which must be there.</summary>
    /// <param name="purpose">A clause for the error, which says why the column is wanted.</param>
    public int Require(string name, string? purpose = null)
    {
        int index = Info.IndexOf(name);
        if (index >= 0)
            return index;
        string clause = purpose is null ? "" : $", {purpose}";
        string hint = Spelling.Hint(name, Info.Columns.Select(column => column.Name));
        throw new InputException($"'{Name}' has no column '{name}'{clause}. {hint}");
    }

    /// <summary>The positions of an array's members, in their order; none if it has none. A gap is an error.</summary>
    public int[] Members(ColumnArray array)
    {
        int[] numbers = [.. Info.Columns.Select(column => array.NumberOf(column.Name))];
        IEnumerable<int> found = Enumerable.Range(0, numbers.Length).Where(position => numbers[position] > 0);
        int[] positions = [.. found.OrderBy(position => numbers[position])];
        for (int member = 0; member < positions.Length; member++)
        {
            if (numbers[positions[member]] != member + 1)
                throw Missing(array.Member(member).Name);
        }
        return positions;
    }

    /// <summary>The error for a column that the layer was written with, and has lost.</summary>
    public InputException Missing(string column) =>
        new(
            $"'{Name}' has no column '{column}'. "
                + "If it was renamed or deleted in QGIS, restore it or make the layer again."
        );

    /// <summary>The error for when reading gave nothing to work on.</summary>
    public InputException Empty() =>
        new($"'{Name}' has no usable rows{(IsFiltered ? " that pass --where and --mask" : "")}.");

    /// <summary>
    /// This layer, unless it is in degrees, feet or Web Mercator: cells, radii and filters are in metres.
    /// </summary>
    public InputLayer InMetres()
    {
        if (Crs is null)
            Messages.Warn($"'{Name}' has no coordinate system; its coordinates are taken to be metres.");
        if (Crs is { IsMetric: false })
            throw NotInMetres("whose unit is not the metre");

        double scale = ScaleAtCentre();
        if (scale is < LeastScale or > LargestScale)
            throw NotInMetres($"in which a metre of ground there measures {scale:F2}");
        return this;
    }

    /// <summary>Streams the rows that pass the filters, in the order of their keys.</summary>
    /// <param name="columns">Positions; null reads them all. −1 gives nulls, for a column that is optional.</param>
    public IEnumerable<Feature> Read(IReadOnlyList<int>? columns = null)
    {
        Reprojection? reprojection = ChooseReprojection();
        IPreparedGeometry? mask = Mask is null ? null : PreparedGeometryFactory.Prepare(Mask);
        int[]? present = columns?.Where(column => column >= 0).ToArray();
        bool someAreAbsent = present?.Length < columns?.Count;

        // The store's spatial index is of use only in its own coordinates.
        Envelope? area = reprojection is null ? Mask?.EnvelopeInternal : null;
        foreach (Feature feature in Workspace.Read(Info, new Query(present, Where, area)))
        {
            Cancellation.ThrowIfCancellationRequested();
            Geometry? geometry = feature.Geometry is { IsEmpty: false } ? feature.Geometry : null;
            if (geometry is not null && reprojection is not null)
                geometry = reprojection.Apply(geometry);
            if (mask is not null && (geometry is null || !mask.Intersects(geometry)))
                continue;

            Value[] values = someAreAbsent ? WithNulls(feature.Values, columns!) : feature.Values;
            yield return feature with
            {
                Geometry = geometry,
                Values = values,
            };
        }
    }

    /// <summary>Describes a new layer of points with this one's columns, meaning and style.</summary>
    public LayerInfo Copy(string name) =>
        Info with
        {
            Name = name,
            Shape = LayerShape.Points,
            Crs = Crs,
            Kind = Info.Kind ?? LayerKind.Points.Name,
            Output = null,
            Title = null,
            Bounds = null,
        };

    private static Value[] WithNulls(Value[] present, IReadOnlyList<int> columns)
    {
        var values = new Value[columns.Count];
        int next = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (columns[i] >= 0)
                values[i] = present[next++];
        }
        return values;
    }

    private Reprojection? ChooseReprojection()
    {
        if (Crs is null)
            return null;
        if (Info.Crs is null)
        {
            Messages.Warn($"'{Name}' has no coordinate system; it is taken to be in {Crs}.");
            return null;
        }
        return Info.Crs.SameAs(Crs) ? null : new Reprojection(Info.Crs, Crs, Messages.Note);
    }

    private InputException NotInMetres(string fault) =>
        new(
            $"'{Name}' is in {Crs}, {fault}. "
                + "Give a metric system with --crs, such as the local UTM zone, or reproject the layer in QGIS."
        );

    // The length on the map of a metre of ground; NaN if it cannot be told.
    private double ScaleAtCentre()
    {
        if (Crs is null || Info.Crs is null || Info.Bounds is not { IsNull: false } bounds)
            return double.NaN;
        Coordinate centre = bounds.Centre;
        if (Info.Crs.SameAs(Crs))
            return Crs.ScaleAt(centre.X, centre.Y);
        var (easting, northing) = new Reprojection(Info.Crs, Crs, Messages.Note).Apply(centre.X, centre.Y);
        return Crs.ScaleAt(easting, northing);
    }
}

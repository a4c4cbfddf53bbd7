using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.GeoTiff;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Running;

/// <summary>Opens what a tool reads, in the workspace or elsewhere, and remembers it for the history.</summary>
internal sealed class Inputs(ToolContext context) : IDisposable
{
    private const string FilePrefix = "file:",
        LayerPrefix = "layer:",
        CatalogueKey = "catalogue";
    private readonly Dictionary<string, IWorkspace> _others = [];
    private readonly SortedSet<string> _read = new(StringComparer.Ordinal);

    public static string FileKey(string path, string folder) =>
        FilePrefix
        + Path.GetRelativePath(Path.GetFullPath(folder.Length == 0 ? "." : folder), Path.GetFullPath(path))
            .Replace('\\', '/');

    public static string LayerKey(string source) => LayerPrefix + Secrets.Hide(source);

    public void RecordFile(string path) => _read.Add(FileKey(path, context.Arguments.Folder));

    /// <summary>Of a layer of the tool's own workspace.</summary>
    public bool HasRead(string layer) => _read.Contains(LayerKey(layer), StringComparer.OrdinalIgnoreCase);

    /// <summary>The tool's main input, narrowed by --where and --mask.</summary>
    public InputLayer Main(Option<string> option, CoordinateSystem? crs = null) =>
        Main(option, context.Get(option), crs);

    public InputLayer Main(Parameter parameter, string source, CoordinateSystem? crs)
    {
        InputLayer layer = Layer(parameter, source, crs);
        string? where =
            context.Get(Common.Where) is { } given && layer.Where is { } subset
                ? $"({subset}) AND ({given})"
                : context.Get(Common.Where) ?? layer.Where;
        foreach (
            Column text in layer.Info.Columns.Where(column =>
                column.Type == ColumnType.Text
                && where is not null
                && !Workspaces.IsDatabase(layer.Workspace.Location)
                && IsOrderedAgainstNumber(where, column.Name)
            )
        )
        {
            context.Warn(
                $"'{text.Name}' is text, in which 95 comes after 100. To compare it as a number, write CAST({text.Name} AS REAL)."
            );
        }
        return layer with { Where = where, Mask = Area(Common.Mask, layer.Crs) };
    }

    /// <param name="crs">The system to bring it into; null keeps its own.</param>
    public InputLayer Layer(Parameter parameter, string source, CoordinateSystem? crs = null)
    {
        var (workspace, layers, subset) = Find(source);
        if (layers is not [var info] || info.Shape == LayerShape.Grid)
        {
            throw new InputException(
                $"{parameter.Label} needs a layer of features, but '{Secrets.Hide(source)}' is {(layers.Count > 1 ? $"a group of {layers.Count}: {string.Join(", ", layers.Take(4).Select(layer => layer.Name))}" : "a grid")}."
            );
        }
        if (
            parameter.Shape is { } shape
            && info.Shape != shape
            && !(info.Shape == LayerShape.Mixed || shape == LayerShape.Table)
        )
        {
            throw new InputException(
                $"{parameter.Label} needs {Reference.Word(shape)}, but '{info.Name}' holds {(info.Shape == LayerShape.Table ? "no geometry" : Reference.Word(info.Shape))}."
            );
        }
        return new(workspace, info, context)
        {
            Location = Parse(source).Location,
            Where = subset,
            Crs = info.Shape == LayerShape.Table ? null : crs ?? info.Crs,
        };
    }

    /// <summary>A table that lies in the same workspace as a layer.</summary>
    public InputLayer Beside(InputLayer layer, LayerInfo table)
    {
        _read.Add(LayerKey(layer.Location is null ? table.Name : $"{layer.Location}|layername={table.Name}"));
        return new(layer.Workspace, table, context) { Location = layer.Location };
    }

    public void RecordLayer(string source, string layer) =>
        _read.Add(LayerKey(Parse(source).Location is { } location ? $"{location}|layername={layer}" : layer));

    /// <summary>The union of a polygon layer, or null if the option was not given.</summary>
    public Geometry? Area(Option<string?> option, CoordinateSystem? crs)
    {
        if (context.Get(option) is not { } source)
            return null;
        Geometry[] polygons =
        [
            .. Layer(option, source, crs)
                .Read([])
                .Select(feature => feature.Geometry)
                .OfType<Geometry>()
                .Where(shape => shape.Dimension == Dimension.Surface),
        ];
        return polygons.Length > 0
            ? NetTopologySuite.Operation.OverlayNG.OverlayNGRobust.Union(
                polygons.Select(NetTopologySuite.Geometries.Utilities.GeometryFixer.Fix)
            )
            : throw new InputException($"{option.Label}: '{Secrets.Hide(source)}' holds no polygon.");
    }

    /// <summary>Samples a grid of the workspace, or a GeoTIFF, at positions in the given system. It is for one thread.</summary>
    public Func<double, double, double> GridSampler(Parameter parameter, string source, CoordinateSystem? crs)
    {
        var (grid, own) = Grid(parameter, source);
        if (own is null || crs is null || own.SameAs(crs))
            return grid.Sample;
        Reprojection reprojection = new(crs, own, context.Note);
        return (x, y) =>
            reprojection.Apply(x, y) is var (easting, northing) ? grid.Sample(easting, northing) : double.NaN;
    }

    /// <summary>The layer of that name, or else all the layers of that output.</summary>
    public (IWorkspace Workspace, IReadOnlyList<LayerInfo> Layers, string? Subset) Find(string source)
    {
        _read.Add(LayerKey(source));
        return Locate(source);
    }

    /// <summary>Like <see cref="Find"/>, but a workspace gives all its layers, and an output's main layer brings the rest of the output.</summary>
    public (IWorkspace Workspace, IReadOnlyList<LayerInfo> Layers, string? Subset) FindWhole(string source)
    {
        _read.Add(LayerKey(source));
        var (workspace, layers, subset) = Locate(source, whole: true);
        return (
            workspace,
            layers is [var main] && main.Name == main.Output && subset is null
                ? [.. workspace.Layers().Where(layer => layer.Output == main.Output)]
                : layers,
            subset
        );
    }

    /// <summary>Another workspace, which stays open until the tool ends.</summary>
    public IWorkspace Other(string location) =>
        _others.TryGetValue(location, out IWorkspace? open)
            ? open
            : _others[location] = Workspaces.Open(location, context.Arguments.Folder);

    /// <summary>Every layer of the workspace, for a tool whose result depends on which there are.</summary>
    public IReadOnlyList<LayerInfo> All()
    {
        _read.Add(CatalogueKey);
        return context.Workspace.Exists
            ? context.Workspace.Layers()
            : throw new InputException($"There is no workspace '{context.Workspace.Location}'. Check the path.");
    }

    public Dictionary<string, string?> Record() =>
        _read.ToArray().ToDictionary(key => key, key => context.KeepDigests ? Digest(key) : null);

    /// <summary>A digest of what a recorded key now holds; null if it is gone.</summary>
    public string? Digest(string key) =>
        key == CatalogueKey ? Digests.OfText(string.Join('\n', context.Workspace.Layers().Select(layer => layer.Name)))
        : FileOf(key) is { } path ? Digests.OfFile(path)
        : LayersOf(key) is var (workspace, layers) ? Digests.OfLayers(workspace, layers, context.Cancellation)
        : null;

    public bool Exists(string key) => FileOf(key) is { } path ? File.Exists(path) : LayersOf(key) is not null;

    public void Dispose()
    {
        foreach (IWorkspace workspace in _others.Values)
            workspace.Dispose();
    }

    private (IWorkspace Workspace, IReadOnlyList<LayerInfo> Layers, string? Subset) Locate(
        string source,
        bool whole = false
    )
    {
        var (location, name, subset) = Parse(source);
        IWorkspace workspace = location is null ? context.Workspace : Other(location);
        if (!workspace.Exists)
        {
            throw new InputException(
                $"There is no workspace '{workspace.Location}'. Check the path, or import data into it first."
            );
        }
        IReadOnlyList<LayerInfo> all = workspace.Layers();
        LayerInfo[] found = name is null
            ? [.. all]
            : [.. all.Where(layer => layer.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
        if (found.Length == 0)
            found = [.. all.Where(layer => string.Equals(layer.Output, name, StringComparison.OrdinalIgnoreCase))];
        if (
            found.Length == 0
            && location is null
            && Path.HasExtension(name)
            && File.Exists(Path.Combine(context.Arguments.Folder, name))
        )
        {
            throw NoGeoPackage(name);
        }
        if (found.Length == 0 || (name is null && found.Length > 1 && !whole))
        {
            throw new InputException(
                $"'{workspace.Location}' has no layer '{name}'. {Spelling.Hint(name ?? "", all.Select(layer => layer.Output ?? layer.Name).Concat(all.Where(layer => layer.Shape != LayerShape.Grid).Select(layer => layer.Name)).Distinct())}{(name is null ? " Name one as file.gpkg|layername=NAME." : "")}"
            );
        }
        return (workspace, found, subset);
    }

    private string? FileOf(string key) =>
        key.StartsWith(FilePrefix, StringComparison.Ordinal)
            ? Path.Combine(context.Arguments.Folder, key[FilePrefix.Length..])
            : null;

    private (IWorkspace, IReadOnlyList<LayerInfo>)? LayersOf(string key)
    {
        try
        {
            var (workspace, layers, _) = Locate(key[LayerPrefix.Length..], whole: true);
            return (workspace, layers);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private (Grid Grid, CoordinateSystem? Crs) Grid(Parameter parameter, string source)
    {
        if (Path.GetExtension(source).ToUpperInvariant() is ".TIF" or ".TIFF")
        {
            string path = Path.Combine(context.Arguments.Folder, source);
            RecordFile(path);
            return GeoTiffFile.Read(path);
        }
        var (workspace, layers, _) = Find(source);
        return layers is [{ Shape: LayerShape.Grid } info]
            ? (workspace.ReadGrid(info), info.Crs)
            : throw new InputException(
                $"{parameter.Label} needs one grid or a GeoTIFF, and '{Secrets.Hide(source)}' is not one. {Spelling.Hint("", workspace.Layers().Where(layer => layer.Shape == LayerShape.Grid).Select(layer => layer.Name))}"
            );
    }

    /// <summary>A bare name, or a source as QGIS writes it: file.gpkg|layername=wells|subset=…, or GPKG:file.gpkg:grid.</summary>
    private static (string? Location, string? Name, string? Subset) Parse(string source)
    {
        if (source.StartsWith("GPKG:", StringComparison.Ordinal) && source.LastIndexOf(':') is > 5 and var colon)
            return (source[5..colon], source[(colon + 1)..], null);
        string[] filtered = source.Split("|subset=", 2),
            parts = filtered[0].Split('|');
        if (
            parts.Length == 1
            && !Workspaces.IsDatabase(source)
            && !parts[0].EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase)
        )
        {
            return (null, parts[0], null);
        }
        return parts[0].EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase) || Workspaces.IsDatabase(source)
            ? (
                parts[0],
                parts
                    .FirstOrDefault(part => part.StartsWith("layername=", StringComparison.OrdinalIgnoreCase))
                    ?["layername=".Length..],
                filtered.ElementAtOrDefault(1)
            )
            : throw NoGeoPackage(parts[0]);
    }

    private static InputException NoGeoPackage(string file) =>
        new(
            $"'{file}' is not a GeoPackage. Save the layer as one in QGIS or with ogr2ogr, or run the tool from the QGIS plugin, which takes any layer."
        );

    private static bool IsOrderedAgainstNumber(string condition, string column) =>
        Regex.IsMatch(
            condition,
            $@"(^|\W){Regex.Escape(column)}""?\s*([<>]=?|between)\s*-?[0-9]",
            RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
        );
}

using System.Text.Json.Nodes;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Running;

/// <summary>What a tool writes. Layers and files appear together at the end, and replace nothing without --overwrite.</summary>
internal sealed class Outputs(ToolContext context) : IDisposable
{
    private readonly List<(LayerInfo Layer, ILayerWriter? Rows)> _layers = [];
    private readonly List<(string Path, string Partial)> _files = [];
    private readonly HashSet<string> _removed = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, LayerDigest> _digests = [];
    private IWorkspaceTransaction? _transaction;
    private IReadOnlyList<LayerInfo>? _existing;

    /// <summary>Whether the layer or file with this history key may be replaced without --overwrite. A workflow replaces its own untouched results.</summary>
    public Func<string, bool> MayReplace { get; set; } = _ => false;

    /// <summary>History to record before this run's own, for layers that bring theirs along.</summary>
    public List<HistoryEntry> EarlierHistory { get; } = [];

    public IEnumerable<string> Files => _files.Select(file => Path.GetFullPath(file.Path));

    private IWorkspaceTransaction Transaction => _transaction ??= context.Workspace.BeginWrite(context.Cancellation);

    /// <summary>Fails now, rather than after a long run, if the output exists or the workspace cannot be written.</summary>
    public void Claim(string name)
    {
        IWorkspaceTransaction transaction = Transaction;
        _existing ??= context.Workspace.Layers();
        foreach (
            LayerInfo old in _existing.Where(layer =>
                name.Equals(layer.Name, StringComparison.OrdinalIgnoreCase)
                || name.Equals(layer.Output, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            if (!_removed.Add(old.Name))
                continue;
            if (!context.Get(Common.Overwrite) && !MayReplace(Inputs.LayerKey(old.Name)))
            {
                throw new InputException(
                    $"'{context.Workspace.Location}' already has '{name}'. Choose another --output, or add --overwrite to replace it."
                );
            }
            transaction.Remove(old.Name);
        }
    }

    public ILayerWriter Create(LayerInfo layer)
    {
        if (layer.Columns.Count > Limits.Columns)
        {
            throw new InputException(
                $"'{layer.Name}' would have {layer.Columns.Count} columns; the limit is {Limits.Columns}. Use fewer layers, or an input with fewer columns."
            );
        }
        layer = Adopt(layer);
        ILayerWriter writer = Transaction.Create(layer);
        _layers.Add((layer, context.KeepDigests ? _digests[layer.Name] = new(layer, writer) : writer));
        return _layers[^1].Rows!;
    }

    public void Write(
        LayerInfo layer,
        IEnumerable<(NetTopologySuite.Geometries.Geometry? Geometry, Value[] Values)> rows
    )
    {
        ILayerWriter writer = Create(layer);
        foreach (var (geometry, values) in rows)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            writer.Add(geometry, values);
        }
    }

    public void WriteGrid(LayerInfo layer, Grid grid)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        _layers.Add((layer = Adopt(layer), null));
        Transaction.WriteGrid(layer, grid);
        if (context.KeepDigests)
            (_digests[layer.Name] = new(layer)).Add(grid);
    }

    public void SetStyle(string layer, string qml)
    {
        int index = _layers.FindIndex(entry => entry.Layer.Name == layer);
        _layers[index] = (_layers[index].Layer with { Style = qml }, _layers[index].Rows);
        Transaction.SetStyle(layer, qml);
    }

    /// <summary>A file that takes its name only when the tool has succeeded.</summary>
    public Stream CreateFile(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"'{path}' is a folder. Give the name of a file to write.");
        if (
            File.Exists(path)
            && (
                path.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase)
                || (
                    context.Get(Common.Workspace) is not null
                    && Path.GetFullPath(path) == Path.GetFullPath(context.Workspace.Location)
                )
            )
        )
        {
            throw new InputException(
                $"'{path}' is a workspace, which this file would destroy. Give another name; 'gisaem copy' writes layers into a GeoPackage."
            );
        }
        if (
            File.Exists(path)
            && !context.Get(Common.Overwrite)
            && !MayReplace(Inputs.FileKey(path, context.Arguments.Folder))
        )
        {
            throw new InputException(
                $"The file '{path}' exists. Choose another name, or add --overwrite to replace it."
            );
        }
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        _files.Add((path, $"{path}.{Environment.ProcessId}.partial"));
        return new FileStream(_files[^1].Partial, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16);
    }

    public TextWriter CreateText(string path) => new StreamWriter(CreateFile(path));

    public void WriteText(string path, string text)
    {
        using TextWriter writer = CreateText(path);
        writer.Write(text);
    }

    public void Commit(Func<Dictionary<string, string?>, HistoryEntry> describeRun)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (_existing?.FirstOrDefault(IsLostInput) is { } input)
        {
            throw new InputException(
                $"'{input.Name}' is an input of this tool, and would be replaced by something else. Choose another --output."
            );
        }
        Dictionary<string, string?> written = _files.ToDictionary(
            file => Inputs.FileKey(file.Path, context.Arguments.Folder),
            file => context.KeepDigests ? Digests.OfFile(file.Partial) : null
        );
        foreach (var (layer, _) in _layers)
            written[Inputs.LayerKey(layer.Name)] = _digests.GetValueOrDefault(layer.Name)?.Finish();
        if (_layers.Count > 0 || (context.KeepDigests && _files.Count > 0))
        {
            context.Begin("Saving");
            Transaction.Commit([.. EarlierHistory, describeRun(written)], layers =>
                QgisProject.Build(context.Workspace, layers)
            );
        }
        foreach (var (path, partial) in _files)
            File.Move(partial, path, overwrite: true);
        foreach (var output in _layers.GroupBy(entry => entry.Layer.Output))
            context.Feedback.Note($"Wrote '{output.Key}' to {context.Workspace.Location}: {Count(output)}.");
        foreach (var folder in _files.GroupBy(file => Path.GetDirectoryName(file.Path), file => file.Path))
        {
            context.Feedback.Note(
                folder.Count() > 3
                    ? $"Wrote {folder.Count()} files in {folder.Key}."
                    : $"Wrote {string.Join(" and ", folder)}."
            );
        }
    }

    public JsonArray DescribeLayers() =>
        [
            .. _layers.Select(entry =>
            {
                JsonObject description = Describe(context.Workspace, entry.Layer, entry.Rows?.Count);
                if (context.WithStyles)
                    description["style"] = entry.Layer.Style;
                return description;
            }),
        ];

    public static JsonObject Describe(IWorkspace workspace, LayerInfo layer, long? rows)
    {
        var (provider, source) = workspace.QgisSource(layer, fromEmbeddedProject: false);
        return new()
        {
            ["name"] = layer.Name,
            ["output"] = layer.Output,
            ["title"] = layer.Title ?? layer.Name,
            ["shape"] = Reference.Word(layer.Shape),
            ["kind"] = layer.Kind,
            ["rows"] = rows,
            ["crs"] = layer.Crs?.Epsg is { } code ? $"EPSG:{code}" : layer.Crs?.Wkt,
            ["unit"] = layer.Unit,
            ["top"] = layer.Top,
            ["bottom"] = layer.Bottom,
            ["workspace"] = workspace.Location,
            ["provider"] = provider,
            ["source"] = source,
        };
    }

    public void Dispose()
    {
        _transaction?.Dispose();
        foreach (var (_, partial) in _files)
            File.Delete(partial);
    }

    private static string Count(IEnumerable<(LayerInfo Layer, ILayerWriter? Rows)> output)
    {
        int grids = output.Count(entry => entry.Rows is null);
        IEnumerable<string> parts = output
            .Where(entry => entry.Rows is not null)
            .Select(entry =>
                $"{entry.Rows!.Count:N0} {(entry.Layer.Shape is LayerShape.Table or LayerShape.Mixed ? "rows" : Reference.Word(entry.Layer.Shape))}{(entry.Layer.Name == entry.Layer.Output ? "" : $" in {entry.Layer.Name}")}"
            );
        return string.Join(", ", grids == 0 ? parts : parts.Prepend(grids == 1 ? "1 grid" : $"{grids} grids"));
    }

    // A tool may replace its input by a new version of it, as microlevel does.
    private bool IsLostInput(LayerInfo old) =>
        _removed.Contains(old.Name)
        && WasRead(old)
        && !_layers.Exists(entry =>
            entry.Layer.Name.Equals(old.Name, StringComparison.OrdinalIgnoreCase)
            && (old.Kind is null ? entry.Layer.Shape == old.Shape : entry.Layer.Kind == old.Kind)
        );

    // An output's name stands for all its layers, unless one of them has that name.
    private bool WasRead(LayerInfo old) =>
        context.Inputs.HasRead(old.Name)
        || (old.Output is { } stack && context.Inputs.HasRead(stack) && !_existing!.Any(layer => layer.Name == stack));

    private LayerInfo Adopt(LayerInfo layer)
    {
        if (_layers.Exists(entry => entry.Layer.Name.Equals(layer.Name, StringComparison.OrdinalIgnoreCase)))
            throw new InputException($"Two outputs would both be called '{layer.Name}'. Give each a name of its own.");
        Claim(layer.Name);
        return layer with { Output = layer.Output ?? layer.Name };
    }
}

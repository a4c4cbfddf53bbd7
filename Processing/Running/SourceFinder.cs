using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Storage;

namespace GisAem.Processing.Running;

/// <summary>Finds the layers that a source names, in the tool's workspace or in others, which it keeps open.</summary>
internal sealed class SourceFinder(ToolContext context) : IDisposable
{
    private readonly Dictionary<string, IWorkspace> _others = [];

    /// <summary>Another workspace than the tool's own. It stays open until the tool ends.</summary>
    public IWorkspace Open(string location)
    {
        if (!_others.TryGetValue(location, out IWorkspace? workspace))
        {
            workspace = Workspaces.Open(location, context.Folder);
            _others[location] = workspace;
        }
        return workspace;
    }

    /// <summary>The layer of that name, or else all the layers of that output. At least one is found.</summary>
    /// <param name="wholeWorkspace">Whether a source that names only a workspace may give several layers.</param>
    public FoundLayers Locate(string source, bool wholeWorkspace)
    {
        LayerAddress address = LayerAddress.Parse(source);
        IWorkspace workspace = address.Location is null ? context.Workspace : Open(address.Location);
        if (!workspace.Exists)
        {
            throw new InputException(
                $"There is no workspace '{workspace.Location}'. Check the path, or import data into it first."
            );
        }

        IReadOnlyList<LayerInfo> all = workspace.Layers();
        IReadOnlyList<LayerInfo> found = address.Name is null ? all : Named(address.Name, all);
        if (found.Count == 0 && NamesFile(address))
            throw LayerAddress.NoGeoPackage(address.Name!);
        bool isAmbiguous = address.Name is null && found.Count > 1 && !wholeWorkspace;
        if (found.Count == 0 || isAmbiguous)
            throw NoSuchLayer(workspace, address.Name, all);
        return new FoundLayers(workspace, found, address);
    }

    public void Dispose()
    {
        foreach (IWorkspace workspace in _others.Values)
            workspace.Dispose();
    }

    private static LayerInfo[] Named(string name, IReadOnlyList<LayerInfo> all)
    {
        LayerInfo[] layers = [.. all.Where(layer => name.Equals(layer.Name, StringComparison.OrdinalIgnoreCase))];
        return layers.Length > 0
            ? layers
            : [.. all.Where(layer => name.Equals(layer.Output, StringComparison.OrdinalIgnoreCase))];
    }

    private static InputException NoSuchLayer(IWorkspace workspace, string? name, IReadOnlyList<LayerInfo> all)
    {
        IEnumerable<string> outputs = all.Select(layer => layer.Output ?? layer.Name);
        IEnumerable<string> featureLayers = all.Where(layer => layer.Shape != LayerShape.Grid)
            .Select(layer => layer.Name);
        string hint = Spelling.Hint(name ?? "", outputs.Union(featureLayers));
        string advice = name is null ? " Name one as file.gpkg|layername=NAME." : "";
        return new InputException($"'{workspace.Location}' has no layer '{name}'. {hint}{advice}");
    }

    private bool NamesFile(LayerAddress address) =>
        address.Location is null
        && Path.HasExtension(address.Name)
        && File.Exists(Path.Combine(context.Folder, address.Name));
}

/// <summary>The layers that a source names, and the workspace that holds them.</summary>
internal sealed record FoundLayers(IWorkspace Workspace, IReadOnlyList<LayerInfo> Layers, LayerAddress Address)
{
    /// <summary>Whether it is one layer of features or one table, as against a grid or a whole output.</summary>
    public bool IsFeatureLayer => Layers is [{ Shape: not LayerShape.Grid }];

    /// <summary>All the layers of one output of the workspace.</summary>
    public FoundLayers WithOutput(string output) =>
        this with
        {
            Layers = [.. Workspace.Layers().Where(layer => layer.Output == output)],
        };
}

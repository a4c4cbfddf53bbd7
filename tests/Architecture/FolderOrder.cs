namespace GisAem.Tests.Architecture;

/// <summary>
/// The folders of each project, from the bottom up: code may use only its own folder and those listed before it.
/// docs/images/architecture.svg draws the same order.
/// </summary>
internal static class FolderOrder
{
    /// <summary>Stands for the files that lie directly in a project's folder.</summary>
    public const string Root = ".";

    public static IReadOnlyDictionary<string, string[]> ByProject { get; } =
        new Dictionary<string, string[]>
        {
            ["GeoEngine"] =
            [
                Root,
                "Numerics",
                "Spatial",
                "Electromagnetics",
                "Electromagnetics/Kernels",
                "Electromagnetics/Transforms",
                "Electromagnetics/Instruments",
                "Noise",
                "Conditioning",
                "Inversion",
                "Sampling",
                "HalfSpace",
                "Holistic",
                "Gridding",
                "Levelling",
                "Geostatistics",
                "Interpretation",
                "Boreholes",
                "ClayFraction",
                "Zoning",
                "Simulation",
            ],
            ["Storage"] = ["Coordinates", Root],
            ["GeoPackageIO"] = ["Sqlite", Root],
            ["PostGisIO"] = [Root],
            ["FileFormats"] =
            [
                Root,
                "Text",
                "Tables",
                "Toml",
                "Delimited",
                "Excel",
                "Access",
                "Sqlite",
                "Gdf2",
                "Las",
                "Ags",
                "Rasters",
                "Voxels",
                "Systems",
                "Aarhus",
                "Detection",
                "LayerDepths",
            ],
            ["Processing"] =
            [
                "Parameters",
                "Schema",
                "Layers",
                "Styling",
                "Plotting",
                "Distributing",
                "Running",
                "Tools/Shared",
                "Tools/Import",
                "Tools/Inversion",
                "Tools/Maps",
                "Tools/Sections",
                "Tools/Boreholes",
                "Tools/Clay",
                "Tools/Exchange",
                "Tools/Reports",
                "Tools/Simulation",
                "Tools/Workflows",
                Root,
            ],
            ["Cli"] = [Root],
        };
}

using GisAem.Storage;

namespace GisAem.Processing.Parameters;

/// <summary>Options that mean the same in every tool that has them.</summary>
internal static class CommonOptions
{
    public static readonly Option<string> Workspace = Option.RequiredText(
        "workspace",
        "Where the layers are: a .gpkg file, or postgresql://user@host/database?schema=name. "
            + "It is created on the first write.",
        ParameterKind.Workspace
    ) with
    {
        Positional = true,
    };

    public static readonly Option<string?> Where = Option.Text(
        "where",
        "Use only the input rows that meet this SQL condition, such as \"phi_d < 5\".",
        ParameterKind.Expression
    ) with
    {
        Of = "input",
        Advanced = true,
    };

    public static readonly Option<LayerSource?> Mask = Option.OptionalLayer(
        "mask",
        "Use only what lies inside these polygons.",
        LayerShape.Polygons
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<bool> Overwrite = Option.Flag("overwrite", "Replace outputs that already exist.");

    public static readonly Option<int?> Threads = Option.Integer(
        "threads",
        "How many threads to use; all cores by default. Results do not depend on it."
    ) with
    {
        Minimum = 1,
        Maximum = 1024,
        Advanced = true,
    };
}

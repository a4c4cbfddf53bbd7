using System.Text.RegularExpressions;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Text;

/// <summary>Layer depths that a delivery keeps apart from its models.</summary>
internal static partial class LayerDepthFile
{
    /// <summary>The depth to the top of each layer, from a table of tops, bottoms or thicknesses, or from GSPy's YAML.</summary>
    public static double[] Read(string path, int layers, ReadOptions options) =>
        TryRead(path, layers, options)
        ?? throw new InputException(
            $"'{path}' does not give the depths of {layers} layers. It needs a row for each, with a column called top, bottom or thickness."
        );

    /// <summary>From the one file beside the models that fits them; null if there is none, or if several disagree.</summary>
    public static double[]? FindBeside(string modelsPath, int layers, ReadOptions options)
    {
        var fitting = TextFile
            .Siblings(modelsPath, "")
            .Where(file =>
                IsYaml(file)
                || (
                    Path.GetFileName(file).Contains("layer", StringComparison.OrdinalIgnoreCase)
                    && new FileInfo(file).Length < 100_000
                )
            )
            .Select(file => (File: file, Tops: Quietly(file, layers)))
            .Where(entry => entry.Tops is not null)
            .ToArray();
        if (fitting.Length == 0 || fitting.Any(entry => !entry.Tops!.SequenceEqual(fitting[0].Tops!)))
            return null;
        options.FileRead(fitting[0].File);
        options.Note($"Layer depths come from '{Path.GetFileName(fitting[0].File)}'.");
        return fitting[0].Tops;
    }

    private static bool IsYaml(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YML" or ".YAML";

    private static double[]? Quietly(string path, int layers)
    {
        try
        {
            return TryRead(path, layers, new());
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static double[]? TryRead(string path, int layers, ReadOptions options)
    {
        if (IsYaml(path))
        {
            options.FileRead(path);
            return
                Numbers.ParseList(Bounds().Match(TextFile.ReadAll(path)).Groups[1].Value, "[], \t\n") is { } bounds
                && bounds.Length == 2 * layers
                ? [.. bounds.Where((_, i) => i % 2 == 0)]
                : null;
        }
        SourceTable table = SourceTable.Open(path, options);
        double[]? Column(params string[] names) =>
            table.Field(names) is { IsArray: false } field
            && table.Rows().Take(layers + 1).Select(row => table.Number(row, field.Columns[0])).ToArray() is var values
            && (values.Length == layers || values.Length == layers - 1)
                ? values
                : null;
        double depth = 0;
        return Column("top", "top_m", "depth_top", "dep_top") is { } tops && tops.Length == layers
            ? tops
            : (
                Column("bottom", "bottom_m", "depth_bottom", "dep_bot")
                ?? Column("thickness", "thickness_m", "thk")?.Select(thickness => depth += thickness)
            )
                ?.Prepend(0)
                .Take(layers)
                .ToArray();
    }

    [GeneratedRegex(@"^(?>.*?layer_depth)(?>.*?bounds:)\s*(\[[-+0-9.eE,\s\[\]]*\])", RegexOptions.Singleline)]
    private static partial Regex Bounds();
}

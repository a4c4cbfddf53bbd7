using System.Globalization;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Exchange;

/// <summary>
/// Writes models as Aarhus Workbench does: resistivities, with their uncertainties as factors and the misfit as an rms.
/// Import-models reads them back.
/// </summary>
internal static class WorkbenchModels
{
    private const string Dummy = "-9999.99";
    private const string NoLine = "*";

    // Decades. A larger deviation says no more, and its factor could pass for a null marker.
    private const double LargestDeviation = 20;

    // A reader could take these for a separator, a quote or the start of a comment.
    private const string UnsafeInName = "\"/#%!,;|";

    /// <summary>Writes the header, and a line for each model.</summary>
    public static void Write(ExportedModels models, string path, OutputFiles files)
    {
        using TextWriter file = files.CreateText(path);
        foreach (string line in Preamble(models))
            file.Write($"/{line}\n");
        file.Write($"/ {string.Join(' ', Headings(models))}\n");

        foreach (ExportedModel model in models.Read())
            file.Write($"{LineName(model)} {string.Join(' ', NumbersOf(model).Select(Format))}\n");
    }

    // Each title is followed by its value.
    private static string[] Preamble(ExportedModels models)
    {
        string? crsName = models.Crs?.Name.ReplaceLineEndings(" ");
        string crsCode = models.Crs?.Epsg is { } code ? $" (epsg:{code})" : "";
        return
        [
            .. Entry("INFO", "GisAem export"),
            .. Entry("DUMMY", Dummy),
            .. Entry("COORDINATE SYSTEM", crsName + crsCode),
            .. Entry("MODEL UNIT", "Resistivity (Ohm-m)"),
            .. Entry("NUMBER OF LAYERS", $"{models.Layers}"),
            .. Entry("LENGTH UNIT", "Meter"),
        ];

        static string[] Entry(string title, string value) => [title, value];
    }

    private static string[] Headings(ExportedModels models) =>
        [
            "LINE_NO",
            "UTMX",
            "UTMY",
            "RECORD",
            "ELEVATION",
            "RESDATA",
            .. Numbered("RHO_I", models.Layers),
            .. Numbered("RHO_I_STD", models.HasDeviations ? models.Layers : 0),
            .. Numbered("DEP_TOP", models.Layers),
            .. Numbered("DEP_BOT", models.Layers),
            .. Numbered("THK", models.Layers - 1),
            "DOI_STANDARD",
        ];

    // In the order of the headings after the line's.
    private static double[] NumbersOf(ExportedModel model)
    {
        double[] bottoms = Bottoms(model.Thicknesses);
        double[] tops = [0, .. bottoms[..^1]];
        return
        [
            model.Easting,
            model.Northing,
            model.Fiducial.Number,
            model.Elevation.Number,
            Math.Sqrt(model.Misfit.Number),
            .. model.Conductivities.Select(conductivity => 1 / conductivity),
            .. model.Deviations.Select(decades => Math.Pow(10, Math.Min(decades, LargestDeviation))),
            .. tops,
            .. bottoms,
            .. model.Thicknesses[..^1],
            model.DepthOfInvestigation.Number,
        ];
    }

    private static IEnumerable<string> Numbered(string stem, int count) =>
        Enumerable.Range(1, count).Select(number => $"{stem}_{number}");

    private static double[] Bottoms(double[] thicknesses)
    {
        double[] bottoms = new double[thicknesses.Length];
        double depth = 0;
        for (int layer = 0; layer < bottoms.Length; layer++)
        {
            depth += thicknesses[layer];
            bottoms[layer] = depth;
        }
        return bottoms;
    }

    private static string LineName(ExportedModel model)
    {
        string name = model.Line.Text ?? NoLine;
        return string.Concat(
            name.Select(letter => char.IsWhiteSpace(letter) || UnsafeInName.Contains(letter) ? '_' : letter)
        );
    }

    private static string Format(double value) =>
        double.IsFinite(value) ? value.ToString("G12", CultureInfo.InvariantCulture) : Dummy;
}

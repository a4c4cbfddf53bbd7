using System.Xml.Linq;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Plotting;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Tools.Sections;

/// <summary>
/// A section as a picture, with the misfit above it. What lies below the depth of investigation is faded, and
/// posteriors also fade as they grow uncertain.
/// </summary>
internal static class SectionChart
{
    /// <summary>How many columns a section needs to fill the picture.</summary>
    public const int Columns = 950;

    // In pixels. The two panels have the same margins at the sides, so that their distances line up.
    private const int Width = 1100;
    private const int Height = 330;
    private const int MisfitHeight = 120;
    private const int LeftMargin = 72;
    private const int RightMargin = 84;
    private const int PictureRows = 260;

    // The misfit's axis spans at least these, so that a good fit looks good.
    private const double LowMisfit = 0.5;
    private const double HighMisfit = 12;
    private const double MisfitHeadroom = 1.2;

    // A legend's entry needs a line, which is put far outside the chart.
    private const double OffChart = -1e9;

    private static readonly Colour BasementColour = 0xe31a1c;

    /// <summary>Draws a section, which must have some data.</summary>
    public static string Svg(Section section, SectionSource source, SectionBores? bores = null)
    {
        var (startEasting, startNorthing) = section.Path.Corners[0];
        ChartAxis distance = new(
            $"Distance (m), from {startEasting:F0} E, {startNorthing:F0} N",
            Low: 0,
            High: section.Path.Length
        );
        string title = $"{section.Path.Name}: {source.Title}";
        bool hasMisfit = section.Present.Any(column => column.Misfit > 0);
        Chart ground = GroundPanel(hasMisfit ? "" : title, section, source, distance);
        bores?.Draw(ground, section);
        return hasMisfit ? Stacked(MisfitPanel(title, section, distance), ground) : ground.ToSvg();
    }

    private static Chart GroundPanel(string title, Section section, SectionSource source, ChartAxis distance)
    {
        LevelRange levels = section.ShownLevels();
        ChartAxis level = new(
            section.HasElevations ? "Elevation (m)" : "Level from the ground (m)",
            Low: levels.Low,
            High: levels.High
        );
        Chart chart = new(title, distance, level, Width, Height);
        chart.Margins(LeftMargin, top: 6, RightMargin, bottom: 44);
        chart.Picture(Paint(section, source, levels));
        chart.Line(Trace(section, column => column.Ground), Chart.Black, "ground", width: 1);
        chart.Line(
            Trace(section, column => column.Ground - column.DepthOfInvestigation),
            0x555555,
            "depth of investigation",
            width: 1,
            dashed: true
        );
        chart.Line(Trace(section, column => column.Ground - column.BasementDepth), BasementColour, "basement");
        chart.Line(
            Trace(section, column => column.Ground - column.BasementBand?.P10 ?? double.NaN),
            BasementColour,
            "its P10 and P90",
            width: 0.6
        );
        chart.Line(
            Trace(section, column => column.Ground - column.BasementBand?.P90 ?? double.NaN),
            BasementColour,
            width: 0.6
        );

        if (source.Classes == 0)
            chart.ColourBar(source.Scale, source.Quantity.Unit);
        for (int number = 1; number <= source.Classes; number++)
            chart.Line([(OffChart, 0)], Colour.OfClass(number), $"{source.Quantity.Name} {number}", width: 8);
        return chart;
    }

    private static Chart MisfitPanel(string title, Section section, ChartAxis distance)
    {
        double[] misfits = [.. section.Present.Select(column => column.Misfit).Where(misfit => misfit > 0)];
        ChartAxis range = new(
            "Φd",
            Logarithmic: true,
            Low: Math.Min(LowMisfit, misfits.Min()),
            High: Math.Max(HighMisfit, MisfitHeadroom * misfits.Max())
        );
        Chart chart = new(title, distance with { Title = "" }, range, Width, MisfitHeight);
        chart.Margins(LeftMargin, top: 0, RightMargin, bottom: 20);
        return chart.Line(Trace(section, column => column.Misfit), Chart.Black, width: 1);
    }

    private static string Stacked(Chart upper, Chart lower)
    {
        // Both number their clipping paths from one, so the lower one's are renamed.
        string renamed = lower
            .ToSvg()
            .Replace("\"clipPath", "\"lower", StringComparison.Ordinal)
            .Replace("(#clipPath", "(#lower", StringComparison.Ordinal);
        XElement top = XElement.Parse(upper.ToSvg());

        // Qt cannot draw one svg element inside another, so the panels become groups. It also finds a picture only
        // under the usual prefix.
        XName group = top.Name.Namespace + "g";
        XAttribute shift = new("transform", $"translate(0,{upper.Height})");
        XElement both = new(
            top.Name,
            top.Attributes().Where(attribute => attribute.IsNamespaceDeclaration),
            new XAttribute("width", Width),
            new XAttribute("height", upper.Height + lower.Height),
            new XElement(group, shift, XElement.Parse(renamed).Elements()),
            new XElement(group, top.Elements())
        );
        return both.ToString(SaveOptions.DisableFormatting);
    }

    private static IEnumerable<(double X, double Y)> Trace(Section section, Func<SectionColumn, double> value) =>
        section.Columns.Select(
            (column, index) => (section.DistanceOf(index), column is null ? double.NaN : value(column))
        );

    private static byte[] Paint(Section section, SectionSource source, LevelRange levels)
    {
        return Png.Encode(section.Columns.Length, PictureRows, ColourAt);

        Colour? ColourAt(int index, int row)
        {
            if (section.Columns[index] is not { } column)
                return null;
            double level = levels.High - (row + 0.5) * (levels.High - levels.Low) / PictureRows;
            double value = column.At(level);
            if (double.IsNaN(value))
                return null;
            Colour colour = source.ColourOf(value);
            return colour.Faded.Towards(colour, column.CertaintyAt(level));
        }
    }
}

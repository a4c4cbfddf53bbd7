using System.Xml.Linq;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Plotting;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Tools.Sections;

/// <summary>A bore as a section shows it.</summary>
/// <param name="Elevation">NaN stands it on the section's own ground.</param>
internal sealed record BoreColumn(
    string Name,
    double Easting,
    double Northing,
    double Elevation,
    (double Top, double Bottom, Colour Colour)[] Intervals
);

/// <summary>A section as a picture, with the misfit above it. What lies below the depth of investigation is faded.</summary>
internal static class SectionChart
{
    private const int Width = 1100,
        Height = 330,
        Rows = 260,
        MisfitHeight = 96,
        MostLabels = 14,
        LetterWidth = 9;

    public static string Svg(Section section, SectionSource source)
    {
        SectionColumn[] present = [.. section.Present];
        var (low, high) = Levels(present);
        ChartAxis distance = new(
            $"Distance (m), from {section.Path.Corners[0].X:F0} E, {section.Path.Corners[0].Y:F0} N",
            Low: 0,
            High: section.Path.Length
        );
        IEnumerable<(double, double)> Trace(Func<SectionColumn, double> value) =>
            section.Columns.Select(
                (column, c) => ((c + 0.5) * section.Width, column is null ? double.NaN : value(column))
            );
        string title = $"{section.Path.Name}: {source.Title}";
        bool withMisfit = present.Any(column => column.Misfit > 0);

        Chart chart = new Chart(
            withMisfit ? "" : title,
            distance,
            new(section.HasElevations ? "Elevation (m)" : "Level from the ground (m)", Low: low, High: high),
            Width,
            Height
        )
            .Margins(72, 6, 84, 44)
            .Picture(
                Png.Encode(section.Columns.Length, Rows, (c, row) =>
                    Pixel(section.Columns[c], high - (row + 0.5) * (high - low) / Rows, source)
                )
            )
            .Line(Trace(column => column.Ground), Chart.Black, "ground", 1)
            .Line(
                Trace(column => column.Ground - column.DepthOfInvestigation),
                0x555555,
                "depth of investigation",
                1,
                dashed: true
            )
            .Line(Trace(column => column.Ground - column.BasementDepth), 0xe31a1c, "basement");
        source.AddLegend(chart);
        AddBores(chart, section, source, present.Max(column => column.Ground));
        if (!withMisfit)
            return chart.ToSvg();

        ChartAxis range = new(
            "Φd",
            Logarithmic: true,
            Math.Min(0.5, present.Where(column => column.Misfit > 0).Min(column => column.Misfit)),
            Math.Max(12, 1.2 * present.Max(column => column.Misfit))
        );
        XElement top = XElement.Parse(
            new Chart(title, distance with { Title = "" }, range, Width, MisfitHeight + 24)
                .Margins(72, 0, 84, 20)
                .Line(Trace(column => column.Misfit), Chart.Black, width: 1)
                .ToSvg()
        );

        // Both parts number their clipping paths from one.
        XElement bottom = XElement.Parse(
            chart
                .ToSvg()
                .Replace("\"clipPath", "\"lower", StringComparison.Ordinal)
                .Replace("(#clipPath", "(#lower", StringComparison.Ordinal)
        );
        bottom.SetAttributeValue("y", MisfitHeight + 24);
        return new XElement(
            top.Name,
            new XAttribute("width", Width),
            new XAttribute("height", Height + MisfitHeight + 24),
            bottom,
            top
        ).ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>Down to a little below the depth of investigation, since nothing deeper is worth the room.</summary>
    public static (double Low, double High) Levels(SectionColumn[] columns)
    {
        double high = columns.Max(column => column.Ground);
        double low = Robust.Quantile(
            columns.Select(column =>
                double.MaxNumber(
                    column.Levels[Array.FindLastIndex(column.Values, double.IsFinite) + 1],
                    column.Ground - 1.15 * Math.Max(10, column.DepthOfInvestigation)
                )
            ),
            0.05
        );
        return (low, high + 0.07 * Math.Max(1, high - low));
    }

    private static Colour? Pixel(SectionColumn? column, double level, SectionSource source) =>
        column?.At(level) is not { } value || double.IsNaN(value) ? null
        : column.Ground - level > column.DepthOfInvestigation ? source.ColourOf(value).Faded
        : source.ColourOf(value);

    private static void AddBores(Chart chart, Section section, SectionSource source, double highestLabel)
    {
        var near = source
            .Bores.Select(bore => (Bore: bore, Place: section.Path.Project(bore.Easting, bore.Northing)))
            .Where(entry => entry.Place.Offset <= source.BoreReach && entry.Bore.Intervals.Length > 0)
            .Select(entry =>
                (
                    entry.Bore,
                    X: entry.Place.Distance,
                    Collar: section.HasElevations && double.IsFinite(entry.Bore.Elevation)
                        ? entry.Bore.Elevation
                        : section
                            .Columns[Math.Min(section.Columns.Length - 1, (int)(entry.Place.Distance / section.Width))]
                            ?.Ground
                            ?? (section.HasElevations ? double.NaN : 0)
                )
            )
            .Where(entry => double.IsFinite(entry.Collar))
            .ToArray();
        chart.Strokes(
            near.Select(entry =>
                (entry.X, entry.Collar, entry.X, entry.Collar - entry.Bore.Intervals.Max(interval => interval.Bottom))
            ),
            0xffffff,
            8
        );
        foreach (
            var alike in near.SelectMany(entry =>
                    entry.Bore.Intervals.Select(interval =>
                        (
                            interval.Colour,
                            Stroke: (entry.X, entry.Collar - interval.Top, entry.X, entry.Collar - interval.Bottom)
                        )
                    )
                )
                .GroupBy(part => part.Colour)
        )
        {
            chart.Strokes(
                alike.Select(part => part.Stroke),
                alike.Key,
                5,
                source.BoreLabels.GetValueOrDefault(alike.Key)
            );
        }
        double free = double.MinValue,
            letter = LetterWidth * section.Path.Length / Width;
        foreach (
            var (bore, x, collar) in near.OrderBy(entry => entry.X)
                .Where(entry => near.Length <= MostLabels && entry.X - letter * entry.Bore.Name.Length / 2 > free)
        )
        {
            chart.Label(x, Math.Min(collar, highestLabel), bore.Name);
            free = x + letter * bore.Name.Length / 2;
        }
    }
}

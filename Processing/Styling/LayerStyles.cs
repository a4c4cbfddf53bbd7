using System.Xml.Linq;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Styling;

/// <summary>The default looks, as QML, of the layers that several tools write.</summary>
internal static class LayerStyles
{
    // From good, in blue, to bad, in red.
    private static readonly Colour[] Verdicts = [0x2c7bb6, 0xabd9e9, 0xfdae61, 0xd7191c];
    private static readonly Colour[] MisfitVerdicts = [0x2c7bb6, 0x8fc7dd, 0xfed976, 0xfd8d3c, 0xd7191c];

    private static readonly double[] MisfitBreaks = [1.2, 2, 5, 10];
    private static readonly XElement[] MisfitMarkers = Array.ConvertAll(MisfitVerdicts, colour =>
        Symbols.Marker(colour)
    );

    /// <summary>The colours of maps of Φd.</summary>
    public static ColourScale MisfitScale { get; } = new(Ramp.Magma, Low: 0.5, High: 20, Logarithmic: true);

    /// <summary>Small grey dots, for points that lie close together along lines.</summary>
    public static string Soundings => VectorStyles.Plain(Symbols.Marker(0x404040, size: 0.7));

    /// <summary>White circles, for points that are few.</summary>
    public static string Points => VectorStyles.Plain(Symbols.Marker(Colour.White, size: 2.2, outlined: true));

    /// <summary>Models by their fit, which is the first thing to check.</summary>
    public static string Misfit => VectorStyles.Ranges(ModelColumns.Misfit, MisfitBreaks, "Φd", MisfitMarkers);

    /// <summary>The same, with a ring around each flagged model, and a cross on each that maps leave out.</summary>
    public static string FlaggedMisfit
    {
        get
        {
            string flags = Catalogue.Quote(Flags.Column.Name);
            IEnumerable<string> tests = Flags
                .All.Where(flag => flag.IsGrave)
                .Select(flag => $"{flags} LIKE '%{flag.Words}%'");
            string isGrave = string.Join(" OR ", tests);
            return VectorStyles.Ruled([
                .. VectorStyles.RangeRules(ModelColumns.Misfit, MisfitBreaks, "Φd", MisfitMarkers),
                new Rule($"{flags} <> '' AND NOT ({isGrave})", "flagged", Symbols.Outline("circle", size: 2)),
                new Rule(isGrave, "flagged, and left out of maps", Symbols.Outline("cross2", size: 2.4)),
            ]);
        }
    }

    /// <summary>Bores by how well their logs agree with the models, with their names.</summary>
    public static string Comparison => VectorStyles.Labelled(Residuals(ComparisonColumns.ModMod), BoreholeColumns.Id);

    /// <summary>Bores by their rating.</summary>
    public static string Quality =>
        VectorStyles.Categorised(
            BoreholeColumns.Quality,
            [.. Verdicts.Select((colour, index) => QualityCategory(index + 1, colour))]
        );

    public static string FlightLines => VectorStyles.Plain(Symbols.Line(0x555555, width: 0.12));

    public static string SectionLines =>
        VectorStyles.Categorised(
            SectionColumns.Shows,
            [
                new Category(SectionColumns.PathTrace, "path", Symbols.Line(0x999999, width: 0.15)),
                new Category(SectionColumns.GroundTrace, "ground", Symbols.Line(0x222222)),
                new Category(
                    SectionColumns.DepthOfInvestigationTrace,
                    "depth of investigation",
                    Symbols.Line(0x555555, dashed: true)
                ),
                new Category(SectionColumns.BasementTrace, "basement", Symbols.Line(0xe31a1c, width: 0.35)),
            ]
        );

    /// <summary>Points by a misfit in standard deviations, with classes that end at 1, 2 and 3.</summary>
    public static string Residuals(Column column)
    {
        XElement[] symbols = Array.ConvertAll(Verdicts, colour => Symbols.Marker(colour, size: 2.8, outlined: true));
        return VectorStyles.Ranges(column, breaks: [1, 2, 3], unit: null, symbols);
    }

    /// <summary>Features by the number of their class, from one.</summary>
    public static string Classes(Column column, int count, Func<Colour, XElement> symbol)
    {
        IEnumerable<Category> categories = Enumerable
            .Range(1, count)
            .Select(number => new Category($"{number}", $"{number}", symbol(Colour.OfClass(number))));
        return VectorStyles.Categorised(column, [.. categories]);
    }

    /// <summary>Points by the value of a column, on a scale that is fitted to the values.</summary>
    public static string ByValue(
        Column column,
        IEnumerable<double> values,
        Ramp ramp = Ramp.Viridis,
        bool logarithmic = false
    ) => VectorStyles.Graduated(column, ColourScale.Fit(ramp, values, logarithmic), colour => Symbols.Marker(colour));

    private static Category QualityCategory(int quality, Colour colour) =>
        new($"{quality}", $"quality {quality}", Symbols.Marker(colour, size: 2.4, outlined: true));
}

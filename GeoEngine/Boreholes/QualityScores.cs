using System.Globalization;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// Rates bores on the six criteria in section 3.1 of Foged et al. (2014). The paper gives the criteria and the four
/// uncertainties, but no points: those are ours. The codes are those of Denmark's Jupiter database.
/// </summary>
internal sealed class QualityScores
{
    /// <summary>The quality groups run from 1, the best, to this.</summary>
    public const int Groups = 4;

    /// <summary>The code that stands for any other code, and for none.</summary>
    public const string AnyCode = "*";

    private const string Method = "method";
    private const string Position = "position";
    private const string Elevation = "elevation";
    private const string Purpose = "purpose";
    private const string Driller = "driller";

    // Its codes are the fewest samples in 10 m that earn the points.
    private const string Density = "density";

    // Its codes are the groups, and its points the least total of each.
    private const string Group = "group";

    // Its codes are the groups, and its points their standard deviations.
    private const string Uncertainty = "uncertainty";

    // Metres, in which samples are counted.
    private const double DensityLength = 10;

    private static readonly Score[] Defaults =
    [
        .. Rows(Method, ("K SO C H", 3), ("G T I L B", 2), ("P V SK R *", 1), ("D S", 0)),
        .. Rows(Density, ("5", 3), ("2", 2), ("1", 1), ("0", 0)),
        .. Rows(Position, ("DG I", 3), ("G F TK K", 2), ("T D L *", 1), ("O KD", 0)),
        .. Rows(Elevation, ("P N", 3), ("D H G M", 2), ("F K *", 1), ("S", 0)),
        .. Rows(Purpose, ("U G M L", 3), ("V VV VI VM VR R P", 2), ("*", 1), ("H C", -1)),
        .. Rows(Driller, ("*", 2)),
        .. Rows(Group, ("1", 15), ("2", 11), ("3", 7)),
        .. Rows(Uncertainty, ("1", 0.1), ("2", 0.2), ("3", 0.3), ("4", 0.5)),
    ];

    private readonly Dictionary<(string Criterion, string Code), double> _points;

    /// <param name="changes">
    /// Rows that replace or add to the built-in ones. Of two for one code, the later counts.
    /// </param>
    public QualityScores(IEnumerable<Score> changes)
    {
        Score[] all = [.. Defaults, .. changes];
        Table = [.. all.GroupBy(KeyOf).Select(same => same.Last())];
        _points = Table.ToDictionary(KeyOf, score => score.Points);
    }

    /// <summary>What a row's criterion may be.</summary>
    public static IReadOnlyList<string> Criteria { get; } = [.. Defaults.Select(score => score.Criterion).Distinct()];

    /// <summary>The rows in force.</summary>
    public IReadOnlyList<Score> Table { get; }

    /// <summary>Whether a row's points are a number, and above zero if they are a standard deviation.</summary>
    public static bool HasUsablePoints(Score score) =>
        score.Criterion == Uncertainty ? score.Points > 0 : !double.IsNaN(score.Points);

    /// <summary>Adds up a bore's points, and finds its group from them.</summary>
    /// <param name="intervals">From the top down.</param>
    public BoreRating Rate(DrillingRecord drilling, LithologyInterval[] intervals)
    {
        double density = SampleDensity(intervals, drilling.Samples);
        double total =
            Points(Method, drilling.Method)
            + Points(Position, drilling.PositionMethod)
            + Points(Elevation, drilling.ElevationMethod)
            + Points(Purpose, drilling.Purpose)
            + Points(Driller, drilling.Driller)
            + DensityPoints(density);
        int group = GroupOf(total);
        return new BoreRating(group, Points(Uncertainty, $"{group}"), total, density);
    }

    private static (string Criterion, string Code) KeyOf(Score score) =>
        (score.Criterion, score.Code.ToUpperInvariant());

    private static IEnumerable<Score> Rows(string criterion, params (string Codes, double Points)[] rows) =>
        rows.SelectMany(row => row.Codes.Split(' ').Select(code => new Score(criterion, code, row.Points)));

    // Each described interval counts as a sample, unless the record states more.
    private static double SampleDensity(LithologyInterval[] intervals, double statedSamples)
    {
        if (intervals.Length == 0)
            return 0;
        return DensityLength * double.MaxNumber(intervals.Length, statedSamples) / intervals[^1].Bottom;
    }

    private double Points(string criterion, string? code)
    {
        string key = code?.Trim().ToUpperInvariant() ?? AnyCode;
        return _points.TryGetValue((criterion, key), out double points)
            ? points
            : _points.GetValueOrDefault((criterion, AnyCode));
    }

    // The most points of any row whose density is reached.
    private double DensityPoints(double density)
    {
        IEnumerable<double> earned = Table.Where(IsReached).Select(score => score.Points);
        return earned.DefaultIfEmpty(0).Max();

        bool IsReached(Score score) =>
            score.Criterion == Density
            && double.TryParse(score.Code, CultureInfo.InvariantCulture, out double least)
            && density >= least;
    }

    private int GroupOf(double total)
    {
        for (int group = 1; group < Groups; group++)
        {
            if (total >= Points(Group, $"{group}"))
                return group;
        }
        return Groups;
    }
}

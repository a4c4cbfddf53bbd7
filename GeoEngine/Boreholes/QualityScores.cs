using System.Globalization;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>A row of the score table. The code * stands for any other code, and for none.</summary>
internal readonly record struct Score(string Criterion, string Code, double Points);

/// <summary>
/// Rates bores on the six criteria of Foged et al. (2014), section 3.1. The paper gives the criteria and the four uncertainties,
/// but no points: those are ours. Codes are Jupiter's.
/// </summary>
internal sealed class QualityScores(IReadOnlyList<Score> table)
{
    /// <summary>Its codes are the fewest samples in 10 m that earn the points.</summary>
    public const string Density = "density";

    /// <summary>Its codes are the groups, and its points the least total of each.</summary>
    public const string Group = "group";

    /// <summary>Its codes are the groups, and its points their standard deviations.</summary>
    public const string Uncertainty = "uncertainty";

    private readonly Dictionary<(string, string), double> _points = table
        .GroupBy(score => (score.Criterion.ToLowerInvariant(), score.Code.ToUpperInvariant()))
        .ToDictionary(same => same.Key, same => same.Last().Points);

    public static IReadOnlyList<Score> Defaults { get; } =
    [
        .. Rows("method", ("K SO C H", 3), ("G T I L B", 2), ("P V SK R *", 1), ("D S", 0)),
        .. Rows(Density, ("5", 3), ("2", 2), ("1", 1), ("0", 0)),
        .. Rows("position", ("DG I", 3), ("G F TK K", 2), ("T D L *", 1), ("O KD", 0)),
        .. Rows("elevation", ("P N", 3), ("D H G M", 2), ("F K *", 1), ("S", 0)),
        .. Rows("purpose", ("U G M L", 3), ("V VV VI VM VR R P", 2), ("*", 1), ("H C", -1)),
        .. Rows("driller", ("*", 2)),
        .. Rows(Group, ("1", 15), ("2", 11), ("3", 7)),
        .. Rows(Uncertainty, ("1", 0.1), ("2", 0.2), ("3", 0.3), ("4", 0.5)),
    ];

    public double Points(string criterion, string? code) =>
        _points.GetValueOrDefault(
            (criterion, code?.Trim().ToUpperInvariant() ?? "*"),
            _points.GetValueOrDefault((criterion, "*"))
        );

    public double DensityPoints(double samplesPerTenMetres) =>
        _points
            .Where(score =>
                score.Key.Item1 == Density
                && double.TryParse(score.Key.Item2, CultureInfo.InvariantCulture, out double least)
                && samplesPerTenMetres >= least
            )
            .Select(score => score.Value)
            .DefaultIfEmpty()
            .Max();

    public int GroupOf(double total) =>
        Enumerable.Range(1, 3).FirstOrDefault(group => total >= Points(Group, $"{group}"), 4);

    private static IEnumerable<Score> Rows(string criterion, params (string Codes, double Points)[] rows) =>
        rows.SelectMany(row => row.Codes.Split(' ').Select(code => new Score(criterion, code, row.Points)));
}

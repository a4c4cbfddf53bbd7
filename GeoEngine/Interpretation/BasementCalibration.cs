using System.Globalization;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>Tries thresholds against bores of known basement depth, and keeps the one of least rms error.</summary>
internal sealed class BasementCalibration
{
    // Otherwise a threshold that picks at two easy bores would beat one that picks at all.
    private const double LeastPickedShare = 0.8;

    private readonly double[] _known;
    private readonly double[][] _predicted;

    /// <param name="soundings">The sounding at each bore.</param>
    /// <param name="search">False tries the basement's own threshold alone.</param>
    public BasementCalibration(
        Basement basement,
        bool search,
        ModelSet models,
        IReadOnlyList<FlightLine> stretches,
        int[] soundings,
        double[] knownDepths,
        Work work
    )
    {
        Thresholds = search
            ?
            [
                .. Enumerable
                    .Range(-80, 101)
                    .Select(i => double.Parse($"{Math.Pow(10, i / 20.0):G2}", CultureInfo.CurrentCulture)),
            ]
            : [basement.Threshold];
        HashSet<int> wanted = [.. soundings];
        FlightLine[] needed = [.. stretches.Where(stretch => stretch.Indices.Any(wanted.Contains))];
        (_known, _predicted) = (knownDepths, new double[Thresholds.Length][]);
        work.For(Thresholds.Length, t =>
        {
            var depths = needed
                .SelectMany(stretch =>
                    stretch.Indices.Zip((basement with { Threshold = Thresholds[t] }).Along(stretch, models))
                )
                .Where(entry => wanted.Contains(entry.First))
                .ToDictionary();
            _predicted[t] = Array.ConvertAll(soundings, sounding => depths[sounding]);
        });
        var totals = Enumerable
            .Range(0, Thresholds.Length)
            .Select(t => (Squares: Errors(t).Sum(error => error * error), Count: Errors(t).Count()))
            .ToArray();
        Best = Choose(t => totals[t]);
        CrossValidated =
        [
            .. _known.Select(
                (known, bore) =>
                    _predicted[
                        Choose(t =>
                            _predicted[t][bore] - known is var error && double.IsFinite(error)
                                ? (totals[t].Squares - error * error, totals[t].Count - 1)
                                : totals[t]
                        )
                    ][bore]
            ),
        ];
    }

    public double[] Thresholds { get; }

    /// <summary>An index into <see cref="Thresholds"/>.</summary>
    public int Best { get; }

    public double[] Predicted => _predicted[Best];

    /// <summary>At each bore, with the threshold that the other bores choose.</summary>
    public double[] CrossValidated { get; }

    public Agreement FitOf(int threshold) => Agreement.Of(_known, _predicted[threshold]);

    private IEnumerable<double> Errors(int threshold) =>
        _predicted[threshold].Zip(_known, (predicted, known) => predicted - known).Where(double.IsFinite);

    // Of thresholds that fit equally well, the middle one is the safest.
    private int Choose(Func<int, (double Squares, int Count)> totals)
    {
        var fits = Enumerable.Range(0, Thresholds.Length).Select(totals).ToArray();
        double enough = Math.Max(1, LeastPickedShare * fits.Max(fit => fit.Count));
        double[] errors = [.. fits.Select(fit => fit.Count >= enough ? fit.Squares / fit.Count : double.MaxValue)];
        double least = errors.Min();
        int[] best = [.. Enumerable.Range(0, fits.Length).Where(t => errors[t] <= least + 1e-9)];
        return best[best.Length / 2];
    }
}

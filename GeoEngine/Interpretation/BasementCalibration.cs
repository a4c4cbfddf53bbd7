using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>Tries thresholds against bores of known basement depth, and keeps the one of least rms error.</summary>
internal sealed class BasementCalibration
{
    // A threshold must pick at this share of the bores that the most generous one picks at. Otherwise one that picks at
    // two easy bores would beat one that picks at all.
    private const double LeastPickedShare = 0.8;

    // Square metres. Errors closer than this are a tie.
    private const double Tie = 1e-9;

    // The search runs from 0.0001 to 10 S/m.
    private const int StepsPerDecade = 20;
    private const int LowestDecade = -4;
    private const int Decades = 5;

    private readonly double[] _known;

    // By threshold, and then by bore.
    private readonly double[][] _predicted;

    /// <param name="thresholds">S/m: <see cref="SearchedThresholds"/>, or only one to see how it does.</param>
    public BasementCalibration(
        Basement basement,
        double[] thresholds,
        ModelSet models,
        IReadOnlyList<FlightLine> stretches,
        IReadOnlyList<KnownDepth> bores,
        Work work
    )
    {
        Thresholds = thresholds;
        _known = [.. bores.Select(bore => bore.Depth)];
        _predicted = new double[thresholds.Length][];
        int[] soundings = [.. bores.Select(bore => bore.Sounding)];
        HashSet<int> wanted = [.. soundings];
        FlightLine[] needed = [.. stretches.Where(stretch => stretch.Indices.Any(wanted.Contains))];
        work.For(thresholds.Length, trial =>
            _predicted[trial] = DepthsAt(soundings, basement with { Threshold = thresholds[trial] }, models, needed)
        );

        Errors[] errors = Array.ConvertAll(_predicted, ErrorsOf);
        Best = Choose(errors);
        CrossValidated = [.. Enumerable.Range(0, _known.Length).Select(bore => PredictLeftOut(bore, errors))];
    }

    /// <summary>S/m.</summary>
    public double[] Thresholds { get; }

    /// <summary>An index into <see cref="Thresholds"/>.</summary>
    public int Best { get; }

    /// <summary>The depth at each bore, by the best threshold.</summary>
    public double[] Predicted => _predicted[Best];

    /// <summary>The depth at each bore, by the threshold that the other bores choose.</summary>
    public double[] CrossValidated { get; }

    /// <summary>How <see cref="CrossValidated"/> agrees with the bores.</summary>
    public Agreement Validation => Agreement.Of(_known, CrossValidated);

    /// <summary>Round values, evenly spaced in the logarithm, that cover any likely ground.</summary>
    public static double[] SearchedThresholds()
    {
        IEnumerable<int> steps = Enumerable.Range(LowestDecade * StepsPerDecade, Decades * StepsPerDecade + 1);
        return [.. steps.Select(step => Rounding.ToTwoDigits(Math.Pow(10, (double)step / StepsPerDecade)))];
    }

    /// <summary>How one of the thresholds, by its index, agrees with the bores.</summary>
    public Agreement FitOf(int trial) => Agreement.Of(_known, _predicted[trial]);

    private static double[] DepthsAt(int[] soundings, Basement basement, ModelSet models, FlightLine[] stretches)
    {
        Dictionary<int, double> depths = soundings.Distinct().ToDictionary(sounding => sounding, _ => double.NaN);
        foreach (FlightLine stretch in stretches)
        {
            foreach (var (sounding, depth) in stretch.Indices.Zip(basement.Along(stretch, models)))
            {
                if (depths.ContainsKey(sounding))
                    depths[sounding] = depth;
            }
        }
        return Array.ConvertAll(soundings, sounding => depths[sounding]);
    }

    // Of thresholds that fit equally well, the middle one is the safest.
    private static int Choose(Errors[] errors)
    {
        double enough = Math.Max(1, LeastPickedShare * errors.Max(trial => trial.Count));
        double[] meanSquares = Array.ConvertAll(errors, trial =>
            trial.Count >= enough ? trial.Squares / trial.Count : double.MaxValue
        );
        double least = meanSquares.Min();
        int[] best = [.. Enumerable.Range(0, errors.Length).Where(trial => meanSquares[trial] <= least + Tie)];
        return best[best.Length / 2];
    }

    private Errors ErrorsOf(double[] predicted)
    {
        double[] errors = [.. predicted.Zip(_known, (depth, known) => depth - known).Where(double.IsFinite)];
        return new Errors(errors.Sum(error => error * error), errors.Length);
    }

    private double PredictLeftOut(int bore, Errors[] errors)
    {
        Errors[] others = [.. errors.Select((all, trial) => all.Without(_predicted[trial][bore] - _known[bore]))];
        return _predicted[Choose(others)][bore];
    }

    /// <summary>The sum of one threshold's squared errors, over the bores where it picks.</summary>
    private readonly record struct Errors(double Squares, int Count)
    {
        public Errors Without(double error) =>
            double.IsFinite(error) ? new Errors(Squares - error * error, Count - 1) : this;
    }
}

/// <summary>A drilled depth to basement in metres, and the index of the sounding that stands for the bore.</summary>
internal readonly record struct KnownDepth(int Sounding, double Depth);

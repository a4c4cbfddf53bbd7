using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Φd in equation 2 of Brodie and Sambridge (2009): the misfit of all the samples, and its linearisation about a model.
/// Every rank must make each call, but for those that take a strip.
/// </summary>
/// <param name="createModel">Makes a forward model, for one thread.</param>
internal sealed class DataTerm(
    HolisticProblem problem,
    VectorLayout layout,
    SampleStrips strips,
    Func<IForwardModel> createModel,
    IRanks ranks
)
{
    // Below this Φd, what is left in the residuals is the smoothing, not an error.
    private const double LeastTellingMisfit = 0.5;

    // Forward models are slow to make, so a thread hands its evaluator on.
    private readonly ConcurrentStack<SampleEvaluator> _idle = new();

    // g·exp(jθ) of the model that was last linearised, for each day and then each coil pair.
    private Complex[][] _turns = [];

    /// <summary>The number of the survey's data that are used, on all the ranks.</summary>
    public double Count { get; } = strips.Total(term => term.Layout.IsSounding ? term.Sample.CountUsed() : 0);

    /// <summary>A model's misfits. They are infinite if its height error takes a sounding into the ground.</summary>
    /// <param name="heightVariance">See <see cref="SampleHeight"/>; zero holds the measured heights.</param>
    public Misfits Evaluate(float[] model, double heightVariance, Work work) =>
        SumMisfits(model, heightVariance, linearise: false, work);

    /// <summary>Like <see cref="Evaluate"/>, but each sample also keeps its residuals and their derivatives.</summary>
    public Misfits Linearise(float[] model, double heightVariance, Work work)
    {
        Calibration calibration = problem.Calibration;
        _turns = new Complex[calibration.Days][];
        for (int day = 0; day < calibration.Days; day++)
        {
            _turns[day] = new Complex[calibration.Pairs];
            for (int pair = 0; pair < calibration.Pairs; pair++)
                _turns[day][pair] = calibration.Turn(CalibrationIn(model), day, pair);
        }

        return SumMisfits(model, heightVariance, linearise: true, work);
    }

    /// <summary>Adds one strip's part of Jᵀ·residuals to the sums.</summary>
    public void AddPull(int strip, float[] nodeSums, double[] calibrationSums) =>
        SampleJacobian.AddPulls(strips[strip], _turns, nodeSums, calibrationSums);

    /// <summary>Adds one strip's part of JᵀJ·x to the sums.</summary>
    public void AddProduct(int strip, float[] x, float[] nodeSums, double[] calibrationSums) =>
        SampleJacobian.AddProducts(
            strips[strip],
            _turns,
            x.AsSpan(layout.Nodes.Range),
            CalibrationIn(x),
            nodeSums,
            calibrationSums
        );

    /// <summary>
    /// The altimeter's variance as <see cref="SampleHeight"/> takes it, going by a model's residuals.
    /// </summary>
    public double MeasureHeightVariance(float[] model, Work work)
    {
        ForSamples(work, WeighHeight);

        HeightScatter scatter = new();
        foreach (SampleTerm term in strips.All)
            scatter.Add(term.Evidence, before: term.Previous?.Evidence ?? default);
        return scatter.Variance(ranks);

        void WeighHeight(int strip, SampleTerm term, SampleEvaluator evaluator)
        {
            if (term.Layout.Pairs > 0)
                term.Evidence = evaluator.WeighHeight(term, model, CalibrationIn(model));
        }
    }

    /// <summary>
    /// By how much the soundings, as last linearised, overstate what they know: their variance in units of the
    /// noise, times the number of soundings that repeat one error. It is at least 1.
    /// </summary>
    public double MeasureRedundancy()
    {
        double squares = strips.Total(SquaredResiduals);
        double changes = strips.Total(SquaredChangeInResiduals);
        if (!(changes > 0 && squares > LeastTellingMisfit * Count))
            return 1;

        // For a correlation ρ from each sounding to the next, the changes are 2(1 − ρ) times the squares, and the
        // number that repeat an error is (1 + ρ)/(1 − ρ).
        double repeats = 4 * squares / changes - 1;
        return Math.Max(1, squares / Count * repeats);
    }

    private static double SquaredResiduals(SampleTerm term) =>
        term.Layout.IsSounding ? TensorPrimitives.SumOfSquares<float>(term.Residuals) : 0;

    private static double SquaredChangeInResiduals(SampleTerm term)
    {
        if (!term.Layout.IsSounding || term.Previous is not { Layout.IsSounding: true } previous)
            return 0;
        return Math.Pow(TensorPrimitives.Distance<float>(term.Residuals, previous.Residuals), 2);
    }

    private ReadOnlySpan<float> CalibrationIn(float[] vector) => vector.AsSpan(layout.Calibration.Range);

    // Each strip has its own sums, so that the number of threads makes no difference.
    private Misfits SumMisfits(float[] model, double heightVariance, bool linearise, Work work)
    {
        double[] survey = new double[strips.Count];
        double[] bores = new double[strips.Count];
        ForSamples(work, AddMisfit);
        return new Misfits(ranks.Total(survey.Sum()), ranks.Total(bores.Sum()));

        void AddMisfit(int strip, SampleTerm term, SampleEvaluator evaluator)
        {
            double[] sums = term.Layout.IsSounding ? survey : bores;
            sums[strip] += evaluator.Evaluate(term, model, CalibrationIn(model), heightVariance, linearise);
        }
    }

    private void ForSamples(Work work, Action<int, SampleTerm, SampleEvaluator> action)
    {
        work.For(strips.Count, ForSamplesOf);

        void ForSamplesOf(int strip)
        {
            SampleEvaluator evaluator = _idle.TryPop(out SampleEvaluator? spare)
                ? spare
                : new SampleEvaluator(problem, createModel());
            foreach (SampleTerm term in strips[strip])
                action(strip, term, evaluator);
            _idle.Push(evaluator);
        }
    }
}

/// <summary>The sums of the squared residuals, in units of their noise, of the soundings and of the bores.</summary>
internal readonly record struct Misfits(double Survey, double Bores)
{
    public double Total => Survey + Bores;
}

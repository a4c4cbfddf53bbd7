using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Compares samples with what a model predicts for them, and linearises them about it. It is for one thread.
/// </summary>
internal sealed class SampleEvaluator(HolisticProblem problem, IForwardModel forward)
{
    private readonly LocalEarth _earth = new(problem, forward);
    private readonly SampleHeight _height = new(forward);

    // The sounding in hand, with the calibration errors taken out.
    private readonly double[] _calibrated = new double[forward.DataCount];
    private readonly double[] _noise = new double[forward.DataCount];

    /// <summary>
    /// A sample's part of the objective. It is infinite if the height error takes the sample into the ground.
    /// </summary>
    /// <param name="nodes">The model's values at the nodes of the rank's share.</param>
    /// <param name="heightVariance">See <see cref="SampleHeight"/>; zero holds the measured height.</param>
    /// <param name="linearise">Whether the term is also to keep its residuals and their derivatives.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(
        SampleTerm term,
        float[] nodes,
        ReadOnlySpan<float> calibration,
        double heightVariance,
        bool linearise
    )
    {
        HolisticSample sample = term.Sample;
        SampleLayout layout = term.Layout;
        _earth.MoveTo(term, nodes);

        bool solvesOwnHeight = layout.IsSounding && heightVariance > 0;
        double rise = solvesOwnHeight ? OwnHeightError(sample, calibration, heightVariance) : 0;
        Span<double> predicted = stackalloc double[layout.Data];
        if (
            !_earth.TryPredict(
                term,
                calibration[layout.Calibration.HeightIndex] + rise,
                predicted,
                withDerivatives: linearise
            )
        )
        {
            return double.PositiveInfinity;
        }

        if (layout.Pairs > 0)
            layout.Calibration.Apply(calibration, sample.Place, predicted);
        if (linearise)
            TurnDerivatives(term, calibration);

        double cost = solvesOwnHeight ? rise * rise / heightVariance : 0;
        bool spansDecades = layout.IsSounding && layout.Pairs == 0;
        for (int datum = 0; datum < predicted.Length; datum++)
        {
            DatumMisfit misfit = DatumMisfit.Of(
                sample.Observed[datum],
                predicted[datum],
                sample.Noise[datum],
                spansDecades
            );
            cost += misfit.Cost;
            if (linearise)
                Keep(term, datum, misfit, predicted[datum]);
        }

        if (linearise)
            EliminateOwnHeight(term, rise, solvesOwnHeight ? heightVariance : 0);
        return cost;
    }

    /// <summary>What a sounding's residuals say of the altimeter.</summary>
    public HeightEvidence WeighHeight(SampleTerm term, float[] nodes, ReadOnlySpan<float> calibration)
    {
        _earth.MoveTo(term, nodes);
        SoundingGeometry geometry = Calibrate(term.Sample, calibration);
        return _height.Evidence(_earth.Layers, geometry, _calibrated, _noise);
    }

    // Gain and phase act on the derivatives as they do on the response.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TurnDerivatives(SampleTerm term, ReadOnlySpan<float> calibration)
    {
        int pairs = term.Layout.Pairs;
        for (int pair = 0; pair < pairs; pair++)
        {
            Complex turn = term.Layout.Calibration.Turn(calibration, term.Place.Day, pair);
            Turn(term.Row(pair), term.Row(pairs + pair), turn);
            Turn(term.ByHeight.Slice(pair, 1), term.ByHeight.Slice(pairs + pair, 1), turn);
        }
    }

    private static void Turn(Span<float> inPhase, Span<float> quadrature, Complex turn)
    {
        for (int i = 0; i < inPhase.Length; i++)
        {
            double real = turn.Real * inPhase[i] - turn.Imaginary * quadrature[i];
            double imaginary = turn.Imaginary * inPhase[i] + turn.Real * quadrature[i];
            inPhase[i] = (float)real;
            quadrature[i] = (float)imaginary;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(SampleTerm term, int datum, DatumMisfit misfit, double predicted)
    {
        float weight = (float)misfit.Weight;
        Span<float> row = term.Row(datum);
        TensorPrimitives.Multiply(row, weight, row);
        term.ByHeight[datum] *= weight;
        term.Residuals[datum] = (float)misfit.Residual;
        term.Weights[datum] = weight;
        term.Predicted[datum] = (float)predicted;
    }

    // The sounding's own height follows whatever the other unknowns do, so what it can fit leaves the residuals.
    private static void EliminateOwnHeight(SampleTerm term, double rise, double variance)
    {
        if (variance == 0)
        {
            term.HeightFreedom = 0;
            return;
        }

        ReadOnlySpan<float> byHeight = term.ByHeight;
        Span<float> residuals = term.Residuals;
        term.HeightFreedom = (float)(1 / (TensorPrimitives.SumOfSquares(byHeight) + 1 / variance));
        float pull = (float)(TensorPrimitives.Dot(byHeight, residuals) - rise / variance);
        TensorPrimitives.MultiplyAdd(byHeight, -term.HeightFreedom * pull, residuals, residuals);
    }

    private double OwnHeightError(HolisticSample sample, ReadOnlySpan<float> calibration, double variance)
    {
        SoundingGeometry geometry = Calibrate(sample, calibration);
        return _height.Correction(_earth.Layers, geometry, _calibrated, _noise, variance);
    }

    // Takes a sounding in hand, and returns its geometry with the survey's height error added.
    private SoundingGeometry Calibrate(HolisticSample sample, ReadOnlySpan<float> calibration)
    {
        for (int datum = 0; datum < _calibrated.Length; datum++)
        {
            _calibrated[datum] = sample.Observed[datum];
            _noise[datum] = sample.Noise[datum];
        }
        problem.Calibration.Undo(calibration, sample.Place, _calibrated);

        SoundingGeometry geometry = sample.Geometry;
        geometry[GeometryElement.TxHeight] += calibration[problem.Calibration.HeightIndex];
        return geometry;
    }
}

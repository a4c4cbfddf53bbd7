using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Multiplies vectors by the Jacobians of linearised samples, and by their transposes. These are the innermost kernels
/// of a holistic inversion, where it spends most of its time.
/// </summary>
/// <remarks>
/// A change in the nodes reaches a sample's data through the earth below it. By equation 1 of Brodie and Sambridge
/// (2009), one in the calibration changes a coil pair by predicted·(δln g + jδθ) + g·exp(jθ)·δbias. The turns are the
/// g·exp(jθ) of each day and coil pair.
/// </remarks>
internal static unsafe class SampleJacobian
{
    /// <summary>Adds Jᵀ·residuals of some samples to the sums.</summary>
    public static void AddPulls(SampleTerm[] terms, Complex[][] turns, float[] nodeSums, double[] calibrationSums)
    {
        fixed (float* sums = nodeSums)
        {
            foreach (SampleTerm term in terms)
                AddPull(term, turns, sums, calibrationSums);
        }
    }

    /// <summary>Adds JᵀJ·x of some samples to the sums. x is given as its nodes and its calibration.</summary>
    public static void AddProducts(
        SampleTerm[] terms,
        Complex[][] turns,
        ReadOnlySpan<float> nodes,
        ReadOnlySpan<float> calibration,
        float[] nodeSums,
        double[] calibrationSums
    )
    {
        fixed (float* values = nodes)
        fixed (float* sums = nodeSums)
        {
            foreach (SampleTerm term in terms)
                AddProduct(term, turns, values, calibration, sums, calibrationSums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPull(SampleTerm term, Complex[][] turns, float* nodeSums, double[] calibrationSums)
    {
        fixed (float* store = term.Store)
        {
            float* residuals = store + term.Layout.Residuals.Start;
            BackToNodes(term, store, residuals, nodeSums);
            BackToCalibration(term, store, residuals, turns, calibrationSums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void AddProduct(
        SampleTerm term,
        Complex[][] turns,
        float* nodes,
        ReadOnlySpan<float> calibration,
        float* nodeSums,
        double[] calibrationSums
    )
    {
        SampleLayout layout = term.Layout;
        float* earth = stackalloc float[layout.Width + layout.Data];
        float* data = earth + layout.Width;
        fixed (float* store = term.Store)
        {
            term.Stencil.Interpolate(nodes, layout.Width, earth);
            FromEarthAndHeight(layout, store, earth, calibration[layout.Calibration.HeightIndex], data);
            AddFromCalibration(term, store, calibration, turns, data);
            if (term.HeightFreedom > 0)
                RemoveOwnHeight(term, new Span<float>(data, layout.Data));

            BackToNodes(term, store, data, nodeSums);
            BackToCalibration(term, store, data, turns, calibrationSums);
        }
    }

    // Sets the data to the change that those in the local earth and in the height error make.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FromEarthAndHeight(SampleLayout layout, float* store, float* earth, float height, float* data)
    {
        int width = layout.Width;
        int count = layout.Data;
        float* rows = store + layout.ByEarth.Start;
        float* byHeight = store + layout.ByHeight.Start;
        for (int datum = 0; datum < count; datum++)
        {
            Vector256<float> sum = default;
            for (int i = 0; i < width; i += NodeLayout.Lanes)
            {
                sum = Vector256.MultiplyAddEstimate(
                    Vector256.Load(rows + datum * width + i),
                    Vector256.Load(earth + i),
                    sum
                );
            }
            data[datum] = Vector256.Sum(sum) + byHeight[datum] * height;
        }
    }

    // Adds the change that those in the gains, phases and biases make.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFromCalibration(
        SampleTerm term,
        float* store,
        ReadOnlySpan<float> changes,
        Complex[][] turns,
        float* data
    )
    {
        SampleLayout layout = term.Layout;
        int pairs = layout.Pairs;
        if (pairs == 0)
            return;

        Calibration calibration = layout.Calibration;
        CalibrationPlace place = term.Place;
        Complex[] turnsOfDay = turns[place.Day];
        float* weights = store + layout.Weights.Start;
        float* predicted = store + layout.Predicted.Start;
        int gains = calibration.GainIndex(pair: 0);
        int phases = calibration.PhaseIndex(place.Day, pair: 0);
        for (int pair = 0; pair < pairs; pair++)
        {
            Complex response = new(predicted[pair], predicted[pairs + pair]);
            Complex gainAndPhase = new(changes[gains + pair], changes[phases + pair]);
            Complex change = response * gainAndPhase + turnsOfDay[pair] * calibration.BiasAt(changes, place, pair);
            data[pair] += weights[pair] * (float)change.Real;
            data[pairs + pair] += weights[pairs + pair] * (float)change.Imaginary;
        }
    }

    // Takes out of a change in the data what the sounding's own height would make up for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RemoveOwnHeight(SampleTerm term, Span<float> data)
    {
        ReadOnlySpan<float> byHeight = term.ByHeight;
        TensorPrimitives.MultiplyAdd(byHeight, -term.HeightFreedom * TensorPrimitives.Dot(byHeight, data), data, data);
    }

    // Adds the nodes' part of Jᵀ·data to their sums.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void BackToNodes(SampleTerm term, float* store, float* data, float* nodeSums)
    {
        int width = term.Layout.Width;
        int count = term.Layout.Data;
        float* rows = store + term.Layout.ByEarth.Start;
        for (int i = 0; i < width; i += NodeLayout.Lanes)
        {
            Vector256<float> sum = default;
            for (int datum = 0; datum < count; datum++)
            {
                sum = Vector256.MultiplyAddEstimate(
                    Vector256.Load(rows + datum * width + i),
                    Vector256.Create(data[datum]),
                    sum
                );
            }
            term.Stencil.Spread(sum, nodeSums + i, width);
        }
    }

    // Adds the calibration's part of Jᵀ·data to its sums.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BackToCalibration(SampleTerm term, float* store, float* data, Complex[][] turns, double[] sums)
    {
        SampleLayout layout = term.Layout;
        Calibration calibration = layout.Calibration;
        float* byHeight = store + layout.ByHeight.Start;
        float height = 0;
        for (int datum = 0; datum < layout.Data; datum++)
            height += byHeight[datum] * data[datum];
        sums[calibration.HeightIndex] += height;

        int pairs = layout.Pairs;
        if (pairs == 0)
            return;

        CalibrationPlace place = term.Place;
        Complex[] turnsOfDay = turns[place.Day];
        float* weights = store + layout.Weights.Start;
        float* predicted = store + layout.Predicted.Start;
        int gains = calibration.GainIndex(pair: 0);
        int phases = calibration.PhaseIndex(place.Day, pair: 0);
        int biasesBefore = calibration.BiasIndex(place.Knot, datum: 0);
        int biasesAfter = calibration.BiasIndex(place.Knot + 1, datum: 0);
        for (int pair = 0; pair < pairs; pair++)
        {
            Complex pull = new(weights[pair] * data[pair], weights[pairs + pair] * data[pairs + pair]);
            Complex gainAndPhase = pull * new Complex(predicted[pair], -predicted[pairs + pair]);
            Complex bias = pull * Complex.Conjugate(turnsOfDay[pair]);
            sums[gains + pair] += gainAndPhase.Real;
            sums[phases + pair] += gainAndPhase.Imaginary;
            sums[biasesBefore + pair] += (1 - place.Share) * bias.Real;
            sums[biasesBefore + pairs + pair] += (1 - place.Share) * bias.Imaginary;
            sums[biasesAfter + pair] += place.Share * bias.Real;
            sums[biasesAfter + pairs + pair] += place.Share * bias.Imaginary;
        }
    }
}

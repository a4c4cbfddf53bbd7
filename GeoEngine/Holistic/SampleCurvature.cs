using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>A linearised sample's part of the entries of JᵀJ that the <see cref="Preconditioner"/> keeps.</summary>
internal static class SampleCurvature
{
    /// <summary>Adds to the block of each of the sample's nodes, and to the calibration's diagonal.</summary>
    /// <param name="local">Scratch memory, of the size of one block.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(SampleTerm term, Span<float> local, float[] blocks, double[] calibrationDiagonal)
    {
        local.Clear();
        if (term.HeightFreedom > 0)
            SubtractOwnHeight(term, local);
        AddOuterProducts(term, local);

        for (int i = 0; i < Stencil.Nodes; i++)
        {
            Span<float> block = blocks.AsSpan(term.Stencil.NumberOf(i) * local.Length, local.Length);
            TensorPrimitives.MultiplyAddEstimate(local, float.Pow(term.Stencil.WeightOf(i), 2), block, block);
        }

        AddToCalibration(term, calibrationDiagonal);
    }

    // Starts the block from minus the curvature that the sounding's own height makes up for.
    private static void SubtractOwnHeight(SampleTerm term, Span<float> local)
    {
        int width = term.Layout.Width;
        Span<float> coupling = stackalloc float[width];
        for (int datum = 0; datum < term.Layout.Data; datum++)
            TensorPrimitives.MultiplyAdd(term.Row(datum), term.ByHeight[datum], coupling, coupling);

        for (int i = 0; i < term.Layout.Parameters; i++)
            TensorPrimitives.Multiply(coupling, -term.HeightFreedom * coupling[i], local.Slice(i * width, width));
    }

    // An inner kernel. It adds JᵀJ by the earth below the sample, as the outer product of each datum's row with itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddOuterProducts(SampleTerm term, Span<float> local)
    {
        int width = term.Layout.Width;
        int parameters = term.Layout.Parameters;
        for (int datum = 0; datum < term.Layout.Data; datum++)
        {
            ReadOnlySpan<float> row = term.Row(datum);
            for (int i = 0; i < parameters; i++)
            {
                Vector256<float> factor = Vector256.Create(row[i]);
                for (int j = 0; j < width; j += NodeLayout.Lanes)
                {
                    Span<float> sums = local[(i * width + j)..];
                    Vector256
                        .MultiplyAddEstimate(Vector256.Create(row[j..]), factor, Vector256.Create<float>(sums))
                        .CopyTo(sums);
                }
            }
        }
    }

    // A gain changes a datum in proportion to itself, and a phase in proportion to the other part of its coil pair.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToCalibration(SampleTerm term, double[] diagonal)
    {
        SampleLayout layout = term.Layout;
        Calibration calibration = layout.Calibration;
        foreach (float byHeight in term.ByHeight)
            diagonal[calibration.HeightIndex] += Math.Pow(byHeight, 2);
        if (layout.Pairs == 0)
            return;

        CalibrationPlace place = term.Place;
        for (int datum = 0; datum < layout.Data; datum++)
        {
            int pair = datum % layout.Pairs;
            double squaredWeight = Math.Pow(term.Weights[datum], 2);
            double ownPart = term.Predicted[datum];
            double otherPart = term.Predicted[(datum + layout.Pairs) % layout.Data];
            diagonal[calibration.GainIndex(pair)] += squaredWeight * ownPart * ownPart;
            diagonal[calibration.PhaseIndex(place.Day, pair)] += squaredWeight * otherPart * otherPart;
            diagonal[calibration.BiasIndex(place.Knot, datum)] += squaredWeight * (1 - place.Share) * (1 - place.Share);
            diagonal[calibration.BiasIndex(place.Knot + 1, datum)] += squaredWeight * place.Share * place.Share;
        }
    }
}

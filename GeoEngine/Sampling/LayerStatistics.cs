using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>What the samples of a posterior say of one fixed layer, at its middle.</summary>
/// <param name="Logs">log₁₀ S/m.</param>
/// <param name="Deviation">Decades.</param>
/// <param name="Interface">The probability of a clear step within the layer.</param>
/// <param name="Agreement">See <see cref="ChainAgreement"/>.</param>
internal sealed record LayerStatistics(Percentiles Logs, double Deviation, double Interface, double Agreement)
{
    /// <summary>An interface is clear if the conductivity changes this many times across it.</summary>
    public const double ClearContrast = 2;

    /// <summary>For each of some fixed layers. The last has no middle, so its top is taken.</summary>
    /// <param name="draws">Of one chain after another.</param>
    public static LayerStatistics[] Of(Draw[] draws, IReadOnlyList<double> thicknesses)
    {
        LayeredEarth[] earths = Array.ConvertAll(draws, draw => draw.Earth);
        double[][] logs = [.. earths.Select(earth => Array.ConvertAll(earth.Conductivities, Math.Log10))];
        double[][] tops = Array.ConvertAll(earths, earth => earth.Tops());
        double[] values = new double[earths.Length];

        // For each earth, the first of its layers whose top has not yet been passed.
        int[] next = [.. earths.Select(_ => 1)];
        var layers = new LayerStatistics[thicknesses.Count + 1];
        double top = 0;
        for (int layer = 0; layer < layers.Length; layer++)
        {
            double thickness = layer < thicknesses.Count ? thicknesses[layer] : 0;
            double bottom = layer < thicknesses.Count ? top + thickness : double.PositiveInfinity;
            int withStep = 0;
            for (int i = 0; i < earths.Length; i++)
            {
                bool hasStep = PassDownTo(i, top + thickness / 2);
                values[i] = logs[i][next[i] - 1];
                if (PassDownTo(i, bottom) || hasStep)
                    withStep++;
            }

            double agreement = ChainAgreement.Of(values, Ensemble.Chains);
            double deviation = TensorPrimitives.StdDev<double>(values);
            layers[layer] = new LayerStatistics(
                Percentiles.Of(values),
                deviation,
                (double)withStep / earths.Length,
                agreement
            );
            top = bottom;
        }
        return layers;

        // Returns whether it passed a clear step.
        bool PassDownTo(int earth, double depth)
        {
            bool hasStep = false;
            for (; next[earth] < tops[earth].Length && tops[earth][next[earth]] <= depth; next[earth]++)
            {
                hasStep |=
                    Math.Abs(logs[earth][next[earth]] - logs[earth][next[earth] - 1]) >= Math.Log10(ClearContrast);
            }
            return hasStep;
        }
    }
}

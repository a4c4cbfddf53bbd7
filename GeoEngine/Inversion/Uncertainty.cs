using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The posterior deviations of a fitted model. λ·Φm will not serve as their prior: it is tuned to give the simplest
/// model that fits, and understates errors three- to fourfold. The benchmark `truth` chose the figures here.
/// </summary>
/// <param name="fineLayering">See <see cref="InversionSettings.FineLayering"/>.</param>
internal sealed class Uncertainty(WorkingModel model, double fineLayering)
{
    // Ground stays alike through this many times a model's layers, if it is made of units, or if it is smooth.
    private const double UnitPersistence = 14;
    private const double SmoothPersistence = 1.5;

    // Where the model steps by a decade, the logarithm of the correlation falls by this.
    private const double LossPerDecade = 0.18;

    // A step may truly lie a layer higher or lower, so each layer beside it is uncertain by this share of it.
    private const double StepShare = 0.5;

    // A conductor hides the more resistive ground below it, which is uncertain by this share of the fall, up to a limit
    // in decades.
    private const double FallShare = 0.6;
    private const double LargestCountedFall = 0.5;

    // The reference takes over quickly about the depth of investigation. There it adds this share of the prior's
    // deviation, which grows as this power of the depth.
    private const double ShareAtDepth = 0.3;
    private const double DepthPower = 4;

    private readonly SmallMatrix _precision = new(model.Values.Length, model.Values.Length);

    /// <summary>For each unknown, in its own unit, at the model as it was last linearised.</summary>
    /// <param name="depth">Of investigation, in metres.</param>
    public double[] Deviations(double depth)
    {
        _precision.Clear();
        double[] stated = model.Norm.Deviations;
        for (int place = 0; place < stated.Length; place++)
            _precision[place, place] = 1 / (stated[place] * stated[place]);
        if (model.Unknowns.IsSmooth)
            CorrelateLayers(stated);

        // Data that cannot be fitted are noisier than stated, by the root of Φd.
        double dataWeight = model.Data.Used / Math.Max(1, model.Misfit);
        double[] deviations = model.Linear.PosteriorDeviations(dataWeight, _precision);
        if (model.Unknowns.IsSmooth)
            AllowForNonlinearity(deviations, stated, depth);
        return deviations;
    }

    // Makes the layers a Markov chain, whose inverse covariance is tridiagonal. Each keeps its stated deviation.
    private void CorrelateLayers(double[] stated)
    {
        ParameterBlock layers = model.Unknowns.Conductivities;
        double length = layers.Count * (model.Unknowns.HasSteps ? UnitPersistence : SmoothPersistence);
        for (int layer = 1; layer < layers.Count; layer++)
        {
            int above = layers[layer - 1];
            int below = layers[layer];
            double correlation = Math.Exp(-1 / length - LossPerDecade * StepAbove(layer));
            double innovation = 1 - correlation * correlation;
            double added = correlation * correlation / innovation;
            _precision[above, above] += added / (stated[above] * stated[above]);
            _precision[below, below] += added / (stated[below] * stated[below]);
            _precision[above, below] = -correlation / innovation / (stated[above] * stated[below]);
        }
    }

    private void AllowForNonlinearity(double[] deviations, double[] stated, double depth)
    {
        ParameterBlock layers = model.Unknowns.Conductivities;
        double[] tops = model.Earth.Tops();
        double bestAbove = double.NegativeInfinity;
        for (int layer = 0; layer < layers.Count; layer++)
        {
            int place = layers[layer];
            double middle = tops[layer] + model.Unknowns.WeighingThicknesses[layer] / 2;
            double fromSteps = StepShare * double.Hypot(StepAbove(layer), StepAbove(layer + 1));
            double fromDepth = ShareAtDepth * stated[place] * Math.Pow(middle / depth, DepthPower);
            bestAbove = Math.Max(bestAbove, model.Values[place]);
            double fromFall = FallShare * Math.Min(LargestCountedFall, bestAbove - model.Values[place]);
            double widened = TensorPrimitives.Norm<double>([
                deviations[place],
                fromSteps,
                fromDepth,
                fromFall,
                fineLayering,
            ]);
            deviations[place] = Math.Min(widened, stated[place]);
        }
    }

    // Decades; zero at the surface and under the last layer.
    private double StepAbove(int layer)
    {
        ParameterBlock layers = model.Unknowns.Conductivities;
        if (layer == 0 || layer == layers.Count)
            return 0;
        return Math.Abs(model.Values[layers[layer]] - model.Values[layers[layer - 1]]);
    }
}

using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.GeoEngine.Inversion;
using GisAem.Tests.Support;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.Tests.GeoEngine.Boreholes;

/// <summary>The inversion of induction logs of Christensen and Lawrie (2018).</summary>
public sealed class LogInversionTests
{
    // The sensitivity has a kink at each coil, so its integrals are split there.
    private const double CoilOffset = 0.25;

    // Metres between the readings of a simulated log.
    private const double Sampling = 0.05;

    private static readonly InductionTool s_tool = new();

    [Fact]
    public void TheSensitivityIntegratesToOne()
    {
        double betweenCoils = SensitivityBetween(-CoilOffset, CoilOffset);
        double beyondOneCoil = SensitivityBetween(CoilOffset, double.PositiveInfinity);

        Checks.Within(1, betweenCoils + 2 * beyondOneCoil, 1e-7);
    }

    [Fact]
    public void AReadingWeighsTheLayersByTheSensitivity()
    {
        LayeredEarth earth = new([0.1, 2], [10]);

        double reading = s_tool.Reading(earth, 10.1);

        double upper = SensitivityBetween(-10.1, -CoilOffset) + SensitivityBetween(-CoilOffset, -0.1);
        double lower = SensitivityBetween(-0.1, CoilOffset) + SensitivityBetween(CoilOffset, double.PositiveInfinity);
        Checks.Within(0.1 * upper + 2 * lower, reading, 1e-7);
    }

    [Fact]
    public void TheCovarianceEqualsEquationFourAveragedByBruteForce()
    {
        Matrix<double> covariance = BroadbandCovariance.Of(thicknesses: [2, 5, 2]);

        Checks.Within(MeanCovariance(firstTop: 0, secondTop: 0), covariance[0, 0], 1e-4);
        Checks.Within(MeanCovariance(firstTop: 0, secondTop: 7), covariance[2, 0], 1e-4);
    }

    [Fact]
    public void StatedUncertaintiesMatchTheActualErrors()
    {
        Random random = new(5);
        LogInversion inversion = new(s_tool);
        double[] thicknesses = [.. Enumerable.Repeat(1.0, 100)];
        IForwardModel forward = new TimeDomainInstrument([Systems.Tempest]).CreateModel([new Channel(0, Component.Z)]);
        SoundingGeometry geometry = Systems.Geometry(120, 0, 0, 0, -108, 0, -52);

        // Each error is in units of its stated deviation.
        List<double> layerErrors = [];
        List<double> responseErrors = [];
        for (int trial = 0; trial < 100; trial++)
        {
            LayeredEarth truth = RandomGround(random, thicknesses);
            InductionLog log = NoisyLog(random, truth, inversion.Noise(Sampling));
            double[] response = forward.Predict(truth, geometry).Secondary;
            Sounding exact = new(geometry, response, Primary: [], Noise: new double[response.Length]);

            LogModel model = inversion.Invert(log, thicknesses);
            ComparedDatum[] compared = LogComparison.DatDat(inversion, log, forward, exact);

            for (int layer = 0; layer < truth.Count; layer++)
            {
                double error = Math.Log(model.Earth.Conductivities[layer] / truth.Conductivities[layer]);
                layerErrors.Add(error / model.Deviations[layer]);
            }

            responseErrors.AddRange(compared.Select(datum => datum.Pair.Residual));
        }

        Checks.AtMost(0.05, Math.Abs(layerErrors.Rms() - 1), "layers: actual over stated error, less one");
        Checks.AtMost(0.15, Math.Abs(responseErrors.Rms() - 1), "responses: actual over stated error, less one");
    }

    private static double SensitivityBetween(double from, double to) =>
        Integrate.GaussKronrod(s_tool.Sensitivity, from, to);

    /// <summary>The mean of the point covariance over all pairs of depths in two layers, each 2 m thick.</summary>
    private static double MeanCovariance(double firstTop, double secondTop)
    {
        const int Samples = 400;
        const double Step = 2.0 / Samples;
        double sum = 0;
        for (int i = 0; i < Samples; i++)
        {
            for (int j = 0; j < Samples; j++)
                sum += PointCovariance(firstTop - secondTop + (i - j) * Step);
        }

        return sum / (Samples * Samples);
    }

    /// <summary>Equation 4: a sum of nine exponentials, each with a tenth of the length of the one before.</summary>
    private static double PointCovariance(double lag)
    {
        double sum = 0;
        for (int n = 0; n < 9; n++)
        {
            double length = Math.Pow(0.1, n) * 1e7 * 0.65;
            sum += Math.Pow(0.1, n * 0.1) * Math.Exp(-Math.Abs(lag) / length);
        }

        return sum;
    }

    /// <summary>The ground is drawn from the prior's own short scales.</summary>
    private static LayeredEarth RandomGround(Random random, double[] thicknesses)
    {
        double[] conductivities = new double[thicknesses.Length + 1];
        double level = 0;
        for (int layer = 0; layer < conductivities.Length; layer++)
        {
            level = 0.7 * level + 0.45 * random.Gaussian();
            conductivities[layer] = 0.3 * Math.Exp(level);
        }

        return new LayeredEarth(conductivities, thicknesses);
    }

    private static InductionLog NoisyLog(Random random, LayeredEarth truth, LogNoise noise)
    {
        double[] depths = [.. Enumerable.Range(0, 2400).Select(i => Sampling / 2 + i * Sampling)];
        double[] readings = new double[depths.Length];
        for (int i = 0; i < depths.Length; i++)
        {
            double clean = s_tool.Reading(truth, depths[i]);
            readings[i] = clean + double.Hypot(noise.Floor, noise.Fraction * clean) * random.Gaussian();
        }

        return new InductionLog(depths, readings);
    }
}

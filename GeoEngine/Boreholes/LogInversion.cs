using System.Collections.Concurrent;
using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// Turns logs into layered models: equations 1 and 2 of Christensen and Lawrie (2018), with the prior's pull, which the
/// printed update lacks. Any number of threads may use it.
/// </summary>
/// <param name="PriorDeviation">σ_v, the amplitude of the <see cref="BroadbandCovariance"/>.</param>
/// <param name="NoiseFloor">S/m. Null follows each log's sampling.</param>
/// <param name="NoisePercent">Of the reading. Null likewise.</param>
internal sealed record LogInversion(
    InductionTool Tool,
    double PriorDeviation = LogInversion.DefaultPriorDeviation,
    double? NoiseFloor = null,
    double? NoisePercent = null
)
{
    /// <summary>σ_v, unless the user says otherwise.</summary>
    public const double DefaultPriorDeviation = 1;

    // S/m. No layer starts below this.
    private const double LeastStart = 1e-4;

    // Metres of the half-space, whose readings give it its start.
    private const double HalfSpaceSample = 1;

    // Noise in proportion to the readings themselves would favour the low ones. So it follows the readings that the
    // model predicts: first the starting model, and then the fitted one.
    private const int NoisePasses = 2;

    private const int ReadingsPerBlock = 128;
    private const int MostIterations = 60;

    // In ln conductivity: the longest step of any layer, and the step at which the model has settled.
    private const double LongestStep = 0.7;
    private const double SettledStep = 1e-3;

    // A model that has not settled after so many iterations takes only this share of each further step.
    private const int FullStepIterations = 20;
    private const double LateStepShare = 0.4;

    // The inverse of the prior covariance, for each layering that has been met.
    private readonly ConcurrentDictionary<string, double[][]> _priorPrecisions = new();

    /// <summary>The noise of a log whose samples lie so many metres apart: as given, or else the usual.</summary>
    public LogNoise Noise(double step)
    {
        LogNoise usual = LogNoise.ForStep(step);
        return new LogNoise(NoiseFloor ?? usual.Floor, NoisePercent / 100 ?? usual.Fraction);
    }

    /// <summary>
    /// The model of a log on some layers. Those without readings follow the prior, and have large deviations.
    /// </summary>
    /// <param name="thicknesses">Metres, of each layer but the last.</param>
    public LogModel Invert(InductionLog log, double[] thicknesses)
    {
        double reference = Math.Log(Math.Max(LeastStart, Robust.Median(log.Conductivities)));
        LogPrior prior = new(reference, PriorPrecision(thicknesses));
        LayeredEarth earth = StartingModel(log, thicknesses, Math.Exp(reference));
        SmallCholesky posterior = new();
        for (int pass = 0; pass < NoisePasses; pass++)
            Descend(NormalMatrix(log, earth), prior, earth.Conductivities, posterior);
        return new LogModel(earth, posterior);
    }

    /// <summary>The mean reading in each layer, or a typical conductivity where there is none.</summary>
    private static LayeredEarth StartingModel(InductionLog log, double[] thicknesses, double typical)
    {
        LayeredEarth earth = new(new double[thicknesses.Length + 1], thicknesses);
        double[] tops = earth.Tops();
        for (int layer = 0; layer < earth.Count; layer++)
        {
            double bottom = layer < thicknesses.Length ? tops[layer + 1] : tops[layer] + HalfSpaceSample;
            double mean = log.Mean(tops[layer], bottom);
            earth.Conductivities[layer] = mean > LeastStart ? mean : typical;
        }
        return earth;
    }

    /// <summary>Gauss-Newton steps in ln conductivity, which change the conductivities in place.</summary>
    /// <param name="posterior">Is left with the factored matrix of the last step, the inverse of equation 2.</param>
    private static void Descend(SmallMatrix normal, LogPrior prior, double[] conductivities, SmallCholesky posterior)
    {
        int layers = conductivities.Length;
        posterior.Matrix.Resize(layers, layers);
        double[] step = new double[layers];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Linearise(normal, prior, conductivities, posterior.Matrix, rightHandSide: step);
            if (!posterior.Factor())
            {
                throw new InputException(
                    "A log cannot be inverted with this layering. Check that its layers have a thickness."
                );
            }
            posterior.Solve(step);

            double largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(step));
            double share = Math.Min(iteration < FullStepIterations ? 1 : LateStepShare, LongestStep / largest);
            for (int layer = 0; layer < layers; layer++)
                conductivities[layer] *= Math.Exp(share * step[layer]);
            if (largest < SettledStep)
                return;
        }
    }

    /// <summary>
    /// Sets up the equations of one step. By equation 8 the Jacobian is G = F·diag(σ), so both GᵀWG and GᵀW(d − Fσ)
    /// follow from the <see cref="NormalMatrix"/>, with no pass through the readings.
    /// </summary>
    private static void Linearise(
        SmallMatrix normal,
        LogPrior prior,
        double[] conductivities,
        SmallMatrix matrix,
        double[] rightHandSide
    )
    {
        int layers = conductivities.Length;
        double[] fromReference = [.. conductivities.Select(value => Math.Log(value) - prior.Reference)];
        for (int layer = 0; layer < layers; layer++)
        {
            Span<double> row = matrix.Row(layer);
            TensorPrimitives.Multiply(normal.Row(layer)[..layers], conductivities, row);
            double dataPull = conductivities[layer] * (normal[layer, layers] - TensorPrimitives.Sum<double>(row));
            double priorPull = TensorPrimitives.Dot<double>(prior.Precision[layer], fromReference);
            rightHandSide[layer] = dataPull - priorPull;
            TensorPrimitives.MultiplyAdd(row, conductivities[layer], prior.Precision[layer], row);
        }
    }

    private double[][] PriorPrecision(double[] thicknesses)
    {
        return _priorPrecisions.GetOrAdd(string.Join(',', thicknesses), _ => Compute());

        double[][] Compute()
        {
            Matrix<double> covariance = BroadbandCovariance.Of(thicknesses) * (PriorDeviation * PriorDeviation);
            return covariance.Inverse().ToRowArrays();
        }
    }

    /// <summary>
    /// All that the readings say, as [F d]ᵀW[F d]. Here F holds each layer's share in each reading, d the readings, and
    /// W their inverse variances under this earth.
    /// </summary>
    private SmallMatrix NormalMatrix(InductionLog log, LayeredEarth earth)
    {
        LogNoise noise = Noise(log.Step());
        double[] tops = earth.Tops();
        int size = tops.Length + 1;
        SmallMatrix block = new(ReadingsPerBlock, size);
        SmallMatrix transposed = new();
        SmallMatrix product = new();
        SmallMatrix normal = new(size, size);
        for (int first = 0; first < log.Depths.Length; first += ReadingsPerBlock)
        {
            block.Clear();
            int end = Math.Min(log.Depths.Length, first + ReadingsPerBlock);
            for (int reading = first; reading < end; reading++)
            {
                Span<double> row = block.Row(reading - first);
                Tool.Shares(tops, log.Depths[reading], row);
                row[^1] = log.Conductivities[reading];
                double predicted = TensorPrimitives.Dot<double>(row[..^1], earth.Conductivities);
                TensorPrimitives.Multiply(row, 1 / noise.DeviationOf(predicted), row);
            }
            transposed.SetTranspose(block);
            product.SetProduct(transposed, block, upperOnly: true);
            normal.SetSum(normal, factor: 1, product);
        }

        // Only the upper triangle was summed, and the lower is its mirror image.
        transposed.SetTranspose(normal);
        for (int i = 0; i < normal.Rows; i++)
            transposed.Row(i)[..i].CopyTo(normal.Row(i));
        return normal;
    }

    /// <summary>
    /// The ln conductivity that every layer is drawn to, and the rows of the inverse covariance about it.
    /// </summary>
    private sealed record LogPrior(double Reference, double[][] Precision);
}

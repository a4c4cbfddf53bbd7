using System.Collections.Concurrent;
using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>A layered model of a log, with the posterior covariance of its natural logarithms.</summary>
internal sealed class LogModel
{
    /// <summary>Layers that are less certain than this have no log data to speak of.</summary>
    public const double LargestUsefulDeviation = 0.2;

    private readonly SmallCholesky _precision;

    internal LogModel(LayeredEarth earth, SmallCholesky precision)
    {
        (Earth, _precision) = (earth, precision);
        Deviations =
        [
            .. Enumerable
                .Range(0, earth.Count)
                .Select(j =>
                    Math.Sqrt(VarianceOf([.. Enumerable.Range(0, earth.Count).Select(k => k == j ? 1.0 : 0)]))
                ),
        ];
    }

    public LayeredEarth Earth { get; }

    /// <summary>Of ln conductivity.</summary>
    public double[] Deviations { get; }

    /// <summary>Equation 11, for a quantity with these derivatives by ln conductivity. It overwrites them.</summary>
    internal double VarianceOf(double[] derivatives) => _precision.InverseForm(derivatives);
}

/// <summary>Equations 1 and 2 of Christensen and Lawrie (2018), with the prior's pull that the printed update lacks.</summary>
/// <param name="PriorDeviation">σ_v.</param>
/// <param name="NoiseFloor">S/m. Null follows the sampling, as does a null percentage.</param>
internal sealed record LogInversion(
    InductionTool Tool,
    double PriorDeviation = 1,
    double? NoiseFloor = null,
    double? NoisePercent = null
)
{
    private const int Block = 128;

    private readonly ConcurrentDictionary<string, double[][]> _priors = new();

    /// <summary>Equation 13 at 0.025 m, where errors are correlated, falling to equation 12 at 0.4 m.</summary>
    public (double Floor, double Fraction) Noise(double step)
    {
        double coarseness = Math.Clamp(Math.Log(step / 0.025) / Math.Log(16), 0, 1);
        return (NoiseFloor ?? 0.04 * Math.Pow(4, -coarseness), NoisePercent / 100 ?? 0.1 * Math.Pow(2, -coarseness));
    }

    public LogModel Invert(InductionLog log, double[] thicknesses)
    {
        double[][] prior = _priors.GetOrAdd(string.Join(',', thicknesses), _ =>
            (BroadbandCovariance.Of(thicknesses) * (PriorDeviation * PriorDeviation)).Inverse().ToRowArrays()
        );
        double reference = Math.Log(Math.Max(1e-4, Robust.Median(log.Conductivities)));
        LayeredEarth earth = new(new double[thicknesses.Length + 1], thicknesses);
        double[] tops = earth.Tops();
        for (int j = 0; j < earth.Count; j++)
        {
            earth.Conductivities[j] = log.Mean(tops[j], j < thicknesses.Length ? tops[j + 1] : tops[j] + 1)
                is > 1e-4
                    and var mean
                ? mean
                : Math.Exp(reference);
        }

        // Noise in proportion to the readings themselves would favour the low ones, so it follows the model's readings.
        SmallCholesky cholesky = new();
        for (int pass = 0; pass < 2; pass++)
            Descend(Normal(log, earth), prior, reference, earth.Conductivities, cholesky);
        return new(earth, cholesky);
    }

    /// <summary>FᵀWF for the layers' shares F, with the readings as one more column. It holds all that the data say.</summary>
    private SmallMatrix Normal(InductionLog log, LayeredEarth earth)
    {
        var (floor, fraction) = Noise(log.Step);
        double[] tops = earth.Tops();
        SmallMatrix rows = new(Block, tops.Length + 1),
            columns = new(),
            part = new(),
            sum = new(tops.Length + 1, tops.Length + 1);
        for (int first = 0; first < log.Depths.Length; first += Block)
        {
            rows.Clear();
            for (int i = first; i < Math.Min(log.Depths.Length, first + Block); i++)
            {
                Span<double> row = rows.Row(i - first);
                Tool.Shares(tops, log.Depths[i], row);
                row[^1] = log.Conductivities[i];
                TensorPrimitives.Multiply(
                    row,
                    1 / double.Hypot(floor, fraction * TensorPrimitives.Dot<double>(row[..^1], earth.Conductivities)),
                    row
                );
            }
            columns.SetTranspose(rows);
            part.SetProduct(columns, rows, upperOnly: true);
            sum.SetSum(sum, 1, part);
        }
        columns.SetTranspose(sum);
        for (int i = 0; i < sum.Rows; i++)
            columns.Row(i)[..i].CopyTo(sum.Row(i));
        return sum;
    }

    private static void Descend(
        SmallMatrix normal,
        double[][] prior,
        double reference,
        double[] sigma,
        SmallCholesky cholesky
    )
    {
        int n = sigma.Length;
        cholesky.Matrix.Resize(n, n);
        double[] step = new double[n];
        for (int iteration = 0; iteration < 60; iteration++)
        {
            double[] offsets = [.. sigma.Select(value => Math.Log(value) - reference)];
            for (int i = 0; i < n; i++)
            {
                Span<double> row = cholesky.Matrix.Row(i);
                TensorPrimitives.Multiply(normal.Row(i)[..n], sigma, row);
                step[i] =
                    sigma[i] * (normal[i, n] - TensorPrimitives.Sum<double>(row))
                    - TensorPrimitives.Dot<double>(prior[i], offsets);
                TensorPrimitives.MultiplyAdd(row, sigma[i], prior[i], row);
            }
            if (!cholesky.Factor())
            {
                throw new InputException(
                    "A log cannot be inverted with this layering. Check that its layers have a thickness."
                );
            }
            cholesky.Solve(step);
            double largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(step)),
                share = Math.Min(iteration < 20 ? 1 : 0.4, 0.7 / largest);
            for (int i = 0; i < n; i++)
                sigma[i] *= Math.Exp(share * step[i]);
            if (largest < 1e-3)
                return;
        }
    }
}

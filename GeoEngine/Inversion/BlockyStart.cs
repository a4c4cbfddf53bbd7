using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Divides a smooth model into the few layers that match it best, by dynamic programming.</summary>
internal sealed class BlockyStart
{
    // Layers below the depth of investigation hardly count, since the data did not shape them.
    private const double UnseenWeight = 0.01;

    // Matching conductivity's root, or conductivity itself, spends the layers on conductors. Matching a small power,
    // which is nearly its logarithm, spends them on resistors.
    private static readonly double[] Powers = [0.5, 0.05, 1];

    private readonly double _power;
    private readonly double[] _tops;

    // Sums over all the layers above each boundary: of the weights, of the weighted values, and of their squares.
    private readonly double[] _weights;
    private readonly double[] _values;
    private readonly double[] _squares;

    private BlockyStart(FittedModel smooth, double power)
    {
        int layers = smooth.Earth.Count;
        _power = power;
        _tops = smooth.Earth.Tops();
        _weights = new double[layers + 1];
        _values = new double[layers + 1];
        _squares = new double[layers + 1];
        for (int j = 0; j < layers; j++)
        {
            double weight = _tops[j] <= smooth.DepthOfInvestigation ? 1 : UnseenWeight;
            double value = Math.Pow(smooth.Earth.Conductivities[j], power);
            _weights[j + 1] = _weights[j] + weight;
            _values[j + 1] = _values[j] + weight * value;
            _squares[j + 1] = _squares[j] + weight * value * value;
        }
    }

    /// <summary>Several starts, since a fit of a few layers finds only the best model near its own start.</summary>
    public static IEnumerable<LayeredEarth> Candidates(FittedModel smooth, int blocks) =>
        Powers.Select(power => new BlockyStart(smooth, power).Divide(blocks));

    private LayeredEarth Divide(int blocks)
    {
        Division[,] best = BestDivisions(blocks);
        LayeredEarth earth = new(new double[blocks], new double[blocks - 1]);
        int end = _tops.Length;
        for (int block = blocks - 1; block >= 0; block--)
        {
            int start = best[block, end].LastStart;
            double mean = (_values[end] - _values[start]) / (_weights[end] - _weights[start]);
            earth.Conductivities[block] = Math.Pow(mean, 1 / _power);
            if (block < blocks - 1)
                earth.Thicknesses[block] = _tops[end] - _tops[start];
            end = start;
        }
        return earth;
    }

    // At [block, end]: the best way to divide the first `end` layers so that their last block is number `block`, from
    // zero.
    private Division[,] BestDivisions(int blocks)
    {
        var best = new Division[blocks, _tops.Length + 1];
        for (int end = 1; end <= _tops.Length; end++)
        {
            best[0, end] = new Division(Scatter(0, end), LastStart: 0);
            for (int block = 1; block < Math.Min(blocks, end); block++)
            {
                best[block, end] = new Division(double.PositiveInfinity, LastStart: block);
                for (int start = block; start < end; start++)
                {
                    double scatter = best[block - 1, start].Scatter + Scatter(start, end);
                    if (scatter < best[block, end].Scatter)
                        best[block, end] = new Division(scatter, start);
                }
            }
        }
        return best;
    }

    // The weighted sum of squares of some layers about their mean.
    private double Scatter(int start, int end)
    {
        double sum = _values[end] - _values[start];
        return _squares[end] - _squares[start] - sum * sum / (_weights[end] - _weights[start]);
    }

    private readonly record struct Division(double Scatter, int LastStart);
}

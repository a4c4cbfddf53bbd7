using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Divides a smooth model into the few layers that match it best, by dynamic programming.</summary>
internal static class BlockyStart
{
    /// <summary>
    /// A few-layer fit keeps to the valley that it starts in, so there are several starts: matching conductivity's root or
    /// conductivity itself spends the layers on conductors, and matching nearly its logarithm spends them on resistors.
    /// </summary>
    public static IEnumerable<LayeredEarth> Candidates(FittedModel smooth, int blocks) =>
        ((double[])[0.5, 0.05, 1]).Select(power => Divide(smooth.Earth, smooth.DepthOfInvestigation, blocks, power));

    // Layers below the depth of investigation hardly count, since the data did not shape them.
    private static LayeredEarth Divide(LayeredEarth smooth, double depthOfInvestigation, int blocks, double power)
    {
        int n = smooth.Count;
        double[] tops = smooth.Tops(),
            weight = new double[n + 1],
            sum = new double[n + 1],
            squares = new double[n + 1];
        for (int j = 0; j < n; j++)
        {
            double w = tops[j] <= depthOfInvestigation ? 1 : 0.01,
                value = Math.Pow(smooth.Conductivities[j], power);
            (weight[j + 1], sum[j + 1], squares[j + 1]) = (
                weight[j] + w,
                sum[j] + w * value,
                squares[j] + w * value * value
            );
        }

        // best[b, end]: the least scatter of the first `end` layers in b + 1 blocks, and where the last block starts.
        var best = new (double Scatter, int Start)[blocks, n + 1];
        for (int end = 1; end <= n; end++)
        {
            best[0, end] = (Scatter(0, end), 0);
            for (int b = 1; b < Math.Min(blocks, end); b++)
            {
                best[b, end] = (double.PositiveInfinity, b);
                for (int start = b; start < end; start++)
                {
                    double scatter = best[b - 1, start].Scatter + Scatter(start, end);
                    best[b, end] = scatter < best[b, end].Scatter ? (scatter, start) : best[b, end];
                }
            }
        }

        LayeredEarth earth = new(new double[blocks], new double[blocks - 1]);
        for (int b = blocks - 1, end = n; b >= 0; end = best[b--, end].Start)
        {
            int start = best[b, end].Start;
            earth.Conductivities[b] = Math.Pow((sum[end] - sum[start]) / (weight[end] - weight[start]), 1 / power);
            if (b < blocks - 1)
                earth.Thicknesses[b] = tops[end] - tops[start];
        }
        return earth;

        double Scatter(int start, int end) =>
            squares[end]
            - squares[start]
            - (sum[end] - sum[start]) * (sum[end] - sum[start]) / (weight[end] - weight[start]);
    }
}

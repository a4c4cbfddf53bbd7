using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Divides a smooth model into the few layers that match its log conductivity best, by dynamic programming.</summary>
internal static class BlockyStart
{
    /// <param name="depthOfInvestigation">Layers below it hardly count, since the data did not shape them.</param>
    public static LayeredEarth From(LayeredEarth smooth, double depthOfInvestigation, int blocks)
    {
        int n = smooth.Count;
        double[] tops = smooth.Tops(), weight = new double[n + 1], sum = new double[n + 1], squares = new double[n + 1];
        for (int j = 0; j < n; j++)
        {
            double w = tops[j] <= depthOfInvestigation ? 1 : 0.01, value = Math.Log(smooth.Conductivities[j]);
            (weight[j + 1], sum[j + 1], squares[j + 1]) = (weight[j] + w, sum[j] + w * value, squares[j] + w * value * value);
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
            earth.Conductivities[b] = Math.Exp((sum[end] - sum[start]) / (weight[end] - weight[start]));
            if (b < blocks - 1)
                earth.Thicknesses[b] = tops[end] - tops[start];
        }
        return earth;

        double Scatter(int start, int end) => squares[end] - squares[start] - (sum[end] - sum[start]) * (sum[end] - sum[start]) / (weight[end] - weight[start]);
    }
}

using GisAem.GeoEngine.Geostatistics;
using GisAem.Processing.Running;

namespace GisAem.Processing.Plotting;

internal static class VariogramChart
{
    public static Chart Of(string field, IReadOnlyList<VariogramBin> bins, VariogramModel model)
    {
        Chart chart = new($"Variogram of {field}", new("Distance (m)", Low: 0), new("Semivariance", Low: 0), 560);
        double longest = bins.Max(bin => bin.Distance);
        foreach (var (index, direction) in bins.GroupBy(bin => bin.Azimuth).Index())
        {
            chart.Dots(
                direction.Select(bin => (bin.Distance, bin.Semivariance)),
                Chart.Series(index),
                double.IsNaN(direction.Key) ? "measured" : $"{direction.Key:0.#}°",
                3.5
            );
            chart.Line(
                Enumerable
                    .Range(0, 81)
                    .Select(i => (longest * i / 80, model.Semivariance(longest * i / 80, direction.Key))),
                Chart.Series(index),
                double.IsNaN(direction.Key) ? Reference.Word(model.Shape) : null
            );
        }
        return chart;
    }
}

using GisAem.GeoEngine.Geostatistics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Plotting;

/// <summary>A variogram's bins as dots and its model as a line, in a colour for each direction.</summary>
internal static class VariogramChart
{
    private const int CurveSteps = 80;

    /// <summary>Draws it.</summary>
    /// <param name="field">What it is the variogram of.</param>
    public static Chart Of(string field, IReadOnlyList<VariogramBin> bins, VariogramModel model)
    {
        Chart chart = new(
            $"Variogram of {field}",
            new ChartAxis("Distance (m)", Low: 0),
            new ChartAxis("Semivariance", Low: 0),
            width: 560
        );
        double longest = bins.Max(bin => bin.Distance);
        double[] distances = [.. Enumerable.Range(0, CurveSteps + 1).Select(step => longest * step / CurveSteps)];
        foreach (var (index, direction) in bins.GroupBy(bin => bin.Azimuth).Index())
        {
            double azimuth = direction.Key;
            bool inAllDirections = double.IsNaN(azimuth);
            Colour colour = Chart.Series(index);
            chart.Dots(
                direction.Select(bin => (bin.Distance, bin.Semivariance)),
                colour,
                inAllDirections ? "measured" : $"{azimuth:0.#}°",
                size: 3.5
            );
            chart.Line(
                distances.Select(distance => (distance, model.Semivariance(distance, azimuth))),
                colour,
                inAllDirections ? EnumWord.Of(model.Shape) : null
            );
        }
        return chart;
    }
}

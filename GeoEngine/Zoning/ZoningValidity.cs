using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Zoning;

/// <summary>How well a number of zones suits the data.</summary>
/// <param name="Explained">The share of the variance that lies between the zones.</param>
/// <param name="DaviesBouldin">
/// The index of Davies and Bouldin (1979): the mean of each zone's worst overlap with another. Lower is better.
/// </param>
internal readonly record struct ZoningValidity(int Zones, double Explained, double DaviesBouldin)
{
    /// <summary>
    /// Rates a division of some points, which are centred on zero. Empty zones take no part in the index.
    /// </summary>
    public static ZoningValidity Of(double[][] points, KMeans fit)
    {
        double totalSquares = points.Sum(point => TensorPrimitives.SumOfSquares<double>(point));
        IEnumerable<IGrouping<int, double[]>> members = points
            .Zip(fit.Labels)
            .GroupBy(point => point.Second, point => point.First);
        Spread[] spreads = [.. members.Select(zone => SpreadOf(zone, fit.Centres[zone.Key]))];
        return new ZoningValidity(
            fit.Centres.Length,
            Explained: 1 - fit.Inertia / totalSquares,
            DaviesBouldin: spreads.Average(zone => WorstOverlap(zone, spreads))
        );
    }

    private static Spread SpreadOf(IEnumerable<double[]> points, double[] centre) =>
        new(centre, points.Average(point => TensorPrimitives.Distance<double>(point, centre)));

    // NaN if there is no other zone.
    private static double WorstOverlap(Spread zone, Spread[] all)
    {
        IEnumerable<Spread> others = all.Where(other => !ReferenceEquals(other, zone));
        return others.Select(other => Overlap(zone, other)).DefaultIfEmpty(double.NaN).Max();
    }

    private static double Overlap(Spread first, Spread second) =>
        (first.Radius + second.Radius) / TensorPrimitives.Distance<double>(first.Centre, second.Centre);

    /// <summary>A zone's centre, and the mean distance of its points from it.</summary>
    private sealed record Spread(double[] Centre, double Radius);
}

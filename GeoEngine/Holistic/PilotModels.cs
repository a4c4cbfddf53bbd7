using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Models of single soundings, from which a holistic inversion takes its reference. It thereby inherits their steps,
/// what they assume at depth, and their way round false minima, none of which a smooth mesh would find by itself.
/// </summary>
/// <param name="conductivities">S/m, for each point and layer.</param>
internal sealed class PilotModels(PointSet points, double[][] conductivities)
{
    // A node takes the median of this many, which removes a wild model and most of the noise.
    private const int Neighbours = 9;

    private readonly PointIndex _index = new(points);

    /// <summary>S/m, for each layer, at a position.</summary>
    public double[] At(double easting, double northing)
    {
        var nearest = new Neighbour[Neighbours];
        int count = _index.Nearest(easting, northing, double.PositiveInfinity, nearest);
        double[][] models = Array.ConvertAll(nearest[..count], neighbour => conductivities[neighbour.Index]);
        return
        [
            .. Enumerable
                .Range(0, models[0].Length)
                .Select(layer => Robust.Median(models.Select(model => model[layer]))),
        ];
    }
}

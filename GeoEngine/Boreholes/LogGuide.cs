using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// Draws the reference models of soundings towards nearby logs, whose influence falls as exp(−(distance/reach)²).
/// </summary>
/// <param name="models">Of the log at each collar, all on the layers of the inversion.</param>
/// <param name="reach">Metres.</param>
internal sealed class LogGuide(PointSet collars, LogModel[] models, double reach)
{
    /// <summary>Metres.</summary>
    public const double UsualReach = 200;

    private const int MostLogs = 4;

    // In reaches. A log's influence there is about 1e-4.
    private const double SearchRadius = 3;

    private readonly PointIndex _index = new(collars);

    /// <summary>
    /// Each layer is drawn to the weighted geometric mean of the logs that cover it, as strongly as the nearest of them
    /// draws. Null where no log is near.
    /// </summary>
    public ReferencePull? At(double easting, double northing)
    {
        var found = new Neighbour[MostLogs];
        int count = _index.Nearest(easting, northing, SearchRadius * reach, found);
        if (count == 0)
            return null;

        Neighbour[] nearestFirst = found[..count];
        int layers = models[0].Earth.Count;
        ReferencePull pull = new(Conductivities: new double[layers], Shares: new double[layers]);
        for (int layer = 0; layer < layers; layer++)
        {
            Neighbour[] covering = Array.FindAll(nearestFirst, bore => models[bore.Index].Covers(layer));

            // With a share of zero, any conductivity will do.
            pull.Conductivities[layer] = covering.Length > 0 ? MeanConductivity(covering, layer) : 1;
            pull.Shares[layer] = covering.Length > 0 ? Influence(covering[0]) : 0;
        }
        return pull;
    }

    private double Influence(Neighbour bore) => Math.Exp(-bore.SquaredDistance / (reach * reach));

    private double MeanConductivity(Neighbour[] bores, int layer)
    {
        double weightedSum = 0;
        double totalInfluence = 0;
        foreach (Neighbour bore in bores)
        {
            double influence = Influence(bore);
            weightedSum += influence * Math.Log(models[bore.Index].Earth.Conductivities[layer]);
            totalInfluence += influence;
        }
        return Math.Exp(weightedSum / totalInfluence);
    }
}

using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>Logs as a reference model, whose influence falls with distance as exp(−(d/reach)²).</summary>
internal sealed class LogGuide(PointSet collars, LogModel[] models, double reach)
{
    private readonly PointIndex _index = new(collars);

    /// <summary>Null where no log is near.</summary>
    public ReferencePull? At(double easting, double northing)
    {
        var found = new Neighbour[4];
        Neighbour[] near = found[.._index.Nearest(easting, northing, 3 * reach, found)];
        if (near.Length == 0)
            return null;
        ReferencePull pull = new(new double[models[0].Earth.Count], new double[models[0].Earth.Count]);
        for (int j = 0; j < pull.Shares.Length; j++)
        {
            var logs = near.Where(bore => models[bore.Index].Deviations[j] <= LogModel.LargestUsefulDeviation)
                .Select(bore =>
                    (
                        Share: Math.Exp(-bore.SquaredDistance / (reach * reach)),
                        Value: Math.Log(models[bore.Index].Earth.Conductivities[j])
                    )
                )
                .ToArray();
            (pull.Conductivities[j], pull.Shares[j]) =
                logs.Length == 0
                    ? (1, 0)
                    : (Math.Exp(logs.Sum(log => log.Share * log.Value) / logs.Sum(log => log.Share)), logs[0].Share);
        }
        return pull;
    }
}

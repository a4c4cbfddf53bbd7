using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// The bores in and around a survey, each beside the ground at its nearest sounding. Intervals by elevation are only as
/// good as the agreement between the two.
/// </summary>
internal sealed class NearbyBores
{
    /// <summary>Metres. A larger <see cref="TypicalMismatch"/> points to different units or datums.</summary>
    public const double LargestTypicalMismatch = 10;

    /// <summary>Metres. One bore whose elevation differs by more than this from its sounding's is misplaced.</summary>
    public const double LargestMismatch = 25;

    private readonly Borehole[] _bores;

    // NaN where no sounding is in reach, or where it has no elevation.
    private readonly double[] _grounds;

    /// <param name="radius">Metres: the margin around the survey, and how far from a bore its sounding may be.</param>
    public NearbyBores(Borehole[] all, ModelSet models, double radius)
    {
        _bores = Around(models.Points, all, radius);
        SoundingIndex soundings = new(models);
        Neighbour?[] nearest = Array.ConvertAll(_bores, bore => soundings.Nearest(bore.Easting, bore.Northing, radius));
        _grounds = Array.ConvertAll(nearest, found =>
            found is { } sounding ? models.Models[sounding.Index].Elevation : double.NaN
        );
        AnyInReach = nearest.Any(found => found is not null);
    }

    /// <summary>Whether any bore has a sounding with a model within the radius.</summary>
    public bool AnyInReach { get; }

    /// <summary>How many bores state no uncertainty.</summary>
    public int Unrated => _bores.Count(bore => !IsRated(bore));

    /// <summary>
    /// The median height of the collars above their soundings' ground, in metres; NaN if it cannot be told.
    /// </summary>
    public double TypicalMismatch() => Robust.Median(Enumerable.Range(0, _bores.Length).Select(Mismatch));

    /// <summary>Whether the bore at a place among the <see cref="Completed"/> ones is misplaced.</summary>
    public bool IsMisplaced(int bore) => Math.Abs(Mismatch(bore)) > LargestMismatch;

    /// <summary>
    /// The bores, where one with no elevation takes its sounding's, and one with no rating takes a deviation.
    /// </summary>
    public Borehole[] Completed(double unratedDeviation)
    {
        return [.. _bores.Zip(_grounds, Complete)];

        Borehole Complete(Borehole bore, double ground) =>
            bore with
            {
                Elevation = double.IsNaN(bore.Elevation) ? ground : bore.Elevation,
                Uncertainty = IsRated(bore) ? bore.Uncertainty : unratedDeviation,
            };
    }

    private static bool IsRated(Borehole bore) => bore.Uncertainty > 0;

    private static Borehole[] Around(PointSet points, Borehole[] bores, double margin)
    {
        double west = points.Eastings.Min() - margin;
        double east = points.Eastings.Max() + margin;
        double south = points.Northings.Min() - margin;
        double north = points.Northings.Max() + margin;
        return Array.FindAll(bores, bore =>
            bore.Easting >= west && bore.Easting <= east && bore.Northing >= south && bore.Northing <= north
        );
    }

    private double Mismatch(int bore) => _bores[bore].Elevation - _grounds[bore];
}

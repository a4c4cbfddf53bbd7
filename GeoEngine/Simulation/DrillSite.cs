using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>Where a made-up bore is drilled, and the ground there.</summary>
internal sealed record DrillSite(double Easting, double Northing, GroundTruth Truth)
{
    public const int DefaultCount = 12;

    // A driller reports depths and elevations to a tenth of a metre.
    private const int ReportedDecimals = 1;

    /// <summary>Sites at random over the area of a survey, each on a whole metre.</summary>
    public static DrillSite[] Scatter(int count, FlightPlan plan, Site site, Random random)
    {
        int lastLine = (plan.Soundings - 1) / plan.SoundingsPerLine;
        double width = (plan.SoundingsPerLine - 1) * plan.SoundingSpacing;
        double height = lastLine * plan.LineSpacing;

        var sites = new DrillSite[count];
        for (int i = 0; i < count; i++)
        {
            double east = Math.Round(width * random.NextDouble());
            double north = Math.Round(height * random.NextDouble());
            sites[i] = new DrillSite(site.West + east, site.South + north, plan.Geology(east, north));
        }
        return sites;
    }

    /// <summary>A depth or an elevation as a driller would write it down.</summary>
    public static double Reported(double metres) => Math.Round(metres, ReportedDecimals);

    /// <summary>
    /// The lithology down to a depth, as it is reported. Layers that vanish in the rounding are left out.
    /// </summary>
    /// <param name="thicknesses">Metres, of each layer but the last, as the driller saw them.</param>
    public List<LithologyInterval> Intervals(double[] thicknesses, double depth)
    {
        double[] tops = new LayeredEarth(Truth.Earth.Conductivities, thicknesses).Tops();
        List<LithologyInterval> intervals = [];
        for (int layer = 0; layer < tops.Length; layer++)
        {
            double top = Reported(tops[layer]);
            double bottom = Reported(layer + 1 < tops.Length ? Math.Min(depth, tops[layer + 1]) : depth);
            if (bottom > top)
                intervals.Add(new LithologyInterval(top, bottom, Truth.Lithology[layer]));
        }
        return intervals;
    }
}

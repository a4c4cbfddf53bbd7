using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Goes between the total field and the secondary field, for systems that measure in the on-time.</summary>
internal static class PrimaryField
{
    /// <summary>
    /// The geometry that a contractor assumed in deriving separations from the primary field: a receiver that is level
    /// and straight behind (Brodie and Fisher 2008, section A.2.4). Its primary field is the one that the contractor
    /// took out.
    /// </summary>
    public static SoundingGeometry AsTheContractorAssumed(SoundingGeometry measured, double dx, double dz)
    {
        SoundingGeometry assumed = measured;
        assumed[GeometryElement.Dx] = dx;
        assumed[GeometryElement.Dy] = 0;
        assumed[GeometryElement.Dz] = dz;
        assumed[GeometryElement.RxRoll] = 0;
        assumed[GeometryElement.RxPitch] = 0;
        assumed[GeometryElement.RxYaw] = 0;
        return assumed;
    }

    /// <summary>
    /// Makes a sounding's secondary field what is left of its total, after the primary field of its own geometry.
    /// </summary>
    public static void SubtractModelled(Sounding sounding, Instrument instrument, IReadOnlyList<Channel> channels)
    {
        int datum = 0;
        foreach (Channel channel in channels)
        {
            double modelled = instrument.Primary(channel, sounding.Geometry);
            foreach (double share in instrument.PrimaryShares(channel.System))
            {
                sounding.Secondary[datum] += sounding.Primary[datum] - share * modelled;
                datum++;
            }
        }
    }
}

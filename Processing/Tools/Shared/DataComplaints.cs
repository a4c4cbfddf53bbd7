using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Shared;

/// <summary>Puts into words what is wrong with a survey's sign or unit, with the option that mends it.</summary>
internal static class DataComplaints
{
    /// <summary>Null if the channel's data are plausible.</summary>
    public static string? About(DataPlausibility plausibility, SurveyLayout layout, Channel channel)
    {
        string data = layout.Describe(channel);
        if (plausibility.ScaleError != 1)
        {
            return $"{data} is about {plausibility.ScaleError:0e0} times the size that ground can give in the system's "
                + $"unit ({layout.Unit(channel)}). "
                + $"Check --system, or import with --scale {plausibility.LikelyScale:0e0}.";
        }
        if (plausibility.OppositeSign)
        {
            return $"{data} has the opposite sign to the system's convention. Import with the sign reversed: "
                + $"add or remove the - in --column {SurveyLayout.Letter(channel)}=-NAME.";
        }
        return null;
    }
}

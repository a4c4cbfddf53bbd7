using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>The rules by which a fitted model gets its flags.</summary>
internal static class Doubts
{
    /// <summary>S/m: twice sea water. Only brines and ores conduct better.</summary>
    public const double ExtremeConductivity = 10;

    // Of the robust Φd, as multiples of 1 or of a higher target.
    private const double LooseMisfit = 3;
    private const double PoorMisfit = 10;

    // In decades, metres or degrees: this near to a bound is at it.
    private const double Near = 0.01;

    /// <summary>The flags of a model, as it was last linearised.</summary>
    /// <param name="depth">Of investigation, in metres.</param>
    public static SoundingFlags About(WorkingModel model, LayeredEarth earth, double depth, double targetMisfit)
    {
        SoundingFlags flags = AboutFit(model.Misfit / Math.Max(1, targetMisfit));
        if (model.Data.HasOutliers)
            flags |= SoundingFlags.Outliers;
        if (depth == 0 && earth.Count > 1)
            flags |= SoundingFlags.Blind;

        int seen = earth.Tops().Count(top => top <= depth);
        if (AnyAtBound(model, model.Unknowns.Conductivities, seen))
            flags |= SoundingFlags.AtBound;
        else if (earth.Conductivities.Take(seen).Any(conductivity => conductivity > ExtremeConductivity))
            flags |= SoundingFlags.Extreme;

        if (AnyAtBound(model, model.Unknowns.Geometry, model.Unknowns.Geometry.Count))
            flags |= SoundingFlags.GeometryAtBound;
        return flags;
    }

    /// <summary>The flag, if any, for a robust Φd.</summary>
    public static SoundingFlags AboutFit(double misfit) =>
        misfit switch
        {
            > PoorMisfit => SoundingFlags.PoorFit,
            > LooseMisfit => SoundingFlags.LooseFit,
            _ => SoundingFlags.None,
        };

    // Of the first so many members of a block.
    private static bool AnyAtBound(WorkingModel model, ParameterBlock block, int members)
    {
        for (int place = block.Start; place < block.Start + members; place++)
        {
            double value = model.Values[place];
            if (value < model.Norm.Lower[place] + Near || value > model.Norm.Upper[place] - Near)
                return true;
        }
        return false;
    }
}

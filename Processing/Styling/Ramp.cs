using GisAem.Processing.Schema;

namespace GisAem.Processing.Styling;

/// <summary>A run of colours from low values to high ones. Its name is stored with a grid.</summary>
internal enum Ramp
{
    Viridis,
    ViridisReversed,
    Magma,
    Diverging,
    Depth,
    Clay,
}

/// <summary>
/// The colours of each ramp. Viridis and Magma are by Smith and van der Walt (CC0); the rest follow ColorBrewer.
/// </summary>
internal static class Ramps
{
    private static readonly Colour[] Viridis =
    [
        0x440154,
        0x472d7b,
        0x3b528b,
        0x2c728e,
        0x21918c,
        0x28ae80,
        0x5ec962,
        0xaddc30,
        0xfde725,
    ];

    private static readonly Dictionary<Ramp, Colour[]> Colours = new()
    {
        [Ramp.Viridis] = Viridis,
        [Ramp.ViridisReversed] = [.. Viridis.Reverse()],
        [Ramp.Magma] = [0x000004, 0x1d1147, 0x51127c, 0x832681, 0xb73779, 0xe75263, 0xfc8961, 0xfec488, 0xfcfdbf],
        [Ramp.Diverging] = [0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b],
        [Ramp.Depth] = [0xffffd9, 0xedf8b1, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x253494, 0x081d58],
        [Ramp.Clay] = [0xffffe5, 0xfff7bc, 0xfee391, 0xfec44f, 0xfe9929, 0xec7014, 0xcc4c02, 0x993404, 0x662506],
    };

    /// <summary>
    /// The ramp for a quantity by its unit, so that ground which conducts is bright in S/m and in Ω·m alike.
    /// </summary>
    public static Ramp For(string? unit) => unit == Units.OhmMetres ? Ramp.ViridisReversed : Ramp.Viridis;

    /// <summary>The colour at a share of the way along a ramp, from 0 to 1.</summary>
    public static Colour At(Ramp ramp, double share)
    {
        Colour[] colours = Colours[ramp];
        double place = share * (colours.Length - 1);
        int below = Math.Min((int)place, colours.Length - 2);
        return colours[below].Towards(colours[below + 1], place - below);
    }
}

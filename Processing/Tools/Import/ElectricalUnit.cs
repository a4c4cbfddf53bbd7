using GisAem.FileFormats;

namespace GisAem.Processing.Tools.Import;

/// <summary>A unit of conductivity or resistivity, as files spell them.</summary>
/// <param name="Size">In S/m, or in Ω·m.</param>
internal sealed record ElectricalUnit(string Name, double Size, string Spellings, bool IsResistivity = false)
{
    private static readonly ElectricalUnit[] Known =
    [
        new("S/m", 1, "sm sm1 mhom mhosm siemensm siemenspermetre siemenspermeter"),
        new("mS/m", 1e-3, "msm msm1 mmhom mmho mmhosm mmhos"),
        new("dS/m", 0.1, "dsm"),
        new("mS/cm", 0.1, "mscm mmhocm mmhoscm"),
        new("µS/cm", 1e-4, "uscm umhocm umhoscm"),
        new("µS/m", 1e-6, "usm"),
        new("ohm-m", 1, "ohmm ohmmetre ohmmeter ohmmetres ohmmeters", true),
        new("ohm-ft", 0.3048, "ohmft", true),
        new("ohm-cm", 0.01, "ohmcm", true),
    ];

    /// <summary>Null if it is none that we know.</summary>
    public static ElectricalUnit? Find(string? text) =>
        Spelling.Plain(text ?? "").Replace("ω", "ohm", StringComparison.Ordinal).Replace('µ', 'u').Replace('μ', 'u')
            is var plain
            ? Array.Find(Known, unit => unit.Spellings.Split(' ').Contains(plain))
            : null;

    public double ToConductivity(double value) => IsResistivity ? 1 / (Size * value) : value / (1 / Size);
}

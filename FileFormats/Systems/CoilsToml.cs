using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>The part of our TOML that describes a frequency-domain system.</summary>
internal static class CoilsToml
{
    private static readonly Keyword<CoilOrientation>[] Orientations =
    [
        new("HCP", CoilOrientation.Hcp),
        new("VCP", CoilOrientation.Vcp),
        new("VCX", CoilOrientation.Vcx),
    ];

    /// <summary>The system without its geometry and noise, which <see cref="SystemToml"/> reads.</summary>
    public static FrequencyDomainSystem Parse(TomlSection toml, string name)
    {
        toml.Allow("name", "coils", "geometry", "noise");
        return new FrequencyDomainSystem { Name = name, Coils = [.. toml.Sections("coils").Select(ParseCoils)] };
    }

    /// <summary>The line that <see cref="Parse"/> reads back.</summary>
    public static string Write(FrequencyDomainSystem system) =>
        $"coils = {TomlText.List(system.Coils.Select(WriteCoils))}";

    private static Coils ParseCoils(TomlSection coils)
    {
        coils.Allow("frequency", "orientation", "separation");
        double frequency = coils.RequiredNumber("frequency");
        CoilOrientation orientation = coils.Choice("orientation", Orientations) ?? throw coils.Missing("orientation");
        return new Coils(frequency, orientation, coils.RequiredNumber("separation"));
    }

    private static string WriteCoils(Coils coils) =>
        TomlText.InlineTable([
            $"frequency = {Numbers.Format(coils.Frequency)}",
            $"orientation = {TomlText.Word(Orientations, coils.Orientation)}",
            $"separation = {Numbers.Format(coils.Separation)}",
        ]);
}

using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>A frequency-domain system in our TOML, or in GeoBIPy's table.</summary>
internal static class CoilsToml
{
    private static readonly (string Word, CoilOrientation Value)[] Orientations =
    [
        ("HCP", CoilOrientation.Hcp),
        ("VCP", CoilOrientation.Vcp),
        ("VCX", CoilOrientation.Vcx),
    ];

    public static FrequencyDomainSystem Parse(TomlSection toml, string name)
    {
        toml.Allow("name", "coils", "geometry", "noise");
        return new()
        {
            Name = name,
            Coils =
            [
                .. toml.Sections("coils")
                    .Select(coils =>
                    {
                        coils.Allow("frequency", "orientation", "separation");
                        return new Coils(
                            coils.Number("frequency") ?? throw coils.Missing("frequency"),
                            coils.Choice("orientation", Orientations) ?? throw coils.Missing("orientation"),
                            coils.Number("separation") ?? throw coils.Missing("separation")
                        );
                    }),
            ],
        };
    }

    public static string Write(FrequencyDomainSystem system) =>
        $"coils = [{string.Join(", ", system.Coils.Select(coils => $"{{ frequency = {Numbers.Format(coils.Frequency)}, orientation = \"{Orientations[(int)coils.Orientation].Word}\", separation = {Numbers.Format(coils.Separation)} }}"))}]";

    public static bool IsGeoBipy(string path) =>
        TextFile.Lines(path).FirstOrDefault().Text?.TrimStart().StartsWith("freq", StringComparison.OrdinalIgnoreCase)
        == true;

    /// <summary>A row for each coil pair: frequency, then the axis, moment and position of the transmitter and of the receiver.</summary>
    public static FrequencyDomainSystem ReadGeoBipy(string path) =>
        new()
        {
            Name = Path.GetFileNameWithoutExtension(path),
            Coils =
            [
                .. TextFile
                    .ReadAll(path)
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .Skip(1)
                    .Select(line =>
                        line.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                            is [var frequency, var axis, _, var tx, var ty, _, var other, _, var rx, var ry, _]
                        && axis == other
                        && axis is "x" or "y" or "z"
                        && Numbers.ParseList($"{frequency} {tx} {ty} {rx} {ry}") is { } n
                            ? new Coils(
                                n[0],
                                axis == "z" ? CoilOrientation.Hcp
                                    : axis == "x" == Math.Abs(n[3] - n[1]) > Math.Abs(n[4] - n[2]) ? CoilOrientation.Vcx
                                    : CoilOrientation.Vcp,
                                double.Hypot(n[3] - n[1], n[4] - n[2])
                            )
                            : throw new InputException(
                                $"'{path}': '{line}' is no coil pair. It needs eleven values, with both coils on one axis."
                            )
                    ),
            ],
        };
}

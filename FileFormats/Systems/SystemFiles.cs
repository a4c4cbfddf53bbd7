using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>How an Aarhus geometry file relates a system to the gates of a delivery.</summary>
/// <param name="Count">In a delivery that still has those that are removed.</param>
/// <param name="Removed">How many gates of a delivery come before the system's first window.</param>
/// <param name="Factor">What a contractor's data are to be multiplied by.</param>
internal sealed record DeliveredGates(int Channel, int Count, int Removed, double Factor);

internal sealed record SystemFile(EmSystem System, DeliveredGates? Gates = null);

/// <summary>Finds a system by its built-in name or its file.</summary>
internal static class SystemFiles
{
    private const string ResourcePrefix = "system:";

    public static IReadOnlyList<string> BuiltInNames { get; } =
    [
        .. typeof(SystemFiles)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Select(name => name[ResourcePrefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <param name="folder">Against which a relative path is found.</param>
    public static SystemFile[] Load(string nameOrPath, string folder, Action<string> fileRead)
    {
        if (
            BuiltInNames.FirstOrDefault(name => name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase)) is
            { } builtIn
        )
        {
            return [new(BuiltIn(builtIn))];
        }
        string path = Path.Combine(folder, nameOrPath);
        if (!File.Exists(path))
        {
            throw new InputException(
                $"The system '{nameOrPath}' is neither a file nor a built-in name. Give a .stm, .gex or .toml file, or one of: {string.Join(", ", BuiltInNames)}."
            );
        }
        fileRead(path);
        SystemFile[] systems = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".GEX" => GexReader.Read(path),
            ".TOML" => [new(SystemToml.Parse(TextFile.ReadAll(path), path))],
            _ =>
            [
                new(
                    CoilsToml.IsGeoBipy(path)
                        ? CoilsToml.ReadGeoBipy(path)
                        : WithKnownNoise(StmReader.Read(path, fileRead))
                ),
            ],
        };
        Array.ForEach(systems, file => file.System.Validate());
        return systems;
    }

    private static EmSystem BuiltIn(string name)
    {
        using StreamReader reader = new(typeof(SystemFiles).Assembly.GetManifestResourceStream(ResourcePrefix + name)!);
        return SystemToml.Parse(reader.ReadToEnd(), name);
    }

    /// <summary>A .stm file cannot state noise, so one that describes a built-in instrument takes that instrument's.</summary>
    private static TimeDomainSystem WithKnownNoise(TimeDomainSystem system)
    {
        TimeDomainSystem? twin =
            system.NoiseFloors.Count > 0
                ? null
                : BuiltInNames
                    .Select(BuiltIn)
                    .OfType<TimeDomainSystem>()
                    .FirstOrDefault(known =>
                        (known.Output, known.BaseFrequency, known.Normalisation, known.Moment, known.Windows.Count)
                            == (
                                system.Output,
                                system.BaseFrequency,
                                system.Normalisation,
                                system.Moment,
                                system.Windows.Count
                            )
                        && known.Scaling.SequenceEqual(system.Scaling)
                        && known
                            .Windows.Zip(system.Windows)
                            .All(pair => Math.Abs(pair.First.Close / pair.Second.Close - 1) < 0.05)
                    );
        return twin is null
            ? system
            : system with
            {
                NoisePercent = system.NoisePercent ?? twin.NoisePercent,
                NoiseFloors = twin.NoiseFloors,
            };
    }
}

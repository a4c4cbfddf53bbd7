using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>Our own system description, which is also how a workspace keeps a survey's systems.</summary>
internal static class SystemToml
{
    /// <summary>
    /// A frequency-domain system if the text has coils, or else a time-domain one. It is not validated.
    /// </summary>
    /// <param name="source">What messages call the text. It also names a system that has no name of its own.</param>
    public static EmSystem Parse(string text, string source)
    {
        TomlSection toml = TomlSection.Parse(text, source);
        string name = toml.Text("name") ?? Path.GetFileNameWithoutExtension(source);
        EmSystem system = toml.Has("coils") ? CoilsToml.Parse(toml, name) : MomentToml.Parse(toml, name);

        TomlSection? noise = toml.Section("noise");
        noise?.Allow(["percent", .. system.Components.Select(KeyOf)]);
        return system with
        {
            NominalGeometry = GeometryToml.Parse(toml.Section("geometry")),
            NoisePercent = noise?.Number("percent"),
            NoiseFloors = ParseNoiseFloors(noise, system),
        };
    }

    /// <summary>Text that <see cref="Parse"/> reads back as the same system.</summary>
    public static string Write(EmSystem system)
    {
        List<string> lines = [$"name = {TomlSection.Quote(system.Name)}"];
        if (system is FrequencyDomainSystem coils)
            lines.Add(CoilsToml.Write(coils));
        else
            lines.AddRange(MomentToml.Write((TimeDomainSystem)system));
        lines.Add($"geometry = {GeometryToml.Write(system.NominalGeometry)}");

        lines.Add("[noise]");
        if (system.NoisePercent is { } percent)
            lines.Add($"percent = {Numbers.Format(percent)}");
        foreach (var (component, floors) in system.NoiseFloors)
            lines.Add($"{KeyOf(component)} = {TomlText.List(floors)}");
        return string.Join('\n', lines);
    }

    private static string KeyOf(Component component) => component.ToString().ToLowerInvariant();

    /// <summary>A component has a floor for each window or frequency, or one that serves them all.</summary>
    private static Dictionary<Component, double[]> ParseNoiseFloors(TomlSection? noise, EmSystem system)
    {
        Dictionary<Component, double[]> floors = [];
        foreach (Component component in system.Components)
        {
            if (noise is null || !noise.Has(KeyOf(component)))
                continue;

            double[] given = noise.NumberList(KeyOf(component));
            floors[component] = given is [double all] ? [.. Enumerable.Repeat(all, system.Count)] : given;
        }
        return floors;
    }
}

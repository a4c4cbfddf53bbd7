using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>Our own system description, which is also how a workspace keeps a survey's systems. Waveform and windows share one clock.</summary>
internal static class SystemToml
{
    private static readonly (string Word, FieldOutput Value)[] Outputs =
    [
        ("B", FieldOutput.B),
        ("dB/dt", FieldOutput.DbDt),
    ];
    private static readonly (string Word, WindowWeighting Value)[] Weightings =
    [
        ("boxcar", WindowWeighting.Boxcar),
        ("area-under-curve", WindowWeighting.AreaUnderCurve),
        ("linear-taper", WindowWeighting.LinearTaper),
    ];
    private static readonly (string Word, Normalisation Value)[] Normalisations =
    [
        ("none", Normalisation.None),
        ("ppm", Normalisation.Ppm),
        ("ppm-peak-to-peak", Normalisation.PpmPeakToPeak),
    ];

    public static EmSystem Parse(string text, string source)
    {
        TomlSection toml = TomlSection.Parse(text, source);
        string name = toml.Text("name") ?? Path.GetFileNameWithoutExtension(source);
        EmSystem system = toml.Has("coils") ? CoilsToml.Parse(toml, name) : ParseMoment(toml, name);
        TomlSection? noise = toml.Section("noise");
        noise?.Allow(["percent", .. system.Components.Select(Key)]);
        return system with
        {
            NominalGeometry = ReadGeometry(toml.Section("geometry")),
            NoisePercent = noise?.Number("percent"),
            NoiseFloors = system
                .Components.Where(part => noise?.Has(Key(part)) == true)
                .ToDictionary(
                    part => part,
                    part =>
                        noise!.NumberList(Key(part)) switch
                        {
                            [var all] => [.. Enumerable.Repeat(all, system.Count)],
                            var each => each,
                        }
                ),
        };
    }

    public static string Write(EmSystem system)
    {
        string?[] lines =
        [
            $"name = {TomlSection.Quote(system.Name)}",
            system is FrequencyDomainSystem coils ? CoilsToml.Write(coils) : WriteMoment((TimeDomainSystem)system),
            $"geometry = {WriteGeometry(system.NominalGeometry)}",
            "[noise]",
            system.NoisePercent is { } percent ? $"percent = {Numbers.Format(percent)}" : null,
            .. system.NoiseFloors.Select(floor => $"{Key(floor.Key)} = {List(floor.Value)}"),
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string Key(Component component) => component.ToString().ToLowerInvariant();

    private static TimeDomainSystem ParseMoment(TomlSection toml, string name)
    {
        toml.Allow(
            "name",
            "base_frequency",
            "output",
            "moment",
            "scaling",
            "loop_radius",
            "digitising_frequency",
            "window_weighting",
            "low_pass",
            "normalisation",
            "waveform",
            "windows",
            "geometry",
            "reference_geometry",
            "noise"
        );
        TimeWindow[] windows = [.. Table("windows").Select(pair => new TimeWindow(pair.Item1, pair.Item2))];
        return new()
        {
            Name = name,
            BaseFrequency = toml.Number("base_frequency") ?? throw toml.Missing("base_frequency"),
            Output = toml.Choice("output", Outputs) ?? throw toml.Missing("output"),
            Moment = toml.Number("moment") ?? 1,
            Scaling = toml.NumberList("scaling") switch
            {
                [] => [1, 1, 1],
                [var all] => [all, all, all],
                var each => each,
            },
            LoopRadius = toml.Number("loop_radius") ?? 0,
            DigitisingFrequency = toml.Number("digitising_frequency"),
            Weighting = toml.Choice("window_weighting", Weightings) ?? WindowWeighting.Boxcar,
            Filters =
            [
                .. toml.Pairs("low_pass")
                    .Select(pair => new LowPassFilter(pair.Item1, double.IsInteger(pair.Item2) ? (int)pair.Item2 : 0)),
            ],
            Normalisation = toml.Choice("normalisation", Normalisations) ?? Normalisation.None,
            Waveform = [.. Table("waveform").Select(pair => new WaveformPoint(pair.Item1, pair.Item2))],
            Windows = windows,
            ReferenceGeometry = SoundingGeometry.From(ReadGeometry(toml.Section("reference_geometry"))),
        };

        (double, double)[] Table(string key) => toml.Has(key) ? toml.Pairs(key) : throw toml.Missing(key);
    }

    private static string WriteMoment(TimeDomainSystem system)
    {
        string?[] lines =
        [
            $"base_frequency = {Numbers.Format(system.BaseFrequency)}",
            $"output = {Word(Outputs, system.Output)}",
            $"moment = {Numbers.Format(system.Moment)}",
            $"scaling = {List(system.Scaling)}",
            $"loop_radius = {Numbers.Format(system.LoopRadius)}",
            system.DigitisingFrequency is { } rate ? $"digitising_frequency = {Numbers.Format(rate)}" : null,
            $"window_weighting = {Word(Weightings, system.Weighting)}",
            $"normalisation = {Word(Normalisations, system.Normalisation)}",
            $"low_pass = [{string.Join(", ", system.Filters.Select(filter => List([filter.Cutoff, filter.Order])))}]",
            $"waveform = [{string.Join(", ", system.Waveform.Select(point => List([point.Time, point.Current])))}]",
            $"windows = [{string.Join(", ", system.Windows.Select(window => List([window.Open, window.Close])))}]",
            $"reference_geometry = {WriteGeometry(SoundingGeometry.Elements.Select(element => KeyValuePair.Create(element, system.ReferenceGeometry[element])).Where(entry => entry.Value != 0))}",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string Word<T>((string Word, T Value)[] words, T value) =>
        TomlSection.Quote(words.First(entry => entry.Value!.Equals(value)).Word);

    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Numbers.Format))}]";

    private static string WriteGeometry(IEnumerable<KeyValuePair<GeometryElement, double>> elements) =>
        $"{{ {string.Join(", ", elements.Select(entry => $"{SoundingGeometry.NameOf(entry.Key)} = {Numbers.Format(entry.Value)}"))} }}";

    private static Dictionary<GeometryElement, double> ReadGeometry(TomlSection? section)
    {
        section?.Allow(SoundingGeometry.Names);
        return SoundingGeometry
            .Elements.Where(element => section?.Has(SoundingGeometry.NameOf(element)) == true)
            .ToDictionary(element => element, element => section!.Number(SoundingGeometry.NameOf(element))!.Value);
    }
}

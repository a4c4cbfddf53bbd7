using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>Our own system description, which is also how a workspace keeps a survey's systems. Waveform and windows share one clock.</summary>
public static class SystemToml
{
    private static readonly (string Word, FieldOutput Value)[] Outputs = [("B", FieldOutput.B), ("dB/dt", FieldOutput.DbDt)];
    private static readonly (string Word, WindowWeighting Value)[] Weightings = [("boxcar", WindowWeighting.Boxcar), ("area-under-curve", WindowWeighting.AreaUnderCurve), ("linear-taper", WindowWeighting.LinearTaper)];
    private static readonly (string Word, Normalisation Value)[] Normalisations = [("none", Normalisation.None), ("ppm", Normalisation.Ppm), ("ppm-peak-to-peak", Normalisation.PpmPeakToPeak)];
    private static readonly Component[] Axes = [Component.X, Component.Y, Component.Z];

    /// <param name="source">The file, against whose folder the tables that it names are found.</param>
    public static TimeDomainSystem Parse(string text, string source, Action<string> fileRead)
    {
        TomlSection toml = TomlSection.Parse(text, source);
        toml.Allow(
            "name", "base_frequency", "output", "moment", "scaling", "loop_radius", "digitising_frequency", "window_weighting", "low_pass",
            "normalisation", "waveform", "waveform_file", "windows", "windows_file", "geometry", "reference_geometry", "noise");
        string name = toml.Text("name") ?? Path.GetFileNameWithoutExtension(source);
        TomlSection? noise = toml.Section("noise");
        noise?.Allow("percent", "x", "y", "z");
        TimeWindow[] windows = [.. Table("windows").Select(pair => new TimeWindow(pair.Item1, pair.Item2))];
        return new()
        {
            Name = name,
            BaseFrequency = toml.Number("base_frequency") ?? throw toml.Missing("base_frequency"),
            Output = toml.Choice("output", Outputs) ?? throw toml.Missing("output"),
            Moment = toml.Number("moment") ?? 1,
            Scaling = toml.NumberList("scaling") switch { [] => [1, 1, 1], [var all] => [all, all, all], var each => each },
            LoopRadius = toml.Number("loop_radius") ?? 0,
            DigitisingFrequency = toml.Number("digitising_frequency"),
            Weighting = toml.Choice("window_weighting", Weightings) ?? WindowWeighting.Boxcar,
            Filters = [.. toml.Pairs("low_pass").Select(pair => new LowPassFilter(pair.Item1, double.IsInteger(pair.Item2) ? (int)pair.Item2 : 0))],
            Normalisation = toml.Choice("normalisation", Normalisations) ?? Normalisation.None,
            Waveform = [.. Table("waveform").Select(pair => new WaveformPoint(pair.Item1, pair.Item2))],
            Windows = windows,
            NominalGeometry = ReadGeometry(toml.Section("geometry")),
            ReferenceGeometry = SoundingGeometry.From(ReadGeometry(toml.Section("reference_geometry"))),
            NoisePercent = noise?.Number("percent"),
            NoiseFloors = Axes.Where(axis => noise?.Has(axis.ToString()) == true).ToDictionary(axis => axis, axis => noise!.NumberList(axis.ToString()) switch { [var all] => [.. windows.Select(_ => all)], var each => each }),
        };

        (double, double)[] Table(string key) =>
            toml.Text(key + "_file") is { } file ? ReadTable(Path.Combine(Path.GetDirectoryName(source) ?? "", file), name, fileRead)
            : toml.Has(key) ? toml.Pairs(key) : throw toml.Missing(key);
    }

    public static string Write(TimeDomainSystem system)
    {
        string?[] lines =
        [
            $"name = {TomlSection.Quote(system.Name)}",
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
            $"geometry = {WriteGeometry(system.NominalGeometry)}",
            $"reference_geometry = {WriteGeometry(SoundingGeometry.Elements.Select(element => KeyValuePair.Create(element, system.ReferenceGeometry[element])).Where(entry => entry.Value != 0))}",
            "[noise]",
            system.NoisePercent is { } percent ? $"percent = {Numbers.Format(percent)}" : null,
            .. system.NoiseFloors.Select(floor => $"{floor.Key.ToString().ToLowerInvariant()} = {List(floor.Value)}"),
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string Word<T>((string Word, T Value)[] words, T value) => TomlSection.Quote(words.First(entry => entry.Value!.Equals(value)).Word);

    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Numbers.Format))}]";

    private static string WriteGeometry(IEnumerable<KeyValuePair<GeometryElement, double>> elements) =>
        $"{{ {string.Join(", ", elements.Select(entry => $"{SoundingGeometry.NameOf(entry.Key)} = {Numbers.Format(entry.Value)}"))} }}";

    private static Dictionary<GeometryElement, double> ReadGeometry(TomlSection? section)
    {
        section?.Allow(SoundingGeometry.Names);
        return SoundingGeometry.Elements.Where(element => section?.Has(SoundingGeometry.NameOf(element)) == true).ToDictionary(element => element, element => section!.Number(SoundingGeometry.NameOf(element))!.Value);
    }

    /// <summary>The first two columns of numbers, not counting one called gate or window. If the table has a "moment" column, only this system's rows are taken.</summary>
    private static (double, double)[] ReadTable(string path, string system, Action<string> fileRead)
    {
        SourceTable table = SourceTable.Open(path, new() { FileRead = fileRead });
        int? moment = table.Field("moment")?.Columns[0];
        int[] columns = [.. Enumerable.Range(0, table.Columns.Count).Where(c => c != moment && table.Columns[c].Type != Storage.ColumnType.Text && SourceTable.Key(table.Columns[c].Name) is not ("gate" or "window"))];
        (double, double)[] rows = columns.Length < 2 ? [] : [.. table.Rows().Where(row => moment is null || system.Equals(row.Values[moment.Value].Text, StringComparison.OrdinalIgnoreCase))
            .Take(Limits.WaveformPoints + 1).Select(row => (row.Values[columns[0]].Number, row.Values[columns[1]].Number))];
        return rows.Length > 0 ? rows : throw new InputException($"'{path}' needs two columns of numbers{(moment is null ? "" : $", in rows whose moment is the system's name, '{system}'")}.");
    }
}

using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>The part of our TOML that describes a time-domain system. Waveform and windows share one clock.</summary>
internal static class MomentToml
{
    private static readonly string[] Keys =
    [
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
        "noise",
    ];

    private static readonly Keyword<FieldOutput>[] Outputs = [new("B", FieldOutput.B), new("dB/dt", FieldOutput.DbDt)];

    private static readonly Keyword<WindowWeighting>[] Weightings =
    [
        new("boxcar", WindowWeighting.Boxcar),
        new("area-under-curve", WindowWeighting.AreaUnderCurve),
        new("linear-taper", WindowWeighting.LinearTaper),
    ];

    private static readonly Keyword<Normalisation>[] Normalisations =
    [
        new("none", Normalisation.None),
        new("ppm", Normalisation.Ppm),
        new("ppm-peak-to-peak", Normalisation.PpmPeakToPeak),
    ];

    /// <summary>The system without its nominal geometry and noise, which <see cref="SystemToml"/> reads.</summary>
    public static TimeDomainSystem Parse(TomlSection toml, string name)
    {
        toml.Allow(Keys);
        TimeWindow[] windows = [.. RequiredPairs(toml, "windows").Select(row => new TimeWindow(row.First, row.Second))];
        return new TimeDomainSystem
        {
            Name = name,
            BaseFrequency = toml.RequiredNumber("base_frequency"),
            Output = toml.Choice("output", Outputs) ?? throw toml.Missing("output"),
            Moment = toml.Number("moment") ?? 1,
            Scaling = ParseScaling(toml),
            LoopRadius = toml.Number("loop_radius") ?? 0,
            DigitisingFrequency = toml.Number("digitising_frequency"),
            Weighting = toml.Choice("window_weighting", Weightings) ?? WindowWeighting.Boxcar,
            Filters = [.. toml.Pairs("low_pass").Select(ToFilter)],
            Normalisation = toml.Choice("normalisation", Normalisations) ?? Normalisation.None,
            Waveform = [.. RequiredPairs(toml, "waveform").Select(row => new WaveformPoint(row.First, row.Second))],
            Windows = windows,
            ReferenceGeometry = SoundingGeometry.From(GeometryToml.Parse(toml.Section("reference_geometry"))),
        };
    }

    /// <summary>The lines that <see cref="Parse"/> reads back.</summary>
    public static IEnumerable<string> Write(TimeDomainSystem system)
    {
        yield return $"base_frequency = {Numbers.Format(system.BaseFrequency)}";
        yield return $"output = {TomlText.Word(Outputs, system.Output)}";
        yield return $"moment = {Numbers.Format(system.Moment)}";
        yield return $"scaling = {TomlText.List(system.Scaling)}";
        yield return $"loop_radius = {Numbers.Format(system.LoopRadius)}";
        if (system.DigitisingFrequency is { } rate)
            yield return $"digitising_frequency = {Numbers.Format(rate)}";
        yield return $"window_weighting = {TomlText.Word(Weightings, system.Weighting)}";
        yield return $"normalisation = {TomlText.Word(Normalisations, system.Normalisation)}";
        yield return $"low_pass = {WriteRows(system.Filters, filter => [filter.Cutoff, filter.Order])}";
        yield return $"waveform = {WriteRows(system.Waveform, point => [point.Time, point.Current])}";
        yield return $"windows = {WriteRows(system.Windows, window => [window.Open, window.Close])}";
        yield return $"reference_geometry = {WriteNonZero(system.ReferenceGeometry)}";
    }

    private static NumberPair[] RequiredPairs(TomlSection toml, string key)
    {
        if (!toml.Has(key))
            throw toml.Missing(key);
        return toml.Pairs(key);
    }

    /// <summary>One number scales X, Y and Z alike.</summary>
    private static double[] ParseScaling(TomlSection toml) =>
        toml.NumberList("scaling") switch
        {
            [] => [1, 1, 1],
            [double all] => [all, all, all],
            double[] each => each,
        };

    /// <summary>
    /// A filter from a cutoff and an order. An order that is not whole becomes 0, which validation refuses.
    /// </summary>
    private static LowPassFilter ToFilter(NumberPair row) =>
        new(row.First, double.IsInteger(row.Second) ? (int)row.Second : 0);

    private static string WriteRows<T>(IEnumerable<T> rows, Func<T, double[]> numbersOf) =>
        TomlText.List(rows.Select(row => TomlText.List(numbersOf(row))));

    private static string WriteNonZero(SoundingGeometry geometry)
    {
        IEnumerable<GeometryElement> given = SoundingGeometry.Elements.Where(element => geometry[element] != 0);
        return GeometryToml.Write(given.Select(element => KeyValuePair.Create(element, geometry[element])));
    }
}

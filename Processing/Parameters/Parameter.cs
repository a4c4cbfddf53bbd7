using System.Globalization;
using GisAem.FileFormats;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Parameters;

/// <summary>What a parameter holds, which decides its widget in QGIS.</summary>
internal enum ParameterKind
{
    Workspace,
    File,
    OutputFile,
    Folder,
    Layer,
    Source,
    Output,
    Field,
    Expression,
    Number,
    Integer,
    Numbers,
    Text,
    Choice,
    Flag,
    Crs,
    Extent,
    System,
    Columns,
}

internal abstract record Parameter(string Name, ParameterKind Kind, string Help)
{
    /// <summary>Another name that is accepted for it.</summary>
    public string? Alias { get; init; }

    public string? Unit { get; init; }

    /// <summary>As a user would type it.</summary>
    public string? Default { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool Required { get; init; }

    public bool Repeatable { get; init; }

    /// <summary>Given on the command line by its place, without its name.</summary>
    public bool Positional { get; init; }

    /// <summary>Folded away in dialogs and listed last in help.</summary>
    public bool Advanced { get; init; }

    /// <summary>For a layer, the shape it must have; null takes any.</summary>
    public LayerShape? Shape { get; init; }

    /// <summary>For a field or an expression, the parameter that names its layer.</summary>
    public string? Of { get; init; }

    public string Label => Positional ? Name.ToUpperInvariant() : "--" + Name;

    /// <summary>Throws <see cref="InputException"/> for a value that is not allowed.</summary>
    public abstract object? Bind(string[] values, string folder);

    public InputException Invalid(string value, string expected) => new($"{Label} must be {expected}, not '{value}'.");
}

/// <summary>A parameter whose value a tool reads as a <typeparamref name="T"/>.</summary>
internal sealed record Option<T>(
    string Name,
    ParameterKind Kind,
    string Help,
    Func<Parameter, string[], string, T> Parse
) : Parameter(Name, Kind, Help)
{
    public override object? Bind(string[] values, string folder) => Parse(this, values, folder);
}

internal static class Option
{
    public static Option<double> Number(string name, string help, double byDefault) =>
        new(name, ParameterKind.Number, help, (p, values, _) => ToNumber(p, values[0]))
        {
            Default = Numbers.Format(byDefault),
        };

    public static Option<double?> Number(string name, string help) =>
        new(name, ParameterKind.Number, help, (p, values, _) => values is [var text] ? ToNumber(p, text) : null);

    public static Option<int> Integer(string name, string help, int byDefault) =>
        new(name, ParameterKind.Integer, help, (p, values, _) => ToInteger(p, values[0]))
        {
            Default = byDefault.ToString(CultureInfo.InvariantCulture),
        };

    public static Option<int?> Integer(string name, string help) =>
        new(name, ParameterKind.Integer, help, (p, values, _) => values is [var text] ? ToInteger(p, text) : null);

    public static Option<double[]> NumberList(string name, string help) =>
        new(name, ParameterKind.Numbers, help, (p, values, _) =>
            [.. values.SelectMany(Items).Select(item => ToNumber(p, item))]
        )
        {
            Repeatable = true,
        };

    public static Option<bool> Flag(string name, string help) =>
        new(name, ParameterKind.Flag, help, (p, values, _) =>
            values is [var text] && (bool.TryParse(text, out bool on) ? on : throw p.Invalid(text, "true or false"))
        );

    public static Option<string> Choice(string name, string help, params string[] choices) =>
        new(name, ParameterKind.Choice, help, (p, values, _) =>
            p.Choices.FirstOrDefault(choice => Spelling.Plain(choice) == Spelling.Plain(values[0]))
            ?? throw p.Invalid(values[0], $"one of {string.Join(", ", p.Choices)}")
        )
        {
            Choices = choices,
            Default = choices[0],
        };

    /// <summary>One of an enumeration's members, spelt in lower case with hyphens. The first is the default.</summary>
    public static Option<T> Choice<T>(string name, string help)
        where T : struct, Enum
    {
        Option<string> words = Choice(
            name,
            help,
            [.. Enum.GetNames<T>().Select(System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName)]
        );
        return new(name, ParameterKind.Choice, help, (p, values, folder) =>
            Enum.GetValues<T>()[words.Choices.ToList().IndexOf(words.Parse(p, values, folder))]
        )
        {
            Choices = words.Choices,
            Default = words.Default,
        };
    }

    public static Option<string?> Text(string name, string help, ParameterKind kind = ParameterKind.Text) =>
        new(name, kind, help, (_, values, _) => values.FirstOrDefault());

    public static Option<string> RequiredText(string name, string help, ParameterKind kind) =>
        new(name, kind, help, (_, values, _) => values[0]) { Required = true };

    public static Option<string[]> Texts(string name, string help, ParameterKind kind = ParameterKind.Text) =>
        new(name, kind, help, (_, values, _) => values) { Repeatable = true };

    /// <summary>Words, given one at a time or separated by commas.</summary>
    public static Option<string[]> Words(string name, string help) =>
        new(name, ParameterKind.Text, help, (_, values, _) => [.. values.SelectMany(Items)]) { Repeatable = true };

    public static Option<string> Layer(string name, string help, LayerShape? shape = LayerShape.Points) =>
        RequiredText(name, help, ParameterKind.Layer) with
        {
            Shape = shape,
        };

    public static Option<string?> OptionalLayer(string name, string help, LayerShape? shape = LayerShape.Points) =>
        Text(name, help, ParameterKind.Layer) with
        {
            Shape = shape,
        };

    public static Option<string> Output(string help, string byDefault) =>
        new("output", ParameterKind.Output, help, (_, values, _) => LayerNames.Checked(values[0]))
        {
            Default = byDefault,
        };

    public static Option<string> Path(string name, string help, ParameterKind kind) =>
        new(name, kind, help, (_, values, folder) => System.IO.Path.Combine(folder, values[0])) { Required = true };

    public static Option<string?> OptionalPath(string name, string help, ParameterKind kind = ParameterKind.File) =>
        new(name, kind, help, (_, values, folder) =>
            values is [var path] ? System.IO.Path.Combine(folder, path) : null
        );

    public static Option<string[]> Files(string help) =>
        new("files", ParameterKind.File, help, (_, values, folder) =>
            [.. values.Select(path => Workspaces.IsDatabase(path) ? path : System.IO.Path.Combine(folder, path))]
        )
        {
            Required = true,
            Repeatable = true,
            Positional = true,
        };

    public static Option<CoordinateSystem?> Crs(string help) =>
        new("crs", ParameterKind.Crs, help, (_, values, folder) =>
            values is not [var text]
                ? null
                : CoordinateSystem.Parse(
                    text.EndsWith(".prj", StringComparison.OrdinalIgnoreCase)
                        ? TextFile.ReadAll(System.IO.Path.Combine(folder, text))
                        : text
                )
        );

    public static Option<NetTopologySuite.Geometries.Envelope?> Extent(string help) =>
        new("extent", ParameterKind.Extent, help, (p, values, _) => values.Length == 0 ? null
            : values.SelectMany(Items).Select(item => ToNumber(p, item)).ToArray()
                is [var west, var south, var east, var north]
            && west < east
            && south < north
                ? new(west, east, south, north)
            : throw p.Invalid(string.Join(',', values), "west,south,east,north")) { Repeatable = true };

    /// <summary>Splits "name=value".</summary>
    public static (string Name, string Value) Assignment(Parameter parameter, string text, string form) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
            ? (name, value)
            : throw parameter.Invalid(text, form);

    public static double ToNumber(Parameter parameter, string text)
    {
        if (!Numbers.TryParse(text, out double value))
            throw parameter.Invalid(text, text.Contains(',') ? "a number with a decimal point" : "a number");
        return value < parameter.Minimum || value > parameter.Maximum
            ? throw parameter.Invalid(text, Range(parameter))
            : value;
    }

    public static string Range(Parameter p) =>
        (p.Minimum, p.Maximum) switch
        {
            ({ } low, { } high) => $"from {Numbers.Format(low)} to {Numbers.Format(high)}",
            ({ } low, null) => $"at least {Numbers.Format(low)}",
            (null, { } high) => $"at most {Numbers.Format(high)}",
            _ => "",
        };

    private static int ToInteger(Parameter parameter, string text) =>
        ToNumber(parameter, text) is var value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw parameter.Invalid(text, "a whole number");

    private static string[] Items(string text) => text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
}

using System.Globalization;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using Tomlyn;
using Tomlyn.Model;

namespace GisAem.FileFormats.Toml;

/// <summary>A table of a TOML file, read with messages that name the place. In keys, - and _ are alike and case does not count.</summary>
internal sealed class TomlSection
{
    private const int DeepestNesting = 16;
    private readonly TomlTable _table;

    private TomlSection(TomlTable table, string place) => (_table, Place) = (table, place);

    /// <summary>The file and section, for messages.</summary>
    public string Place { get; }

    public IEnumerable<string> Keys => _table.Keys;

    public static TomlSection Parse(string text, string source)
    {
        try
        {
            return new(
                TomlSerializer.Deserialize<TomlTable>(text, new TomlSerializerOptions { MaxDepth = DeepestNesting })
                    ?? [],
                $"'{source}'"
            );
        }
        catch (Exception error)
            when (error
                    is TomlException
                        or InvalidOperationException
                        or ArgumentException
                        or FormatException
                        or OverflowException
            )
        {
            string hint =
                text.AsSpan().ContainsAny("“”‘’") ? " It holds curly quotation marks; TOML needs straight ones."
                : text.Contains('\\') ? " Write Windows paths with / or in 'single quotes'."
                : "";
            throw new InputException(
                $"'{source}' is not valid TOML: {error.Message.Split('\n')[0].Trim().TrimEnd('.')}.{hint}",
                error
            );
        }
    }

    /// <summary>Text as a TOML string.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString()))}\"";

    public void Allow(params IEnumerable<string> keys)
    {
        if (Keys.FirstOrDefault(key => !keys.Any(known => Spelling.Plain(known) == Spelling.Plain(key))) is { } unknown)
            throw new InputException($"{Place}: '{unknown}' is not a known key. {Spelling.Hint(unknown, keys)}");
    }

    public bool Has(string key) => Find(key) is not null;

    public string? Text(string key) =>
        Find(key) switch
        {
            null => null,
            TomlArray or TomlTable or TomlTableArray => throw Invalid(key, "one value"),
            var value => Scalar(value),
        };

    /// <summary>One value or an array, as text. A table gives "key=value" for each of its entries.</summary>
    public string[] Texts(string key) =>
        Find(key) switch
        {
            null => [],
            TomlTable table =>
            [
                .. table.SelectMany(entry =>
                    (entry.Value as TomlArray ?? [entry.Value]).Select(value =>
                        $"{entry.Key}={Scalar(value) ?? throw Invalid(key, "a table of plain values")}"
                    )
                ),
            ],
            var value =>
            [
                .. (value as TomlArray ?? [value]).Select(item =>
                    Scalar(item) ?? throw Invalid(key, "a value or a list of values")
                ),
            ],
        };

    public double? Number(string key) =>
        Find(key) is { } value ? ToNumber(value) ?? throw Invalid(key, "a number") : null;

    public double[] NumberList(string key) =>
        Find(key) is { } value
            ?
            [
                .. (value as TomlArray ?? [value]).Select(item =>
                    ToNumber(item) ?? throw Invalid(key, "a list of numbers")
                ),
            ]
            : [];

    public (double, double)[] Pairs(string key) =>
        Find(key) switch
        {
            null => [],
            TomlArray rows =>
            [
                .. rows.Select(row =>
                    row is TomlArray { Count: 2 } pair
                    && ToNumber(pair[0]) is { } first
                    && ToNumber(pair[1]) is { } second
                        ? (first, second)
                        : throw Invalid(key, "a list of pairs, such as [[0, 1], [1e-5, 0]]")
                ),
            ],
            _ => throw Invalid(key, "a list of pairs"),
        };

    public T? Choice<T>(string key, IEnumerable<(string Word, T Value)> choices)
        where T : struct =>
        Text(key) is not { } text
            ? null
            : choices
                .Where(choice => Spelling.Plain(choice.Word) == Spelling.Plain(text))
                .Select(choice => (T?)choice.Value)
                .FirstOrDefault()
                ?? throw Invalid(key, string.Join(" or ", choices.Select(choice => $"\"{choice.Word}\"")));

    public TomlSection? Section(string key) =>
        Find(key) switch
        {
            null => null,
            TomlTable table => new(table, $"{Place}, [{key}]"),
            _ => throw Invalid(key, $"a section headed [{key}]"),
        };

    public TomlSection[] Sections(string key) =>
        Find(key) switch
        {
            null => [],
            System.Collections.IEnumerable items and (TomlTableArray or TomlArray) =>
            [
                .. items
                    .Cast<object>()
                    .Select(
                        (item, i) =>
                            new TomlSection(
                                item as TomlTable ?? throw Invalid(key, $"sections headed [[{key}]]"),
                                $"{Place}, {key} {i + 1}"
                            )
                    ),
            ],
            _ => throw Invalid(key, $"sections headed [[{key}]], with double brackets"),
        };

    public InputException Missing(string key) => new($"{Place}: '{key}' is missing.");

    private static string? Scalar(object? value) =>
        value switch
        {
            string text => text,
            bool flag => flag ? "true" : "false",
            double number => Numbers.Format(number),
            TomlArray or TomlTable or TomlTableArray or null => null,
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static double? ToNumber(object? value) =>
        Numbers.TryParse(Scalar(value), out double number) ? number : null;

    private object? Find(string key) =>
        _table.FirstOrDefault(entry => Spelling.Plain(entry.Key) == Spelling.Plain(key)).Value;

    private InputException Invalid(string key, string expected) => new($"{Place}: '{key}' must be {expected}.");
}

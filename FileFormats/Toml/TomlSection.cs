using System.Globalization;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using Tomlyn;
using Tomlyn.Model;

namespace GisAem.FileFormats.Toml;

/// <summary>
/// A table of a TOML file, read with messages that name the place. In keys, - and _ are alike and case does not count.
/// A key that is absent gives null or an empty list; one with the wrong kind of value is refused.
/// </summary>
internal sealed class TomlSection
{
    // Deeper nesting is refused before it can exhaust the stack.
    private const int DeepestNesting = 16;

    private readonly TomlTable _table;

    private TomlSection(TomlTable table, string place)
    {
        _table = table;
        Place = place;
    }

    /// <summary>The file and section, for messages.</summary>
    public string Place { get; }

    /// <summary>The section's keys, as they are written.</summary>
    public IEnumerable<string> Keys => _table.Keys;

    /// <summary>The top level of a document.</summary>
    /// <param name="source">What messages call the document.</param>
    public static TomlSection Parse(string text, string source)
    {
        try
        {
            TomlSerializerOptions options = new() { MaxDepth = DeepestNesting };
            return new TomlSection(TomlSerializer.Deserialize<TomlTable>(text, options) ?? [], $"'{source}'");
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
            string reason = error.Message.Split('\n')[0].Trim().TrimEnd('.');
            throw new InputException($"'{source}' is not valid TOML: {reason}.{LikelyCause(text)}", error);
        }
    }

    /// <summary>Text as a TOML string.</summary>
    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    /// <summary>Refuses any other key, with a hint at the one that was meant.</summary>
    public void Allow(params IEnumerable<string> keys)
    {
        string? unknown = Keys.FirstOrDefault(key => !keys.Any(known => AreAlike(known, key)));
        if (unknown is not null)
            throw new InputException($"{Place}: '{unknown}' is not a known key. {Spelling.Hint(unknown, keys)}");
    }

    public bool Has(string key) => Find(key) is not null;

    /// <summary>One value of any type, as text.</summary>
    public string? Text(string key) =>
        Find(key) switch
        {
            null => null,
            TomlArray or TomlTable or TomlTableArray => throw Invalid(key, "one value"),
            object value => AsText(value),
        };

    /// <summary>One value or an array, as text. A table gives "key=value" for each of its entries.</summary>
    public string[] Texts(string key)
    {
        object? value = Find(key);
        if (value is null)
            return [];
        if (value is not TomlTable table)
            return ItemsAsText(value, key, expected: "a value or a list of values");

        List<string> entries = [];
        foreach (var (name, entry) in table)
        {
            string[] items = ItemsAsText(entry, key, expected: "a table of plain values");
            entries.AddRange(items.Select(item => $"{name}={item}"));
        }
        return [.. entries];
    }

    /// <summary>A finite number, which may be in quotes.</summary>
    public double? Number(string key) => Find(key) is { } value ? ToNumber(value, key, expected: "a number") : null;

    /// <summary>A number that must be given.</summary>
    public double RequiredNumber(string key) => Number(key) ?? throw Missing(key);

    /// <summary>One number or an array of them.</summary>
    public double[] NumberList(string key)
    {
        if (Find(key) is not { } value)
            return [];
        return [.. Items(value).Select(item => ToNumber(item, key, expected: "a list of numbers"))];
    }

    /// <summary>An array whose members are arrays of two numbers.</summary>
    public NumberPair[] Pairs(string key) =>
        Find(key) switch
        {
            null => [],
            TomlArray rows => [.. rows.Select(row => ToPair(row, key))],
            _ => throw Invalid(key, "a list of pairs"),
        };

    /// <summary>What the given word stands for. Letter case and punctuation do not count.</summary>
    public T? Choice<T>(string key, Keyword<T>[] choices)
        where T : struct
    {
        if (Text(key) is not { } text)
            return null;
        if (Array.Find(choices, choice => AreAlike(choice.Word, text)) is { } chosen)
            return chosen.Value;
        throw Invalid(key, string.Join(" or ", choices.Select(choice => $"\"{choice.Word}\"")));
    }

    /// <summary>The table headed [key], or given inline.</summary>
    public TomlSection? Section(string key) =>
        Find(key) switch
        {
            null => null,
            TomlTable table => new TomlSection(table, $"{Place}, [{key}]"),
            _ => throw Invalid(key, $"a section headed [{key}]"),
        };

    /// <summary>The tables headed [[key]], or given inline in an array.</summary>
    public TomlSection[] Sections(string key)
    {
        object?[] items = Find(key) switch
        {
            null => [],
            TomlTableArray headed => [.. headed],
            TomlArray inline => [.. inline],
            _ => throw Invalid(key, $"sections headed [[{key}]], with double brackets"),
        };
        if (!items.All(item => item is TomlTable))
            throw Invalid(key, $"sections headed [[{key}]]");

        return [.. items.Cast<TomlTable>().Select((table, i) => new TomlSection(table, $"{Place}, {key} {i + 1}"))];
    }

    /// <summary>The refusal of a section that lacks a key.</summary>
    public InputException Missing(string key) => new($"{Place}: '{key}' is missing.");

    /// <summary>A sentence on the commonest mistakes, after a space; or nothing.</summary>
    private static string LikelyCause(string text)
    {
        if (text.AsSpan().ContainsAny("“”‘’"))
            return " It holds curly quotation marks; TOML needs straight ones.";
        return text.Contains('\\') ? " Write Windows paths with / or in 'single quotes'." : "";
    }

    private static string Escape(char letter)
    {
        if (letter is '"' or '\\')
            return $"\\{letter}";
        return char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString();
    }

    private static bool AreAlike(string first, string second) => Spelling.Plain(first) == Spelling.Plain(second);

    /// <summary>The members of an array, or else the value alone.</summary>
    private static TomlArray Items(object value) => value as TomlArray ?? [value];

    /// <summary>Null for anything but a single value.</summary>
    private static string? AsText(object? value) =>
        value switch
        {
            string text => text,
            bool flag => flag ? "true" : "false",
            double number => Numbers.Format(number),
            TomlArray or TomlTable or TomlTableArray or null => null,
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private object? Find(string key) => _table.FirstOrDefault(entry => AreAlike(entry.Key, key)).Value;

    private string[] ItemsAsText(object value, string key, string expected)
    {
        string?[] texts = [.. Items(value).Select(AsText)];
        if (texts.Any(text => text is null))
            throw Invalid(key, expected);
        return texts!;
    }

    private double ToNumber(object? value, string key, string expected)
    {
        if (!Numbers.TryParse(AsText(value), out double number))
            throw Invalid(key, expected);
        return number;
    }

    private NumberPair ToPair(object? row, string key)
    {
        const string Expected = "a list of pairs, such as [[0, 1], [1e-5, 0]]";
        if (row is not TomlArray { Count: 2 } pair)
            throw Invalid(key, Expected);
        return new NumberPair(ToNumber(pair[0], key, Expected), ToNumber(pair[1], key, Expected));
    }

    private InputException Invalid(string key, string expected) => new($"{Place}: '{key}' must be {expected}.");
}

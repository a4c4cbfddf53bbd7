using GisAem.FileFormats.Text;

namespace GisAem.FileFormats.Toml;

/// <summary>Values as TOML writes them, each on one line.</summary>
internal static class TomlText
{
    /// <summary>An array of values that are TOML already.</summary>
    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>An array of numbers that read back the same.</summary>
    public static string List(IEnumerable<double> numbers) => List(numbers.Select(Numbers.Format));

    /// <summary>A table in braces, from entries such as "x = 1".</summary>
    public static string InlineTable(IEnumerable<string> entries) => $"{{ {string.Join(", ", entries)} }}";

    /// <summary>The word that stands for a value, in quotes.</summary>
    public static string Word<T>(Keyword<T>[] keywords, T value)
        where T : struct => TomlSection.Quote(keywords.First(keyword => keyword.Value.Equals(value)).Word);
}

using System.Buffers;
using GisAem.Storage;

namespace GisAem.FileFormats.Delimited;

/// <summary>Writes RFC 4180 text with decimal points, whatever the locale.</summary>
internal static class CsvWriter
{
    // Semicolons and tabs too, so that a reader which guesses the delimiter cannot split the cell.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>Writes one line, which ends in \n on every system. A null is an empty cell.</summary>
    public static void WriteRow(TextWriter writer, IEnumerable<Value> values)
    {
        IEnumerable<string?> cells = values.Select(value =>
            value.Type == ColumnType.Text ? Escape(value.Text!) : value.Text
        );
        writer.Write(string.Join(',', cells));
        writer.Write('\n');
    }

    /// <summary>Text in quotation marks, with its own doubled.</summary>
    public static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Escape(string text)
    {
        string guarded = FormulaGuard.Add(text);
        bool looksLikeComment = CommentLine.StartsWithMark(guarded);
        return looksLikeComment || guarded.AsSpan().ContainsAny(NeedQuotes) ? Quote(guarded) : guarded;
    }
}

using System.Buffers;
using GisAem.Storage;

namespace GisAem.FileFormats.Csv;

/// <summary>RFC 4180 text with decimal points, whatever the locale.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void WriteRow(TextWriter writer, IEnumerable<Value> values)
    {
        writer.Write(
            string.Join(',', values.Select(value => value.Type == ColumnType.Text ? Escape(value.Text!) : value.Text))
        );
        writer.Write('\n');
    }

    private static string Escape(string text)
    {
        // An apostrophe keeps a spreadsheet from running text as a formula; our reader takes it off again.
        if (
            text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            && !double.IsFinite(((Value)text).Number)
        )
        {
            text = "'" + text;
        }
        return text.AsSpan().ContainsAny(NeedQuotes) || text is ['#' or '/' or '%' or '!', ..]
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}

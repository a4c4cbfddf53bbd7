using System.Globalization;
using System.Text;
using ExcelDataReader;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Databases;

/// <summary>Excel sheets as lines of tab-separated text, so that the one text reader finds their titles, headings and types.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognises(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLSB" or ".XLS";

    public static List<string> Sheets(string path)
    {
        using IExcelDataReader reader = Open(path);
        List<string> names = [];
        do names.AddRange(reader.FieldCount > 0 ? [reader.Name] : []);
        while (Guarded(path, reader.NextResult));
        return names.Count > 0 ? names : throw new InputException($"'{path}' holds no data.");
    }

    public static SourceTable Table(string path, string sheet, ReadOptions options) =>
        new DelimitedTable(path, options, Lines(path, sheet));

    private static IEnumerable<(long, string)> Lines(string path, string sheet)
    {
        using IExcelDataReader reader = Open(path);
        while (reader.Name != sheet)
            Guarded(path, reader.NextResult);
        for (long number = 1; Guarded(path, reader.Read); number++)
        {
            yield return (
                number,
                string.Join('\t', Enumerable.Range(0, reader.FieldCount).Select(c => Cell(reader.GetValue(c))))
            );
        }
    }

    // An exponent keeps a number such as 1.234 from passing for one with a thousands separator.
    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            double number => Numbers.Format(number) is var text && NumberShapes.Of(text) == NumberShape.DoubtfulPoint
                ? text + "e0"
                : text,
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            _ =>
                $"\"{Convert.ToString(value, CultureInfo.InvariantCulture)!.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        };

    private static IExcelDataReader Open(string path)
    {
        FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            return Guarded(path, () => ExcelReaderFactory.CreateReader(stream));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    // The library reports a damaged file with whatever exception its parsing meets.
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException(
                $"'{path}' cannot be read as an Excel workbook ({error.Message}). Save it again, or as CSV.",
                error
            );
        }
    }
}

using System.Globalization;
using System.Text;
using ExcelDataReader;
using GisAem.FileFormats.Delimited;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Excel;

/// <summary>
/// Excel sheets as lines of tab-separated text, so that the one text reader finds their titles, headings and types.
/// </summary>
internal static class Workbook
{
    // Old workbooks keep their text in Windows code pages, which .NET does not load by itself.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Goes by the extension alone.</summary>
    public static bool Recognises(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLSB" or ".XLS";

    /// <summary>The sheets that hold anything. A workbook with none is refused.</summary>
    public static List<string> SheetNames(string path)
    {
        using IExcelDataReader reader = OpenReader(path);
        List<string> names = [];
        do
        {
            if (reader.FieldCount > 0)
                names.Add(reader.Name);
        } while (Guarded(path, reader.NextResult));

        if (names.Count == 0)
            throw new InputException($"'{path}' holds no data.");
        return names;
    }

    /// <summary>Opens one of the <see cref="SheetNames"/>.</summary>
    public static SourceTable Open(string path, string sheet, ReadOptions options) =>
        new DelimitedTable(path, Lines(path, sheet), options);

    private static IEnumerable<TextLine> Lines(string path, string sheet)
    {
        using IExcelDataReader reader = OpenReader(path);
        while (reader.Name != sheet)
            Guarded(path, reader.NextResult);

        long number = 0;
        while (Guarded(path, reader.Read))
        {
            number++;
            IEnumerable<string> cells = Enumerable
                .Range(0, reader.FieldCount)
                .Select(i => CellText(reader.GetValue(i)));
            yield return new TextLine(number, string.Join('\t', cells));
        }
    }

    private static string CellText(object? value) =>
        value switch
        {
            null => "",
            double number => NumberText(number),
            DateTime time => TimeText(time),
            _ => CsvWriter.Quote(Convert.ToString(value, CultureInfo.InvariantCulture)!.ReplaceLineEndings(" ")),
        };

    private static string NumberText(double number)
    {
        // An exponent keeps a number such as 1.234 from passing for one with a thousands separator.
        string text = Numbers.Format(number);
        return NumberShapes.Of(text) == NumberShape.DoubtfulPoint ? text + "e0" : text;
    }

    /// <summary>A time in ISO 8601, without the time of day if that is midnight.</summary>
    private static string TimeText(DateTime time) =>
        time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    private static IExcelDataReader OpenReader(string path)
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

    /// <summary>The library reports a damaged file with whatever exception its parsing meets.</summary>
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

using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Detection;

/// <summary>Opens a file of any known format as a table.</summary>
internal static class TableFiles
{
    /// <summary>The table of a file. Of a workbook or database it is the first, and a note says so.</summary>
    public static SourceTable Open(string path, ReadOptions options)
    {
        TextFile.RequireFile(path);
        NamedTable[] tables = NamedTable.In(path, options);
        if (tables.Length == 0)
            throw new InputException($"'{path}' holds no data.");

        if (tables.Length > 1)
        {
            string file = Path.GetFileName(path);
            options.Note($"'{file}' has {tables.Length} tables; the first, '{tables[0].Name}', was read.");
        }
        return tables[0].Open();
    }
}

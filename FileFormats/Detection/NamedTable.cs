using GisAem.FileFormats.Databases;
using GisAem.FileFormats.Gdf2;
using GisAem.FileFormats.Las;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;

namespace GisAem.FileFormats.Detection;

/// <summary>A table that is not opened until it is wanted.</summary>
internal sealed record NamedTable(string Name, Func<SourceTable> Open)
{
    private static readonly string[] DataExtensions = [".CSV", ".TXT", ".TSV", ".TAB", ".XLSX", ".XLS", ".LAS", ".CON"],
        Bookkeeping = ["gpkg_", "rtree_", "sqlite_", "gisaem_", "layer_styles", "qgis_projects"];

    /// <summary>The files of a folder, the sheets of a workbook, the tables of a database, or a plain file itself.</summary>
    public static NamedTable[] In(string path, ReadOptions options)
    {
        if (Directory.Exists(path))
        {
            options.FileRead(path);
            return
            [
                .. Directory
                    .EnumerateFiles(path)
                    .Where(file =>
                        DataExtensions.Contains(Path.GetExtension(file).ToUpperInvariant())
                        && Path.GetFileName(file) is not ['.' or '~', ..]
                    )
                    .Order(StringComparer.Ordinal)
                    .SelectMany(file => In(file, options)),
            ];
        }
        TextFile.RequireFile(path);
        string stem = Path.GetFileNameWithoutExtension(path);
        return Workbook.Recognises(path) && Workbook.Sheets(path) is var sheets
                ?
                [
                    .. sheets.Select(sheet => new NamedTable(sheets.Count > 1 ? sheet : stem, () =>
                        Workbook.Table(path, sheet, options)
                    )),
                ]
            : AccessFile.Recognises(path)
                ?
                [
                    .. AccessFile
                        .Names(path)
                        .Select(table => new NamedTable(table, () => AccessFile.Table(path, table, options))),
                ]
            : SqliteTable.Recognises(path)
                ?
                [
                    .. SqliteTable
                        .Names(path)
                        .Where(table => !Bookkeeping.Any(start => table.StartsWith(start, StringComparison.Ordinal)))
                        .Select(table => new NamedTable(table, () => new SqliteTable(path, table, options))),
                ]
            :
            [
                new(stem, () =>
                    (SourceTable?)Gdf2Table.TryOpen(path, options)
                    ?? (LasTable.Recognises(path) ? new LasTable(path, options) : new DelimitedTable(path, options))
                ),
            ];
    }
}

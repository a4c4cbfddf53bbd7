using GisAem.FileFormats.Tables;

namespace GisAem.Tests.FileFormats;

/// <summary>Shows what a reader found in a form that is short to expect.</summary>
internal static class SourceTableText
{
    /// <summary>Each row, with '|' between its values. A missing value is empty.</summary>
    public static string[] Lines(this SourceTable table) =>
        [.. table.Rows().Select(row => string.Join('|', row.Values))];
}

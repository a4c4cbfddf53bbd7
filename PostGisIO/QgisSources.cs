namespace GisAem.PostGisIO;

/// <summary>Spells a table's address as QGIS's providers for PostgreSQL want it.</summary>
internal static class QgisSources
{
    /// <summary>Such as <c>dbname='gis' key='fid' srid=25832 type=Point table="aem"."survey" (geom)</c>.</summary>
    public static string Of(Address address, StoredTable table)
    {
        List<string> parts =
        [
            .. address.SettingsForQgis().Select(setting => $"{setting.Key}={Quote(setting.Value, '\'')}"),
        ];
        if (table.Key is not null)
            parts.Add($"key={Quote(table.Key, '\'')}");
        if (table.Spatial is { Srid: not SpatialColumn.NoSrid } located)
            parts.Add($"srid={located.Srid}");
        if (table.Spatial?.GeometryType is { } type and not "Geometry")
            parts.Add($"type={type}");
        parts.Add($"table={Quote(address.Schema, '"')}.{Quote(table.Layer.Name, '"')}");
        if (table.Spatial is not null)
            parts.Add($"({Escape(table.Spatial.Name, ')')})");
        return string.Join(' ', parts);
    }

    private static string Quote(string text, char mark) => $"{mark}{Escape(text, mark)}{mark}";

    /// <summary>Puts a backslash before each backslash, and before the mark that would end the text.</summary>
    private static string Escape(string text, char closingMark) =>
        text.Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace($"{closingMark}", $"\\{closingMark}", StringComparison.Ordinal);
}

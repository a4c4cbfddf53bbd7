using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;

namespace GisAem.GeoPackageIO;

/// <summary>
/// Keeps track of a layer that is renamed in QGIS, which does not tell gisaem_layers. The key of the layer's table is
/// named after the id of its row there, and that name stays in the table's definition.
/// </summary>
internal static class LayerStamp
{
    /// <summary>The clause that names the key of a layer which has just been registered.</summary>
    public static string For(Database database, string layer) =>
        Clause(database.Scalar("SELECT id FROM gisaem_layers WHERE name = ?", layer));

    /// <summary>Of the rows of gisaem_layers, the one that a table was made for under another name; or null.</summary>
    public static StoredRow? FindRow(Database database, string table, List<StoredRow> ours)
    {
        if (database.Scalar("SELECT sql FROM sqlite_master WHERE name = ?", table).Text is not { } definition)
            return null;
        return ours.Find(row => definition.Contains(Clause(row["id"]), StringComparison.Ordinal));
    }

    /// <summary>Frees the old name of each layer that was renamed, without losing what we know of it.</summary>
    public static void FollowRenames(Database database)
    {
        const string Orphans = "SELECT id FROM gisaem_layers WHERE name NOT IN (SELECT name FROM ws.sqlite_master)";
        const string Rename = """
            UPDATE OR REPLACE gisaem_layers SET name = m.name, output = m.name, title = NULL
            FROM ws.sqlite_master m WHERE id = ? AND instr(m.sql, ?)
            """;
        foreach (StoredRow orphan in database.Rows(Orphans))
            database.Execute(Rename, orphan["id"], Clause(orphan["id"]));
    }

    // The final space keeps the stamp of layer 1 from being found in that of layer 12.
    private static string Clause(Value id) => $"CONSTRAINT gisaem_layer_{id} ";
}

using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;

namespace GisAem.GeoPackageIO;

/// <summary>
/// The triggers that the GeoPackage standard prescribes, which keep a spatial index right when QGIS edits its layer.
/// </summary>
internal static class IndexTriggers
{
    // GeoPackage 1.4, which replaced update1 by update6 and update7, and update3 by update5.
    private const int RevisedVersion = 10400;

    private const string SameKey = "OLD.fid = NEW.fid";
    private const string OtherKey = "OLD.fid != NEW.fid";
    private const string HadGeometry = "(OLD.geom NOTNULL AND NOT ST_IsEmpty(OLD.geom))";
    private const string HadNone = "(OLD.geom ISNULL OR ST_IsEmpty(OLD.geom))";
    private const string HasGeometry = "(NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom))";
    private const string HasNone = "(NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))";

    private const string NewEntry =
        "(NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom))";
    private const string NewBox =
        "minx = ST_MinX(NEW.geom), maxx = ST_MaxX(NEW.geom), miny = ST_MinY(NEW.geom), maxy = ST_MaxY(NEW.geom)";

    /// <summary>Creates those of the version of the standard that the workspace declares.</summary>
    public static void Create(Database database, string layer, string indexName)
    {
        string index = Catalogue.Quote(indexName);
        string put = $"INSERT OR REPLACE INTO {index} VALUES {NewEntry};";
        string add = $"INSERT INTO {index} VALUES {NewEntry};";
        string move = $"UPDATE {index} SET {NewBox} WHERE id = NEW.fid;";
        string remove = $"DELETE FROM {index} WHERE id = OLD.fid;";
        string removeBoth = $"DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);";
        bool isRevised = database.Scalar("PRAGMA ws.user_version").Number >= RevisedVersion;

        Trigger("insert", "INSERT", HasGeometry, put);
        if (isRevised)
        {
            Trigger("update6", "UPDATE OF geom", $"{SameKey} AND {HasGeometry} AND {HadGeometry}", move);
            Trigger("update7", "UPDATE OF geom", $"{SameKey} AND {HasGeometry} AND {HadNone}", add);
        }
        else
        {
            Trigger("update1", "UPDATE OF geom", $"{SameKey} AND {HasGeometry}", put);
        }
        Trigger("update2", "UPDATE OF geom", $"{SameKey} AND {HasNone}", remove);
        Trigger(isRevised ? "update5" : "update3", "UPDATE", $"{OtherKey} AND {HasGeometry}", $"{remove} {put}");
        Trigger("update4", "UPDATE", $"{OtherKey} AND {HasNone}", removeBoth);
        Trigger("delete", "DELETE", "OLD.geom NOTNULL", remove);

        void Trigger(string suffix, string change, string condition, string action)
        {
            string name = Catalogue.Quote($"{indexName}_{suffix}");
            string table = Catalogue.Quote(layer);
            database.Execute($"CREATE TRIGGER ws.{name} AFTER {change} ON {table} WHEN {condition} BEGIN {action} END");
        }
    }
}

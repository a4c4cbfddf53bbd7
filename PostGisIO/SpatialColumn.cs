using GisAem.Storage;

namespace GisAem.PostGisIO;

/// <summary>The column of a table that holds its geometry, geography or raster.</summary>
/// <param name="GeometryType">As it is declared, without Z or M; null if none is.</param>
/// <param name="Srid">PostGIS's number for the coordinate system: that of the column, or else of some row.</param>
/// <param name="DeclaresSrid">If not, the rows may be in several systems.</param>
internal sealed record SpatialColumn(string Name, string? GeometryType, int Srid, bool DeclaresSrid)
{
    /// <summary>What PostGIS has for coordinates in no known system.</summary>
    public const int NoSrid = 0;

    /// <summary>SQL for a row's geometry in the system <see cref="Srid"/>.</summary>
    public string GeometrySql()
    {
        string own = $"{Catalogue.Quote(Name)}::geometry";
        if (DeclaresSrid || Srid == NoSrid)
            return own;
        return $"(CASE ST_SRID({own}) WHEN {NoSrid} THEN ST_SetSRID({own}, {Srid}) ELSE ST_Transform({own}, "
            + $"{Srid}) END)";
    }
}

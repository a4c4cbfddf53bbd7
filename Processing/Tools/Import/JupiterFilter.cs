using GisAem.FileFormats.Text;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// The SQL conditions that fetch from a live Jupiter only the bores in an area, and those whose position is yet to be
/// converted, which may lie there too.
/// </summary>
internal sealed class JupiterFilter
{
    private readonly LayerInfo _collars;
    private readonly string _collarCondition;

    private JupiterFilter(LayerInfo collars, string collarCondition)
    {
        _collars = collars;
        _collarCondition = collarCondition;
    }

    /// <summary>Null if the tables are not Jupiter's, or if no area is asked for.</summary>
    /// <param name="findArea">
    /// Gives the area in Jupiter's own system. It is called only if the tables are Jupiter's.
    /// </param>
    public static JupiterFilter? Of(LayerInfo[] tables, Func<Envelope?> findArea)
    {
        LayerInfo? collars = Array.Find(tables, table =>
            table.Name.Equals(Jupiter.CollarTable, StringComparison.OrdinalIgnoreCase)
        );
        if (collars is null)
            return null;

        Column? easting = Find(collars, Jupiter.Easting);
        Column? northing = Find(collars, Jupiter.Northing);
        if (easting is not { Type: not ColumnType.Text } || northing is not { Type: not ColumnType.Text })
            return null;

        return findArea() is { } area ? new JupiterFilter(collars, InAreaOrUnconverted(easting, northing, area)) : null;
    }

    /// <summary>The condition on a table's rows; null for a table that does not name bores.</summary>
    public string? ConditionFor(LayerInfo table)
    {
        if (table == _collars)
            return _collarCondition;
        if (Find(table, Jupiter.Key) is not { } key || Find(_collars, Jupiter.Key) is not { } collarKey)
            return null;

        string wantedBores =
            $"SELECT {PlainKey(collarKey)} FROM {Catalogue.Quote(_collars.Name)} WHERE {_collarCondition}";
        return $"{PlainKey(key)} IN ({wantedBores})";
    }

    private static Column? Find(LayerInfo table, string name) => table.Columns.ElementAtOrDefault(table.IndexOf(name));

    // The tables need not pad a DGU number alike.
    private static string PlainKey(Column key) => $"upper(replace({Catalogue.Quote(key.Name)}::text, ' ', ''))";

    private static string InAreaOrUnconverted(Column easting, Column northing, Envelope area)
    {
        string x = Catalogue.Quote(easting.Name);
        string y = Catalogue.Quote(northing.Name);
        string inArea = $"{Between(x, area.MinX, area.MaxX)} AND {Between(y, area.MinY, area.MaxY)}";
        return $"({inArea}) OR NOT coalesce({x} > 0 AND {y} > 0, false)";
    }

    private static string Between(string column, double low, double high) =>
        $"{column} BETWEEN {Numbers.Format(low)} AND {Numbers.Format(high)}";
}

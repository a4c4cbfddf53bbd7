using GisAem.FileFormats.Tables;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>The names in Jupiter, the national borehole database of Denmark.</summary>
internal static class Jupiter
{
    /// <summary>ETRS89 / UTM zone 32N, into which Jupiter converts the positions that are reported to it.</summary>
    public const int Epsg = 25832;

    // Tables.
    public const string CollarTable = "borehole";
    public const string IntervalTable = "lithsamp";

    /// <summary>The column of every table that holds a bore's DGU number.</summary>
    public const string Key = "BOREHOLENO";

    // Columns of the collars: the position as converted, and as it was reported.
    public const string Easting = "XUTM32EUREF89";
    public const string Northing = "YUTM32EUREF89";
    public const string ReportedEasting = "XUTM";
    public const string ReportedNorthing = "YUTM";
    public const string ReportedZone = "UTMZONE";
    public const string ReportedDatum = "DATUM";
    public const string ReportedElevation = "ELEVATION";

    /// <summary>The column of a table of drilling methods.</summary>
    public const string Method = "METHOD";

    /// <summary>The table of drilling methods, in both of its spellings.</summary>
    public static string[] MethodTables => ["drilmeth", "drillmeth"];

    /// <summary>The columns to take an interval's lithology from if it has no symbol, the best first.</summary>
    public static string[] OtherLithologies => ["ROCKTYPE", "DRILLROCKT"];

    /// <summary>
    /// The columns of the collars that are kept, most of them for the quality rating. The rest of the sixty would only
    /// fill the memory.
    /// </summary>
    public static string[] KeptColumns =>
        [
            "purpose",
            "use",
            "locatmetho",
            "locatquali",
            "elevametho",
            "elevaquali",
            "driller",
            "drilendate",
            "numofsampl",
            "location",
        ];

    public static CoordinateSystem Crs => CoordinateSystem.FromEpsg(Epsg)!;

    /// <summary>Whether a table of collars is Jupiter's.</summary>
    public static bool Recognises(SourceTable collars) =>
        collars.Field(Key) is not null && collars.Field(Easting, ReportedZone) is not null;
}

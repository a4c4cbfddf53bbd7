using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.GeoEngine;

namespace GisAem.Storage.Coordinates;

/// <summary>
/// A coordinate reference system. Coordinates are always easting (or longitude) first, whatever its official axis
/// order.
/// </summary>
/// <param name="Epsg">Null for a system that is known only by its text.</param>
internal sealed partial record CoordinateSystem(int? Epsg, string Wkt)
{
    /// <summary>The EPSG code of WGS 84 in longitude and latitude.</summary>
    public const int Wgs84 = 4326;

    // Degrees. A survey often runs some way past the edge of its zone.
    private const double AreaMargin = 3;

    // Along a great circle of the earth, taken as a sphere.
    private const double MetresPerDegree = 111_200;

    // Map units over which the scale is measured.
    private const double ScaleStep = 100;

    /// <summary>The first name in its text.</summary>
    public string Name => Wkt.Split('"') is [_, string name, ..] ? name : "unnamed system";

    /// <summary>Whether its coordinates are longitude and latitude.</summary>
    public bool IsGeographic => Wkt.StartsWith("GEO", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether its coordinates are metres, going by the last unit in its text.</summary>
    public bool IsMetric
    {
        get
        {
            if (IsGeographic || Unit().Matches(Wkt) is not [.., Match last])
                return false;

            double metresPerUnit = double.Parse(last.Groups["size"].ValueSpan, CultureInfo.InvariantCulture);
            return metresPerUnit == 1;
        }
    }

    /// <summary>Null for a code that is not known, or is not that of a horizontal system.</summary>
    public static CoordinateSystem? FromEpsg(int code) =>
        EpsgTables.FindSystem(code) is { } known ? new CoordinateSystem(code, known.Wkt) : null;

    /// <summary>
    /// As another program stored it; null if it stored none. Our own text is preferred for a known code, since theirs
    /// may be WKT2.
    /// </summary>
    public static CoordinateSystem? FromStored(int? epsg, string? wkt)
    {
        if (epsg is { } code && FromEpsg(code) is { } known)
            return known;

        // Stores put a word such as "undefined" where there is no definition.
        return wkt is not null && wkt.Contains('[') ? FromWkt(wkt, epsg) : null;
    }

    /// <summary>Reads a user's "EPSG:28351", a bare code, or WKT. Anything else is refused.</summary>
    public static CoordinateSystem Parse(string text)
    {
        text = text.Trim();
        if (WholeWkt().IsMatch(text))
            return FromWkt(text, epsg: null);
        if (FromCodeIn(EpsgCode().Match(text)) is { } known)
            return known;

        throw new InputException(
            $"'{text}' is no coordinate system that GisAem knows. "
                + "Give a horizontal system as EPSG:n, such as EPSG:28351; QGIS shows the code in its status bar."
        );
    }

    /// <summary>Whether two systems are one: by code, or by text where this one has no code.</summary>
    public bool SameAs(CoordinateSystem other) => Epsg is not null ? Epsg == other.Epsg : Wkt == other.Wkt;

    /// <summary>
    /// Whether a position lies in or near the region that the system is meant for; true where that cannot be told.
    /// </summary>
    public bool Covers(double x, double y)
    {
        if (Epsg is not { } code || EpsgTables.FindSystem(code) is not { } known)
            return true;
        if (Projection.TryCreate(this) is not { InDegreesFromGreenwich: true } projection)
            return true;

        return known.Area.Contains(projection.ToGeographic(new MapPosition(x, y)), AreaMargin);
    }

    /// <summary>Map units in a metre of ground going east, on a sphere; NaN where that cannot be told.</summary>
    public double ScaleAt(double x, double y)
    {
        if (Projection.TryCreate(this) is not { InDegreesFromGreenwich: true } projection || !Covers(x, y))
            return double.NaN;

        GeographicPosition from = projection.ToGeographic(new MapPosition(x, y));
        GeographicPosition to = projection.ToGeographic(new MapPosition(x + ScaleStep, y));

        // The remainder keeps a step across the date line short.
        double longitudeChange = Math.IEEERemainder(to.Longitude - from.Longitude, 360);
        double degreesEast = longitudeChange * double.CosPi(from.Latitude / 180);
        double degreesNorth = to.Latitude - from.Latitude;
        return ScaleStep / MetresPerDegree / double.Hypot(degreesEast, degreesNorth);
    }

    public override string ToString() => Epsg is null ? Name : $"EPSG:{Epsg} ({Name})";

    /// <summary>A text that ends by naming a known code gives way to our own text for that code.</summary>
    private static CoordinateSystem FromWkt(string wkt, int? epsg) =>
        FromCodeIn(ClosingCode().Match(wkt)) ?? new CoordinateSystem(epsg, wkt.Trim());

    private static CoordinateSystem? FromCodeIn(Match match) =>
        match.Success ? FromEpsg(int.Parse(match.Groups["code"].ValueSpan, CultureInfo.InvariantCulture)) : null;

    [GeneratedRegex(@"^(?:EPSG\s*:*\s*)?(?<code>[0-9]{1,8})$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();

    [GeneratedRegex(@"^(PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[.*\]$", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex WholeWkt();

    // AUTHORITY["EPSG","28351"]] in WKT1, or ID["EPSG",28351]] in WKT2
    [GeneratedRegex(@"(?:AUTHORITY|ID)\[""EPSG"",\s*""?(?<code>[0-9]{1,8})""?\]\s*\]\s*$")]
    private static partial Regex ClosingCode();

    // UNIT["US survey foot",0.3048006096
    [GeneratedRegex(@"UNIT\[""[^""]*"",\s*(?<size>[0-9]+(?:\.[0-9]*)?)")]
    private static partial Regex Unit();
}

using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.GeoEngine;

namespace GisAem.Storage.Coordinates;

/// <summary>A coordinate reference system. Coordinates are always easting (or longitude) first, whatever its official axis order.</summary>
internal sealed partial record CoordinateSystem(int? Epsg, string Wkt)
{
    public string Name => Wkt.Split('"') is [_, var name, ..] ? name : "unnamed system";

    public bool IsGeographic => Wkt.StartsWith("GEO", StringComparison.OrdinalIgnoreCase);

    public bool IsMetric =>
        !IsGeographic
        && LengthUnit().Matches(Wkt) is [.., var unit]
        && double.Parse(unit.Groups[1].ValueSpan, CultureInfo.InvariantCulture) == 1;

    public static CoordinateSystem? FromEpsg(int code) =>
        EpsgTables.System(code) is { } entry ? new(code, entry.Wkt) : null;

    /// <summary>As another program stored it. Our own text is preferred for a known code, since theirs may be WKT2.</summary>
    public static CoordinateSystem? FromStored(int? epsg, string? wkt) =>
        (epsg is { } code ? FromEpsg(code) : null)
        ?? (wkt is not null && wkt.Contains('[') ? FromWkt(wkt, epsg) : null);

    /// <summary>"EPSG:28351", a bare code, or WKT.</summary>
    public static CoordinateSystem Parse(string text)
    {
        text = text.Trim();
        if (WktStart().IsMatch(text))
            return FromWkt(text, null);
        return
            EpsgCode().Match(text) is { Success: true } match
            && FromEpsg(int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)) is { } system
            ? system
            : throw new InputException(
                $"'{text}' is no coordinate system that GisAem knows. Give a horizontal system as EPSG:n, such as EPSG:28351; QGIS shows the code in its status bar."
            );
    }

    public bool SameAs(CoordinateSystem other) => Epsg is not null ? Epsg == other.Epsg : Wkt == other.Wkt;

    /// <summary>Whether a position lies in or near the region that the system is meant for; true where that cannot be told.</summary>
    public bool Covers(double x, double y)
    {
        if (
            Epsg is null
            || EpsgTables.System(Epsg.Value) is not { } entry
            || Projection.TryCreate(this) is not { InDegreesFromGreenwich: true } projection
        )
        {
            return true;
        }
        var (longitude, latitude) = projection.ToGeographic(x, y);
        return entry.Area.Contains(longitude, latitude, margin: 3);
    }

    /// <summary>Map units in a metre of ground going east, on a sphere; NaN where that cannot be told.</summary>
    public double ScaleAt(double x, double y)
    {
        const double Step = 100,
            MetresPerDegree = 111_200;
        if (Projection.TryCreate(this) is not { InDegreesFromGreenwich: true } projection || !Covers(x, y))
            return double.NaN;
        var ((west, from), (east, to)) = (projection.ToGeographic(x, y), projection.ToGeographic(x + Step, y));
        return Step
            / MetresPerDegree
            / double.Hypot(Math.IEEERemainder(east - west, 360) * double.CosPi(from / 180), to - from);
    }

    public override string ToString() => Epsg is null ? Name : $"EPSG:{Epsg} ({Name})";

    private static CoordinateSystem FromWkt(string wkt, int? epsg) =>
        (
            ClosingCode().Match(wkt) is { Success: true } match
                ? FromEpsg(int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
                : null
        ) ?? new(epsg, wkt.Trim());

    [GeneratedRegex(@"^(?:EPSG\s*:*\s*)?([0-9]{1,8})$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();

    [GeneratedRegex(@"^(PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[.*\]$", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex WktStart();

    [GeneratedRegex(@"(?:AUTHORITY|ID)\[""EPSG"",\s*""?([0-9]{1,8})""?\]\s*\]\s*$")]
    private static partial Regex ClosingCode();

    [GeneratedRegex(@"UNIT\[""[^""]*"",\s*([0-9]+(?:\.[0-9]*)?)")]
    private static partial Regex LengthUnit();
}

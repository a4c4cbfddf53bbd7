using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.Text;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// What the lines above a log's data say of its bore, such as "EGL (ft): 120". A number that they lack is NaN.
/// </summary>
internal sealed partial class LogHeader
{
    private const double LargestAngle = 360;
    private const double MinutesPerDegree = 60;

    private static readonly char[] Padding = [' ', ',', ';', '\t', '"'];
    private static readonly double[] CustomaryNulls = [-999.25, -9999.25, -9999, -99999];

    // By their names, in lower-case letters and digits. The first line of each name stands.
    private readonly Dictionary<string, Fact> _facts = [];

    public LogHeader(IEnumerable<string> lines)
    {
        foreach (Match line in lines.Select(line => FactLine().Match(line)))
        {
            string text = line.Groups["text"].Value.Trim(Padding);
            if (text.Length > 0)
                _facts.TryAdd(Spelling.Plain(line.Groups["name"].Value), new Fact(text, line.Groups["unit"].Value));
        }
    }

    /// <summary>Null if the header does not name the bore.</summary>
    public string? BoreName =>
        Find("well", "bore", "borehole", "boreholeid", "hole", "wellid", "uwi").FirstOrDefault()?.Text;

    /// <summary>Metres from the permanent datum up to where depth is measured from: APD in a LAS file.</summary>
    public double ReferenceAboveDatum => Length(toMetres: true, "apd");

    /// <summary>The elevation of the collar, in metres.</summary>
    public double Elevation => Length(toMetres: true, "elevation", "egl", "epd", "elev", "gl");

    /// <summary>
    /// Metres: the elevation that depth is measured from, less its height above a datum that is the ground.
    /// </summary>
    public double GroundBelowReference
    {
        get
        {
            string datum = Spelling.Plain(Find("pdat").FirstOrDefault()?.Text ?? "");
            bool isGround = datum is "gl" or "groundlevel" or "ground";
            return isGround ? Length(toMetres: true, "eref") - ReferenceAboveDatum : double.NaN;
        }
    }

    /// <summary>The collar's easting, or its longitude if the system is geographic.</summary>
    public double Easting(CoordinateSystem? crs) =>
        crs is { IsGeographic: true }
            ? Angle("long", "lon", "longitude")
            : Length(toMetres: crs is { IsMetric: true }, "x", "easting", "east", "xcoord", "xwell", "utme");

    /// <summary>The collar's northing, or its latitude if the system is geographic.</summary>
    public double Northing(CoordinateSystem? crs) =>
        crs is { IsGeographic: true }
            ? Angle("lati", "lat", "latitude")
            : Length(toMetres: crs is { IsMetric: true }, "y", "northing", "north", "ycoord", "ywell", "utmn");

    private IEnumerable<Fact> Find(params string[] names) =>
        names.Select(name => _facts.GetValueOrDefault(name)).OfType<Fact>();

    private double Length(bool toMetres, params string[] names)
    {
        return Find(names).Select(Read).FirstOrDefault(double.IsFinite, double.NaN);

        double Read(Fact fact)
        {
            double number = NumberUnlessNull(fact.Text.Split(' ')[0]);
            bool isFeet = fact.Unit.ToUpperInvariant() is "F" or "FT";
            return toMetres && isFeet ? number * LengthColumn.MetresPerFoot : number;
        }
    }

    private double Angle(params string[] names) =>
        Find(names).Select(fact => Degrees(fact.Text)).FirstOrDefault(double.IsFinite, double.NaN);

    // Decimal, or with minutes and seconds, and with a sign or a hemisphere.
    private double Degrees(string text)
    {
        Match angle = AngleText().Match(text);
        if (!angle.Success)
            return double.NaN;

        double size =
            Part("degrees")
            + Part("minutes") / MinutesPerDegree
            + Part("seconds") / (MinutesPerDegree * MinutesPerDegree);
        if (size > LargestAngle)
            return double.NaN;

        bool isNegative =
            angle.Groups["minus"].Length > 0 || angle.Groups["hemisphere"].Value is "S" or "W" or "s" or "w";
        return isNegative ? -size : size;

        double Part(string name) => angle.Groups[name].Success ? NumberUnlessNull(angle.Groups[name].Value) : 0;
    }

    private double NumberUnlessNull(string text)
    {
        if (!Numbers.TryParse(text, out double number, decimalComma: true) || CustomaryNulls.Contains(number))
            return double.NaN;

        bool declaresNull = Numbers.TryParse(
            Find("null").FirstOrDefault()?.Text,
            out double marker,
            decimalComma: true
        );
        return declaresNull && number == marker ? double.NaN : number;
    }

    [GeneratedRegex(@"^[\s#/""]*(?<name>[^:=(]{1,40})(?:\((?<unit>[^)]*)\))?\s*[:=](?<text>.*)$")]
    private static partial Regex FactLine();

    // Such as -35.5 or 35° 30' 00" S.
    [GeneratedRegex(
        @"^(?<minus>-?)(?<degrees>[0-9.,]+)(?:[\s°:]+(?<minutes>[0-9.,]+))?(?:[\s':]+(?<seconds>[0-9.,]+))?"
            + @"[\s°'""]*(?<hemisphere>[NSEW]?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AngleText();

    private sealed record Fact(string Text, string Unit);
}

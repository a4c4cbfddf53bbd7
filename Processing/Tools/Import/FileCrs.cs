using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>Settles the coordinate system of a file's positions, and checks them against it.</summary>
internal static partial class FileCrs
{
    /// <summary>How many of an import's first positions are enough for <see cref="CheckArea"/>.</summary>
    public const int PositionsToCheck = 100;

    private const double LargestLongitude = 360;
    private const double LargestLatitude = 90;

    // Starts the record of an ASEG-GDF2 .met file that names the projection.
    private const string ProjectionRecord = "PROJ";

    /// <summary>The system of --crs, or else the one that the file states. It is never guessed.</summary>
    public static CoordinateSystem Choose(SourceTable table, CoordinateSystem? given, IMessages messages)
    {
        CoordinateSystem? stated = StatedIn(table);
        if (given is not null)
        {
            // A geographic system chooses the file's longitude and latitude, of which its statement need not speak.
            if (stated is not null && !given.IsGeographic && !given.SameAs(stated))
                messages.Warn($"The file says {stated}, but --crs says {given}, which was used.");
            return given;
        }

        if (stated is null)
        {
            throw new InputException(
                $"'{table.Path}' does not state its coordinate system. "
                    + $"Give it with --crs, such as --crs EPSG:28351; {WhereToFindIt(table)}."
            );
        }

        messages.Note($"The file states its coordinate system: {stated}.");
        return stated;
    }

    /// <summary>
    /// The system named by an EPSG code above the data, or else by a .prj file beside them; null if there is neither.
    /// </summary>
    public static CoordinateSystem? StatedIn(SourceTable table)
    {
        Match epsg = EpsgCode().Match(string.Join('\n', table.Preamble));
        if (epsg.Success)
            return CoordinateSystem.FromEpsg(int.Parse(epsg.Groups["code"].ValueSpan, CultureInfo.InvariantCulture));

        string projectionFile = Path.ChangeExtension(table.Path, ".prj");
        if (!File.Exists(projectionFile))
            return null;

        string wkt = TextFile.ReadAll(projectionFile).Trim();
        return wkt.Contains("CS[", StringComparison.Ordinal) ? CoordinateSystem.FromStored(epsg: null, wkt) : null;
    }

    /// <summary>
    /// Warns if positions lie outside the area that their system is for, and refuses those that cannot be degrees. It
    /// judges by the middle one, so a few strays do no harm.
    /// </summary>
    public static void CheckArea(CoordinateSystem crs, IReadOnlyList<Point> sample, IMessages messages)
    {
        Point middle = sample.OrderBy(point => point.Y).ElementAt(sample.Count / 2);
        string positions = $"Positions such as ({middle.X}, {middle.Y})";
        if (crs.IsGeographic && (Math.Abs(middle.X) > LargestLongitude || Math.Abs(middle.Y) > LargestLatitude))
        {
            throw new InputException(
                $"{positions} are not longitude and latitude, which {crs} needs. Give the projected system with --crs."
            );
        }

        if (crs.Covers(middle.X, middle.Y))
            return;

        string advice = crs.Covers(middle.Y, middle.X)
            ? "Easting and northing look swapped: name them with --column easting=… and --column northing=…."
            : "Check --crs.";
        messages.Warn($"{positions} lie outside the area of {crs}. {advice}");
    }

    private static string WhereToFindIt(SourceTable table)
    {
        const string InTheReport = "the contractor's report names it";
        if (TextFile.Sibling(table.Path, ".met") is not { } metadata)
            return InTheReport;

        IEnumerable<string> lines = TextFile.Lines(metadata).Select(line => line.Text);
        string? record = lines.FirstOrDefault(line => line.StartsWith(ProjectionRecord, StringComparison.Ordinal));
        if (record is null)
            return InTheReport;

        // The name is the record's first field, and is padded with spaces.
        string name = record[ProjectionRecord.Length..].Trim().Split("  ")[0];
        return $"'{Path.GetFileName(metadata)}' says {name}";
    }

    [GeneratedRegex(@"epsg\s*:\s*(?<code>[0-9]{4,6})", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();
}

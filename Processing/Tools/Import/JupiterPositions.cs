using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// Finds the position of a Jupiter collar: the converted one, or else the reported one in its own zone and datum.
/// </summary>
/// <param name="target">The system to bring the positions into.</param>
internal sealed class JupiterPositions(SourceTable table, CoordinateSystem target, IMessages messages)
{
    // The UTM zones of Europe, in which all three datums have an EPSG code.
    private const int FirstZone = 28;
    private const int LastZone = 37;

    // The EPSG code of a UTM zone is its number plus that of its datum.
    private static readonly Dictionary<string, int> DatumCodes = new()
    {
        ["ed50"] = 23000,
        ["euref89"] = 25800,
        ["etrs89"] = 25800,
        ["wgs84"] = 32600,
    };

    private readonly int? _easting = table.Field(Jupiter.Easting)?.Columns[0];
    private readonly int? _northing = table.Field(Jupiter.Northing)?.Columns[0];
    private readonly int? _reportedEasting = table.Field(Jupiter.ReportedEasting)?.Columns[0];
    private readonly int? _reportedNorthing = table.Field(Jupiter.ReportedNorthing)?.Columns[0];
    private readonly int? _zone = table.Field(Jupiter.ReportedZone)?.Columns[0];
    private readonly int? _datum = table.Field(Jupiter.ReportedDatum)?.Columns[0];
    private readonly Dictionary<int, Reprojection> _reprojections = [];

    /// <summary>The position of a row, or why it has none.</summary>
    public CollarPosition Find(SourceRow row)
    {
        if (Number(row, _easting) > 0 && Number(row, _northing) > 0)
            return ToTarget(Number(row, _easting), Number(row, _northing), Jupiter.Epsg);

        double easting = Number(row, _reportedEasting);
        double northing = Number(row, _reportedNorthing);
        if (!(easting > 0 && northing > 0))
            return CollarPosition.Absent;

        return ReportedSystem(row) is { } epsg
            ? ToTarget(easting, northing, epsg)
            : CollarPosition.Faulty("the datum or UTM zone of its coordinates is not known");
    }

    private double Number(SourceRow row, int? column) => column is null ? double.NaN : table.Number(row, column.Value);

    private int? ReportedSystem(SourceRow row)
    {
        if (
            _datum is not { } datum
            || !DatumCodes.TryGetValue(Spelling.Plain(row.Values[datum].ToString()), out int datumCode)
        )
        {
            return null;
        }

        double zone = Number(row, _zone);
        return zone is >= FirstZone and <= LastZone ? datumCode + (int)zone : null;
    }

    private CollarPosition ToTarget(double easting, double northing, int epsg)
    {
        if (epsg == target.Epsg)
            return new CollarPosition(easting, northing);

        try
        {
            MapPosition moved = ReprojectionFrom(epsg).Apply(easting, northing);
            return new CollarPosition(moved.X, moved.Y);
        }
        catch (InputException)
        {
            return CollarPosition.Faulty($"its coordinates are impossible in EPSG:{epsg}");
        }
    }

    private Reprojection ReprojectionFrom(int epsg)
    {
        if (!_reprojections.TryGetValue(epsg, out Reprojection? reprojection))
        {
            reprojection = new Reprojection(CoordinateSystem.FromEpsg(epsg)!, target, messages.Note);
            _reprojections[epsg] = reprojection;
        }
        return reprojection;
    }
}

/// <summary>Where a bore is.</summary>
/// <param name="Fault">Why that is not known; null if it is.</param>
internal readonly record struct CollarPosition(double Easting, double Northing, string? Fault = null)
{
    public static CollarPosition Absent => Faulty("no coordinates");

    /// <summary>No position, with the reason in words for the user.</summary>
    public static CollarPosition Faulty(string reason) => new(double.NaN, double.NaN, reason);
}

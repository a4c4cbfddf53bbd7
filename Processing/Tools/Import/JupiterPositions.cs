using System.Runtime.InteropServices;
using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Running;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>A Jupiter row's position: the converted one, or else the reported one in its own zone and datum.</summary>
internal sealed class JupiterPositions(ToolContext context, SourceTable table, CoordinateSystem target)
{
    public const int Epsg = 25832;

    private readonly int[] _columns =
    [
        .. ((string[])["XUTM32EUREF89", "YUTM32EUREF89", "XUTM", "YUTM", "UTMZONE", "DATUM"]).Select(name =>
            table.Field(name)?.Columns[0] ?? -1
        ),
    ];
    private readonly Dictionary<int, Reprojection> _reprojections = [];

    /// <summary>Returns why there is no position, or null.</summary>
    public string? Find(SourceRow row, out double easting, out double northing)
    {
        double Number(int place) => _columns[place] < 0 ? double.NaN : table.Number(row, _columns[place]);
        bool converted = Number(0) > 0 && Number(1) > 0;
        (easting, northing) = converted ? (Number(0), Number(1)) : (Number(2), Number(3));
        if (!(easting > 0 && northing > 0))
            return "no coordinates";
        int datum =
            converted || _columns[5] < 0
                ? 0
                : Spelling.Plain(row.Values[_columns[5]].ToString()) switch
                {
                    "ed50" => 23000,
                    "euref89" or "etrs89" => 25800,
                    "wgs84" => 32600,
                    _ => 0,
                };
        if (!converted && (datum == 0 || Number(4) is not (>= 28 and <= 37)))
            return "the datum or UTM zone of its coordinates is not known";
        int epsg = converted ? Epsg : datum + (int)Number(4);
        try
        {
            if (epsg != target.Epsg)
            {
                (easting, northing) = (
                    CollectionsMarshal.GetValueRefOrAddDefault(_reprojections, epsg, out _) ??= new(
                        CoordinateSystem.FromEpsg(epsg)!,
                        target,
                        context.Note
                    )
                ).Apply(easting, northing);
            }
            return null;
        }
        catch (InputException)
        {
            return $"its coordinates are impossible in EPSG:{epsg}";
        }
    }
}

using GisAem.GeoEngine.Zoning;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Clay;

/// <summary>Writes zones as a stack of grids, with tables of what is in each and of how many there should be.</summary>
internal sealed class ZoneLayers(ILayerSink sink, string output)
{
    /// <summary>
    /// A grid for each of the clay model's intervals, and a copy of its terrain for sections to hang from.
    /// </summary>
    public void WriteGrids(Zones zones, GridStack clay)
    {
        CoordinateSystem? crs = clay.Members[0].Crs;
        LegendEntry[] legend =
        [
            .. Enumerable
                .Range(1, zones.Count)
                .Select(number => new LegendEntry(number, Colour.OfClass(number), $"{number}")),
        ];
        LayerInfo stack = LayerKind.Zones.Main(output, crs) with { Style = RasterStyles.Classes(legend) };
        foreach (var (slice, grid) in clay.Slices.Zip(zones.ToGrids(clay.Geometry)))
            sink.WriteGrid(GridStack.Member(stack, slice).With(LayerProperty.Classes, zones.Count), grid);

        if (clay.Terrain is not { } terrain)
            return;
        LayerInfo layer = LayerKind.Terrain.PartOf(output, "terrain", crs) with { Unit = Units.Metres };
        sink.WriteGrid(layer.Coloured(ColourScale.Fit(Ramp.Viridis, [terrain], logarithmic: false)), terrain);
    }

    /// <summary>A row for each zone, with its size and the mean of each variable.</summary>
    public void WriteStatistics(Zone[] zones, NamedVariable[] variables)
    {
        Sheet<Zone> sheet = new();
        sheet.Add(ZoneColumns.Zone, zone => zone.Number);
        sheet.Add(ZoneColumns.Voxels, zone => zone.Voxels.Length);
        foreach (var (column, variable) in variables)
            sheet.Add(column, zone => zone.MeanOf(variable));
        sheet.Write(sink, LayerKind.ZoneStatistics.PartOf(output, "statistics"), zones);
    }

    /// <summary>A row for each bin of each variable's histogram in each zone.</summary>
    public void WriteHistograms(Zone[] zones, NamedVariable[] variables)
    {
        Sheet<BinRow> sheet = new();
        sheet.Add(ZoneColumns.Zone, row => row.Zone);
        sheet.Add(ZoneColumns.Variable, row => row.Variable);
        sheet.Add(ZoneColumns.Low, row => row.Bin.Low);
        sheet.Add(ZoneColumns.High, row => row.Bin.High);
        sheet.Add(ZoneColumns.Voxels, row => row.Bin.Voxels);
        sheet.Write(
            sink,
            LayerKind.ZoneHistograms.PartOf(output, "histograms"),
            variables.SelectMany(variable => BinsOf(variable, zones))
        );
    }

    /// <summary>A row for each number of zones that was rated.</summary>
    public void WriteValidity(IEnumerable<ZoningValidity> ratings)
    {
        Sheet<ZoningValidity> sheet = new();
        sheet.Add(ZoneColumns.ZoneCount, rating => rating.Zones);
        sheet.Add(ZoneColumns.Explained, rating => rating.Explained);
        sheet.Add(ZoneColumns.DaviesBouldin, rating => rating.DaviesBouldin);
        sheet.Write(sink, LayerKind.ZoningValidity.PartOf(output, "validity"), ratings);
    }

    private static IEnumerable<BinRow> BinsOf(NamedVariable named, Zone[] zones)
    {
        ZoneHistograms histograms = new(named.Variable);
        foreach (Zone zone in zones)
        {
            foreach (HistogramBin bin in histograms.Of(zone))
                yield return new BinRow(zone.Number, named.Column.Name, bin);
        }
    }

    private sealed record BinRow(int Zone, string Variable, HistogramBin Bin);
}

/// <summary>A variable of the zoning, and the column that holds its mean in each zone.</summary>
internal sealed record NamedVariable(Column Column, ZoningVariable Variable);

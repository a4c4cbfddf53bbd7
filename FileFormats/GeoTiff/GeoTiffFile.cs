using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage.Coordinates;

namespace GisAem.FileFormats.GeoTiff;

/// <summary>North-up GeoTIFF with square cells: written as float32, and read from the common numeric types.</summary>
internal static class GeoTiffFile
{
    // A cell is square if its sides differ by less than this share.
    private const double SquareTolerance = 1e-6;

    private const int RowsPerStrip = 16;

    static GeoTiffFile()
    {
        Tiff.SetErrorHandler(new SilentErrorHandler());
        GeoTiffTags.Register();
    }

    /// <summary>
    /// Bands are fetched one at a time, and must share a geometry. A system without an EPSG code is not written.
    /// </summary>
    public static void Write(Stream stream, CoordinateSystem? crs, IReadOnlyList<GeoTiffBand> bands)
    {
        using Tiff tiff = Tiff.ClientOpen("export", "w", stream, new TiffStream());
        GridGeometry? geometry = null;
        foreach (var (index, band) in bands.Index())
        {
            Grid grid = band.Fetch();
            if (geometry is null)
            {
                geometry = grid.Geometry;
                SetImageTags(tiff, geometry, bands.Count);
                SetGeoTags(tiff, geometry, crs);
                SetGdalTags(tiff, bands);
            }
            else if (grid.Geometry != geometry)
            {
                throw new InputException(
                    $"'{band.Name}' has another extent or cell size than '{bands[0].Name}', "
                        + "so they cannot share a GeoTIFF."
                );
            }
            WriteBand(tiff, grid, index);
        }
    }

    /// <summary>The first band, with NaN for its no-data value.</summary>
    public static GeoTiffGrid Read(string path)
    {
        TextFile.RequireFile(path);
        using Tiff? tiff = TiffDirectory.ClaimsTooMuch(path) ? null : Tiff.Open(path, "r");
        if (tiff is null || ReadPlacement(tiff) is not { } placement)
        {
            throw new InputException(
                $"'{path}' is not a north-up GeoTIFF with square cells. "
                    + "Save it as one in QGIS (Raster, Projections, Warp)."
            );
        }

        GeoKeys keys = new(GeoTiffTags.ArrayOf(tiff, GeoTiffTags.GeoKeyDirectory)?.ToUShortArray() ?? []);
        int columns = tiff.GetField(TiffTag.IMAGEWIDTH)[0].ToInt();
        int rows = tiff.GetField(TiffTag.IMAGELENGTH)[0].ToInt();
        if ((long)columns * rows > Limits.GridCells)
        {
            throw new InputException(
                $"'{path}' has over {Limits.GridCells:N0} cells. Clip it to the survey in QGIS first."
            );
        }

        double cellsToCorner = keys.TiesCellCentre ? 0.5 : 0;
        double west = placement.X - (placement.Column + cellsToCorner) * placement.Cell;
        double north = placement.Y + (placement.Row + cellsToCorner) * placement.Cell;
        Grid grid = Grid.Empty(new GridGeometry(west, north, placement.Cell, columns, rows));
        new TiffBandReader(tiff, grid, path).Read();
        return new GeoTiffGrid(grid, keys.FindSystem());
    }

    /// <summary>Null unless the file has a tie point and square cells.</summary>
    private static Placement? ReadPlacement(Tiff tiff)
    {
        double[]? scale = GeoTiffTags.ArrayOf(tiff, GeoTiffTags.PixelScale)?.ToDoubleArray();
        if (scale is not [double cellWidth, double cellHeight, ..])
            return null;

        double[]? tiePoint = GeoTiffTags.ArrayOf(tiff, GeoTiffTags.TiePoint)?.ToDoubleArray();
        if (tiePoint is not [double column, double row, _, double x, double y, ..])
            return null;

        bool isSquare = Math.Abs(cellWidth / cellHeight - 1) < SquareTolerance;
        return isSquare ? new Placement(column, row, x, y, cellWidth) : null;
    }

    private static void SetImageTags(Tiff tiff, GridGeometry geometry, int bands)
    {
        tiff.SetField(TiffTag.IMAGEWIDTH, geometry.Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, geometry.Rows);
        tiff.SetField(TiffTag.ROWSPERSTRIP, RowsPerStrip);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * sizeof(float));
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, bands > 1 ? PlanarConfig.SEPARATE : PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.LZW);

        // A grey image has one band, so TIFF wants the others declared. Zero leaves their meaning open.
        if (bands > 1)
            tiff.SetField(TiffTag.EXTRASAMPLES, bands - 1, new short[bands - 1]);
    }

    private static void SetGeoTags(Tiff tiff, GridGeometry geometry, CoordinateSystem? crs)
    {
        double[] scale = [geometry.Cell, geometry.Cell, 0];
        double[] tiePoint = [0, 0, 0, geometry.West, geometry.North, 0];
        short[] keys = GeoKeys.Directory(crs);
        tiff.SetField(GeoTiffTags.PixelScale, scale.Length, scale);
        tiff.SetField(GeoTiffTags.TiePoint, tiePoint.Length, tiePoint);
        tiff.SetField(GeoTiffTags.GeoKeyDirectory, keys.Length, keys);
    }

    /// <summary>The no-data value, and each band's name and unit.</summary>
    private static void SetGdalTags(Tiff tiff, IReadOnlyList<GeoTiffBand> bands)
    {
        XElement metadata = new("GDALMetadata");
        foreach (var (index, band) in bands.Index())
        {
            metadata.Add(MetadataItem("description", index, band.Name));
            metadata.Add(MetadataItem("unittype", index, band.Unit ?? ""));
        }
        tiff.SetField(GeoTiffTags.GdalNoData, "nan");
        tiff.SetField(GeoTiffTags.GdalMetadata, AsciiXml(metadata));
    }

    private static XElement MetadataItem(string role, int band, string text) =>
        new(
            "Item",
            new XAttribute("name", role.ToUpperInvariant()),
            new XAttribute("sample", band),
            new XAttribute("role", role),
            text
        );

    /// <summary>A tag holds only ASCII, so other characters are written by their numbers.</summary>
    private static string AsciiXml(XElement xml) =>
        string.Concat(xml.ToString().EnumerateRunes().Select(AsciiOrReference));

    private static string AsciiOrReference(Rune letter) => letter.IsAscii ? letter.ToString() : $"&#{letter.Value};";

    private static void WriteBand(Tiff tiff, Grid grid, int band)
    {
        int columns = grid.Geometry.Columns;
        for (int row = 0; row < grid.Geometry.Rows; row++)
        {
            byte[] bytes = MemoryMarshal.AsBytes(grid.Values.AsSpan(row * columns, columns)).ToArray();
            if (!tiff.WriteScanline(bytes, row, (short)band))
                throw new IOException("The GeoTIFF could not be written. Is the disk full?");
        }
    }

    /// <summary>The column and row of the raster that lie at X and Y, and the side of a cell.</summary>
    private sealed record Placement(double Column, double Row, double X, double Y, double Cell);

    /// <summary>
    /// The library prints to the console by default; its failures reach the user in our own messages.
    /// </summary>
    private sealed class SilentErrorHandler : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}

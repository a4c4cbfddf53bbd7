using System.Runtime.InteropServices;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage.Coordinates;

namespace GisAem.FileFormats.GeoTiff;

/// <summary>North-up GeoTIFF with square cells: written as float32, read from any numeric type.</summary>
internal static class GeoTiffFile
{
    private const TiffTag PixelScale = (TiffTag)33550,
        TiePoint = (TiffTag)33922,
        GeoKeys = (TiffTag)34735,
        GdalMetadata = (TiffTag)42112,
        GdalNoData = (TiffTag)42113;
    private const ushort ModelTypeKey = 1024,
        RasterTypeKey = 1025,
        GeographicKey = 2048,
        ProjectedKey = 3072,
        UserDefined = 32767;

    private static readonly TiffFieldInfo[] GeoTags =
    [
        new(PixelScale, -1, -1, TiffType.DOUBLE, FieldBit.Custom, true, true, "ModelPixelScale"),
        new(TiePoint, -1, -1, TiffType.DOUBLE, FieldBit.Custom, true, true, "ModelTiepoint"),
        new(GeoKeys, -1, -1, TiffType.SHORT, FieldBit.Custom, true, true, "GeoKeyDirectory"),
        new(GdalMetadata, -1, -1, TiffType.ASCII, FieldBit.Custom, true, false, "GdalMetadata"),
        new(GdalNoData, -1, -1, TiffType.ASCII, FieldBit.Custom, true, false, "GdalNoData"),
    ];

    static GeoTiffFile()
    {
        Tiff.SetErrorHandler(new Silent());
        Tiff.SetTagExtender(tiff => tiff.MergeFieldInfo(GeoTags, GeoTags.Length));
    }

    /// <summary>Bands are fetched one at a time, and must share a geometry. A system without an EPSG code is not written.</summary>
    public static void Write(
        Stream stream,
        CoordinateSystem? crs,
        IReadOnlyList<(string Name, string? Unit, Func<Grid> Fetch)> bands
    )
    {
        using Tiff tiff = Tiff.ClientOpen("export", "w", stream, new TiffStream());
        GridGeometry? geometry = null;
        foreach (var (index, band) in bands.Index())
        {
            Grid grid = band.Fetch();
            if (geometry is null)
                Describe(tiff, geometry = grid.Geometry, crs, bands);
            if (grid.Geometry != geometry)
            {
                throw new InputException(
                    $"'{band.Name}' has another extent or cell size than '{bands[0].Name}', so they cannot share a GeoTIFF."
                );
            }
            for (int row = 0; row < geometry.Rows; row++)
            {
                if (
                    !tiff.WriteScanline(
                        MemoryMarshal.AsBytes(grid.Values.AsSpan(row * geometry.Columns, geometry.Columns)).ToArray(),
                        row,
                        (short)index
                    )
                )
                {
                    throw new IOException("The GeoTIFF could not be written. Is the disk full?");
                }
            }
        }
    }

    /// <summary>The first band.</summary>
    public static (Grid Grid, CoordinateSystem? Crs) Read(string path)
    {
        TextFile.RequireFile(path);
        using Tiff? tiff = Tiff.Open(path, "r");
        if (
            tiff?.GetField(PixelScale)?[1].ToDoubleArray() is not [var cell, var cellHeight, ..]
            || tiff.GetField(TiePoint)?[1].ToDoubleArray() is not [var i, var j, _, var x, var y, ..]
            || !(Math.Abs(cell / cellHeight - 1) < 1e-6)
        )
        {
            throw new InputException(
                $"'{path}' is not a north-up GeoTIFF with square cells. Save it as one in QGIS (Raster, Projections, Warp)."
            );
        }
        var keys = (tiff.GetField(GeoKeys)?[1].ToUShortArray() ?? [])
            .Chunk(4)
            .Skip(1)
            .Where(key => key is [_, 0, _, _])
            .DistinctBy(key => key[0])
            .ToDictionary(key => key[0], key => key[3]);
        int columns = tiff.GetField(TiffTag.IMAGEWIDTH)[0].ToInt(),
            rows = tiff.GetField(TiffTag.IMAGELENGTH)[0].ToInt();
        if ((long)columns * rows > Limits.GridCells)
        {
            throw new InputException(
                $"'{path}' has over {Limits.GridCells:N0} cells. Clip it to the survey in QGIS first."
            );
        }
        double toCorner = keys.GetValueOrDefault(RasterTypeKey) == 2 ? 0.5 : 0;
        Grid grid = Grid.Empty(new(x - (i + toCorner) * cell, y + (j + toCorner) * cell, cell, columns, rows));
        ReadBlocks(tiff, grid, path);
        return (
            grid,
            CoordinateSystem.FromEpsg(
                keys.GetValueOrDefault(keys.GetValueOrDefault(ModelTypeKey) == 2 ? GeographicKey : ProjectedKey)
            )
        );
    }

    private static void Describe(
        Tiff tiff,
        GridGeometry g,
        CoordinateSystem? crs,
        IReadOnlyList<(string Name, string? Unit, Func<Grid> Fetch)> bands
    )
    {
        tiff.SetField(TiffTag.IMAGEWIDTH, g.Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, g.Rows);
        tiff.SetField(TiffTag.ROWSPERSTRIP, 16);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands.Count);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, bands.Count > 1 ? PlanarConfig.SEPARATE : PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.LZW);
        if (bands.Count > 1)
            tiff.SetField(TiffTag.EXTRASAMPLES, bands.Count - 1, new short[bands.Count - 1]);
        tiff.SetField(PixelScale, 3, (double[])[g.Cell, g.Cell, 0]);
        tiff.SetField(TiePoint, 6, (double[])[0, 0, 0, g.West, g.North, 0]);
        int[] keys = crs?.Epsg is { } code and < UserDefined
            ?
            [
                1,
                1,
                0,
                3,
                ModelTypeKey,
                0,
                1,
                crs.IsGeographic ? 2 : 1,
                RasterTypeKey,
                0,
                1,
                1,
                crs.IsGeographic ? GeographicKey : ProjectedKey,
                0,
                1,
                code,
            ]
            : [1, 1, 0, 1, RasterTypeKey, 0, 1, 1];
        tiff.SetField(GeoKeys, keys.Length, Array.ConvertAll(keys, key => (short)key));
        tiff.SetField(GdalNoData, "nan");
        XElement metadata = new(
            "GDALMetadata",
            bands.SelectMany(
                (band, i) => (XElement[])[Item("description", i, band.Name), Item("unittype", i, band.Unit ?? "")]
            )
        );
        tiff.SetField(
            GdalMetadata,
            string.Concat(
                metadata.ToString().EnumerateRunes().Select(rune => rune.IsAscii ? rune.ToString() : $"&#{rune.Value};")
            )
        );

        static XElement Item(string role, int band, string text) =>
            new(
                "Item",
                new XAttribute("name", role.ToUpperInvariant()),
                new XAttribute("sample", band),
                new XAttribute("role", role),
                text
            );
    }

    private static void ReadBlocks(Tiff tiff, Grid grid, string path)
    {
        int Tag(TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 1;
        var (columns, rows, bits, format) = (
            grid.Geometry.Columns,
            grid.Geometry.Rows,
            Tag(TiffTag.BITSPERSAMPLE),
            (SampleFormat)Tag(TiffTag.SAMPLEFORMAT)
        );
        var (width, height) = tiff.IsTiled()
            ? (Tag(TiffTag.TILEWIDTH), Tag(TiffTag.TILELENGTH))
            : (columns, (int)Math.Min((uint)Tag(TiffTag.ROWSPERSTRIP), rows));
        int step =
            bits
            / 8
            * ((PlanarConfig)Tag(TiffTag.PLANARCONFIG) == PlanarConfig.CONTIG ? Tag(TiffTag.SAMPLESPERPIXEL) : 1);
        float noData = Numbers.TryParse(tiff.GetField(GdalNoData)?[^1].ToString().TrimEnd('\0'), out double marker)
            ? (float)marker
            : float.NaN;
        InputException unreadable = new(
            $"'{path}' is damaged, or has a compression or data type that cannot be read. Save it again from QGIS as a plain GeoTIFF."
        );
        byte[] block = (long)width * height * step is > 0 and < 1 << 30 and var size
            ? new byte[size]
            : throw unreadable;
        for (int top = 0, index = 0; top < rows; top += height)
        {
            for (int left = 0; left < columns; left += width, index++)
            {
                if (
                    (
                        tiff.IsTiled()
                            ? tiff.ReadEncodedTile(index, block, 0, block.Length)
                            : tiff.ReadEncodedStrip(index, block, 0, block.Length)
                    ) < 0
                )
                {
                    throw unreadable;
                }
                for (int row = top; row < Math.Min(rows, top + height); row++)
                {
                    for (int column = left; column < Math.Min(columns, left + width); column++)
                    {
                        float value = Sample(block, ((row - top) * width + column - left) * step, format, bits)
                            ?? throw unreadable;
                        grid.Values[row * columns + column] = value == noData ? float.NaN : value;
                    }
                }
            }
        }
    }

    private static float? Sample(byte[] block, int at, SampleFormat format, int bits) =>
        (format, bits) switch
        {
            (SampleFormat.IEEEFP, 32) => BitConverter.ToSingle(block, at),
            (SampleFormat.IEEEFP, 64) => (float)BitConverter.ToDouble(block, at),
            (SampleFormat.INT, 16) => BitConverter.ToInt16(block, at),
            (SampleFormat.INT, 32) => BitConverter.ToInt32(block, at),
            (SampleFormat.UINT, 8) => block[at],
            (SampleFormat.UINT, 16) => BitConverter.ToUInt16(block, at),
            (SampleFormat.UINT, 32) => BitConverter.ToUInt32(block, at),
            _ => null,
        };

    // The library prints to the console by default; its failures reach the user through our own messages.
    private sealed class Silent : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}

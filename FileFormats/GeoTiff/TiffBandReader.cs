using BitMiracle.LibTiff.Classic;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;

namespace GisAem.FileFormats.GeoTiff;

/// <summary>
/// Reads the first band of a TIFF into a grid, block by block. A block is a tile, or a strip of rows.
/// </summary>
internal sealed class TiffBandReader
{
    // Bytes. A larger block is taken for damage, and not allocated.
    private const int BlockSizeLimit = 1 << 30;

    private readonly Tiff _tiff;
    private readonly Grid _grid;
    private readonly string _path;
    private readonly SampleFormat _format;
    private readonly int _bitsPerSample;
    private readonly int _blockWidth;
    private readonly int _blockHeight;

    // Bytes from a cell's value to the next cell's, past those of any other bands.
    private readonly int _stride;

    private readonly float _noData;

    /// <param name="grid">Of the same size as the TIFF.</param>
    public TiffBandReader(Tiff tiff, Grid grid, string path)
    {
        _tiff = tiff;
        _grid = grid;
        _path = path;
        _format = (SampleFormat)Tag(TiffTag.SAMPLEFORMAT);
        _bitsPerSample = Tag(TiffTag.BITSPERSAMPLE);

        // A single strip may be declared with the largest unsigned number for its rows.
        int stripHeight = (int)Math.Min((uint)Tag(TiffTag.ROWSPERSTRIP), grid.Geometry.Rows);
        _blockWidth = tiff.IsTiled() ? Tag(TiffTag.TILEWIDTH) : grid.Geometry.Columns;
        _blockHeight = tiff.IsTiled() ? Tag(TiffTag.TILELENGTH) : stripHeight;

        bool bandsInterleave = (PlanarConfig)Tag(TiffTag.PLANARCONFIG) == PlanarConfig.CONTIG;
        _stride = _bitsPerSample / 8 * (bandsInterleave ? Tag(TiffTag.SAMPLESPERPIXEL) : 1);

        string? noData = tiff.GetField(GeoTiffTags.GdalNoData)?[^1].ToString().TrimEnd('\0');
        _noData = Numbers.TryParse(noData, out double marker) ? (float)marker : float.NaN;
    }

    /// <summary>Fills the grid, with NaN where the file has its no-data value.</summary>
    public void Read()
    {
        long blockSize = (long)_blockWidth * _blockHeight * _stride;
        if (blockSize is <= 0 or >= BlockSizeLimit)
            throw Unreadable();

        RequireBlocksWithinFile();
        byte[] block = new byte[blockSize];
        int index = 0;
        for (int top = 0; top < _grid.Geometry.Rows; top += _blockHeight)
        {
            for (int left = 0; left < _grid.Geometry.Columns; left += _blockWidth)
            {
                Decode(index, block);
                CopyToGrid(block, left, top);
                index++;
            }
        }
    }

    // The library allocates a block's stated length before it reads it.
    private void RequireBlocksWithinFile()
    {
        long fileSize = new FileInfo(_path).Length;
        int blocks = _tiff.IsTiled() ? _tiff.NumberOfTiles() : _tiff.NumberOfStrips();
        for (int index = 0; index < blocks; index++)
        {
            if (_tiff.RawStripSize(index) > fileSize)
                throw Unreadable();
        }
    }

    private int Tag(TiffTag tag) => _tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 1;

    private void Decode(int index, byte[] block)
    {
        int length = _tiff.IsTiled()
            ? _tiff.ReadEncodedTile(index, block, 0, block.Length)
            : _tiff.ReadEncodedStrip(index, block, 0, block.Length);
        if (length < 0)
            throw Unreadable();
    }

    private void CopyToGrid(byte[] block, int left, int top)
    {
        int columns = _grid.Geometry.Columns;
        int right = Math.Min(columns, left + _blockWidth);
        int bottom = Math.Min(_grid.Geometry.Rows, top + _blockHeight);
        for (int row = top; row < bottom; row++)
        {
            for (int column = left; column < right; column++)
            {
                int cellInBlock = (row - top) * _blockWidth + column - left;
                float value = Sample(block, cellInBlock * _stride);
                _grid.Values[row * columns + column] = value == _noData ? float.NaN : value;
            }
        }
    }

    private float Sample(byte[] block, int offset) =>
        (_format, _bitsPerSample) switch
        {
            (SampleFormat.IEEEFP, 32) => BitConverter.ToSingle(block, offset),
            (SampleFormat.IEEEFP, 64) => (float)BitConverter.ToDouble(block, offset),
            (SampleFormat.INT, 16) => BitConverter.ToInt16(block, offset),
            (SampleFormat.INT, 32) => BitConverter.ToInt32(block, offset),
            (SampleFormat.UINT, 8) => block[offset],
            (SampleFormat.UINT, 16) => BitConverter.ToUInt16(block, offset),
            (SampleFormat.UINT, 32) => BitConverter.ToUInt32(block, offset),
            _ => throw Unreadable(),
        };

    private InputException Unreadable() =>
        new(
            $"'{_path}' is damaged, or has a compression or data type that cannot be read. "
                + "Save it again from QGIS as a plain GeoTIFF."
        );
}

using GisAem.Storage.Coordinates;

namespace GisAem.FileFormats.GeoTiff;

/// <summary>
/// A GeoTIFF's directory of keys, as far as it gives the coordinate system and the meaning of a cell.
/// </summary>
internal sealed class GeoKeys
{
    // The directory has a header and then an entry for each key, all of four numbers.
    private const int EntryLength = 4;

    // An entry says in which tag its value lies. This means that it holds the value itself.
    private const ushort InEntry = 0;

    private const ushort ModelTypeKey = 1024;
    private const ushort ProjectedModel = 1;
    private const ushort GeographicModel = 2;

    private const ushort RasterTypeKey = 1025;
    private const ushort PixelIsArea = 1;
    private const ushort PixelIsPoint = 2;

    private const ushort GeographicSystemKey = 2048;
    private const ushort ProjectedSystemKey = 3072;

    // Codes from this one on do not stand for EPSG's.
    private const ushort UserDefined = 32767;

    private readonly Dictionary<ushort, ushort> _values = [];

    public GeoKeys(ushort[] directory)
    {
        foreach (ushort[] entry in directory.Chunk(EntryLength).Skip(1))
        {
            if (entry is [ushort key, InEntry, _, ushort value])
                _values.TryAdd(key, value);
        }
    }

    /// <summary>Whether the tie point is the centre of its cell, and not the upper left corner.</summary>
    public bool TiesCellCentre => _values.GetValueOrDefault(RasterTypeKey) == PixelIsPoint;

    /// <summary>The directory to write. A system without an EPSG code that it can hold is left out.</summary>
    public static short[] Directory(CoordinateSystem? crs)
    {
        int[] cellsAreAreas = Entry(RasterTypeKey, PixelIsArea);
        if (crs?.Epsg is not { } code || code >= UserDefined)
            return WithHeader(cellsAreAreas);

        int[] model = Entry(ModelTypeKey, crs.IsGeographic ? GeographicModel : ProjectedModel);
        int[] system = Entry(crs.IsGeographic ? GeographicSystemKey : ProjectedSystemKey, code);
        return WithHeader(model, cellsAreAreas, system);
    }

    /// <summary>Null unless the keys give an EPSG code that is known.</summary>
    public CoordinateSystem? FindSystem()
    {
        bool isGeographic = _values.GetValueOrDefault(ModelTypeKey) == GeographicModel;
        ushort code = _values.GetValueOrDefault(isGeographic ? GeographicSystemKey : ProjectedSystemKey);
        return CoordinateSystem.FromEpsg(code);
    }

    private static int[] Entry(int key, int value)
    {
        const int ValueCount = 1;
        return [key, InEntry, ValueCount, value];
    }

    private static short[] WithHeader(params int[][] entries)
    {
        // Version 1 of the directory, with keys of revision 1.0.
        int[] numbers = [1, 1, 0, entries.Length, .. entries.SelectMany(entry => entry)];
        return Array.ConvertAll(numbers, number => (short)number);
    }
}

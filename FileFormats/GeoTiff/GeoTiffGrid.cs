using GisAem.GeoEngine.Spatial;
using GisAem.Storage.Coordinates;

namespace GisAem.FileFormats.GeoTiff;

/// <summary>A band that was read from a GeoTIFF.</summary>
/// <param name="Crs">Null unless the file gives an EPSG code that is known.</param>
internal sealed record GeoTiffGrid(Grid Grid, CoordinateSystem? Crs);

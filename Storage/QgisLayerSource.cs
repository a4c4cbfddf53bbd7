namespace GisAem.Storage;

/// <summary>What QGIS needs to open a layer.</summary>
/// <param name="Provider">The key of a QGIS data provider, such as "ogr".</param>
/// <param name="Source">The layer's address as that provider spells it. It never holds a password.</param>
internal sealed record QgisLayerSource(string Provider, string Source);

namespace GisAem.GeoEngine.Levelling;

/// <summary>The choices of a <see cref="MicroLevelling"/>.</summary>
/// <param name="AlongLength">Metres: the length of the filters along the lines. Null takes six line spacings.</param>
/// <param name="AcrossCutoff">
/// Metres: shorter wavelengths across the lines count as stripes. Null takes four line spacings.
/// </param>
/// <param name="ZeroOverLimit">
/// A stripe over the limit is taken for geology and left whole, instead of being cut to the limit.
/// </param>
internal sealed record LevellingSettings(
    double? AlongLength = null,
    double? AcrossCutoff = null,
    bool ZeroOverLimit = false
);

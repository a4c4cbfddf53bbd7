namespace GisAem.GeoEngine.Boreholes;

/// <summary>A broad kind of soil or rock. Its name is stored beside a bore's own codes.</summary>
internal enum LithologyGroup
{
    Clay,
    Silt,
    Sand,
    Gravel,
    Organic,
    Mixed,
    Limestone,
    Shale,
    Sandstone,
    Rock,
    Soil,

    /// <summary>The log says nothing of the ground, as for a dug well or a lost sample.</summary>
    Undescribed,

    /// <summary>The log says something, but not in symbols or words that are known here.</summary>
    Unknown,
}

namespace GisAem.GeoEngine.Inversion;

/// <summary>Reasons to doubt a fitted model.</summary>
[Flags]
internal enum SoundingFlags
{
    None = 0,

    /// <summary>
    /// The data lie far beyond their noise from the model's, as over a power line or a steep conductor.
    /// </summary>
    PoorFit = 1,

    /// <summary>A layer above the depth of investigation is held by a bound on conductivity.</summary>
    AtBound = 2,

    /// <summary>The fit is worse than the noise explains, though not poor.</summary>
    LooseFit = 4,

    /// <summary>Some data disagree with the rest, and were given less weight.</summary>
    Outliers = 8,

    /// <summary>A solved element of the geometry is held by its bound.</summary>
    GeometryAtBound = 16,

    /// <summary>A layer above the depth of investigation conducts better than nearly any ground.</summary>
    Extreme = 32,

    /// <summary>The data do not even decide the top layer.</summary>
    Blind = 64,

    /// <summary>The chains of a posterior disagree above the depth of investigation.</summary>
    Unconverged = 128,

    /// <summary>Above that depth the data ask for a conductivity beyond the range of the prior.</summary>
    AtPriorLimit = 256,
}

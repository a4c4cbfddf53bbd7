namespace GisAem.GeoEngine.Inversion;

/// <summary>Which of the many models that fit a sounding is preferred.</summary>
public enum Regularisation
{
    /// <summary>The one that bends least, as in Brodie and Fisher (2008).</summary>
    Smooth,

    /// <summary>The one whose steps from layer to layer add up to least, be they sudden or gradual.</summary>
    Blocky,

    /// <summary>The one with the fewest steps.</summary>
    Sharp,
}

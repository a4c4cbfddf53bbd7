using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// One kind of unknown in a sounding's inversion: a property of the earth or of the geometry. To solve for another,
/// derive from this, add it in <see cref="Unknowns"/>, and have the forward model give its derivatives.
/// docs/architecture.md lists the steps.
/// </summary>
/// <param name="block">
/// Its places in the vector of unknowns, which are also its rows in the forward model's Jacobian.
/// </param>
internal abstract class UnknownKind(ParameterBlock block)
{
    public ParameterBlock Block => block;

    /// <summary>What is believed of one member before its data are fitted.</summary>
    public abstract Prior PriorOf(int member, FitStart start);

    /// <summary>Puts its values into what the forward model takes.</summary>
    public abstract void Apply(ReadOnlySpan<double> values, LayeredEarth earth, ref SoundingGeometry geometry);

    /// <summary>How each datum changes with one member, per unit of that member.</summary>
    public abstract void Differentiate(Response response, int member, Span<double> derivatives);
}

/// <summary>
/// What is believed of one unknown, in its own unit: equations 11 and 13 of Brodie and Fisher (2008).
/// </summary>
/// <param name="Reference">Where it starts, and what it is drawn to.</param>
/// <param name="Weight">Its share of the model norm Φm, before division by its variance.</param>
internal readonly record struct Prior(double Reference, double Deviation, double Weight, double Lower, double Upper)
{
    /// <summary>What the squared departure from the reference is multiplied by.</summary>
    public double Precision { get; } = Weight / (Deviation * Deviation);

    /// <summary>Farther from the reference than this, its pull grows no more (Huber 1964).</summary>
    public double FullPullAt { get; init; } = double.PositiveInfinity;

    /// <summary>A higher value is unusual, and its excess costs <see cref="ExcessWeight"/> times its square.</summary>
    public double HighestUsual { get; init; } = double.PositiveInfinity;

    public double ExcessWeight { get; init; }
}

/// <summary>What the fit of one sounding starts from.</summary>
/// <param name="Thicknesses">Metres: fixed, or the reference for solved ones.</param>
internal sealed record FitStart(Sounding Sounding, ReferenceModel Reference, IReadOnlyList<double> Thicknesses)
{
    /// <summary>S/m, for each layer: where it starts, if not at its reference.</summary>
    public double[]? Conductivities { get; init; }

    /// <summary>See <see cref="InversionSettings.ReferenceAdapts"/>.</summary>
    public bool ReferenceAdapts { get; init; }
}

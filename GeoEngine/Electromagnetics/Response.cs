using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>What a forward model gives, in its systems' units. It is reused from call to call.</summary>
public sealed class Response(int dataCount)
{
    /// <summary>The earth's part of each datum.</summary>
    public double[] Secondary { get; } = new double[dataCount];

    /// <summary>The primary field's part of each datum; it is zero while the transmitter is off.</summary>
    public double[] Primary { get; } = new double[dataCount];

    /// <summary>A row for each wanted derivative, and a column for each datum.</summary>
    internal SmallMatrix SecondaryJacobian { get; } = new();

    /// <summary>A row for each wanted geometry element, since the earth does not change the primary field.</summary>
    internal SmallMatrix PrimaryJacobian { get; } = new();

    /// <summary>
    /// A row of the Jacobian, as <see cref="Derivatives"/> orders them. It is good until this response is next filled.
    /// </summary>
    public ReadOnlySpan<double> SecondaryDerivative(int row) => SecondaryJacobian.Row(row);

    /// <summary>
    /// The derivative of each datum's primary field by one element of <see cref="Derivatives.Geometry"/>. It is good
    /// until this response is next filled.
    /// </summary>
    public ReadOnlySpan<double> PrimaryDerivative(int geometryIndex) => PrimaryJacobian.Row(geometryIndex);
}

using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>Layered earth and geometry in, data and Jacobian out. An instance holds scratch memory: use one a thread.</summary>
public interface IForwardModel
{
    int DataCount { get; }

    /// <summary>Why this geometry cannot be modelled, or null if it can.</summary>
    string? FaultOf(in SoundingGeometry geometry);

    void Predict(LayeredEarth earth, in SoundingGeometry geometry, Derivatives wanted, Response response);
}

/// <summary>The Jacobian's rows: ln conductivities, then ln thicknesses, then the listed geometry (per metre or degree).</summary>
public sealed record Derivatives(bool Conductivity, bool Thickness, IReadOnlyList<GeometryElement> Geometry)
{
    public static Derivatives None { get; } = new(false, false, []);

    internal int EarthCount(int layers) => (Conductivity ? layers : 0) + (Thickness ? layers - 1 : 0);
}

/// <summary>What a forward model gives; reused from call to call.</summary>
public sealed class Response(int dataCount)
{
    public double[] Secondary { get; } = new double[dataCount];

    /// <summary>The primary field's part of each datum; it is zero while the transmitter is off.</summary>
    public double[] Primary { get; } = new double[dataCount];

    internal SmallMatrix SecondaryJacobian { get; } = new();

    /// <summary>One row for each wanted geometry element.</summary>
    internal SmallMatrix PrimaryJacobian { get; } = new();

    public ReadOnlySpan<double> SecondaryDerivative(int row) => SecondaryJacobian.Row(row);

    public ReadOnlySpan<double> PrimaryDerivative(int geometryIndex) => PrimaryJacobian.Row(geometryIndex);
}

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>A receiver axis in the time domain; the in-phase or the quadrature part in the frequency domain.</summary>
public enum Component
{
    X,
    Y,
    Z,
    Ip,
    Q,
}

/// <summary>The data of one component of one system; <paramref name="System"/> counts from zero.</summary>
public readonly record struct Channel(int System, Component Component);

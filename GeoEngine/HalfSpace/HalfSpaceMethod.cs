namespace GisAem.GeoEngine.HalfSpace;

/// <summary>The ways in which Beard (2000) finds a half-space from one coil pair's reading.</summary>
internal enum HalfSpaceMethod
{
    /// <summary>Damped least squares for the resistivity and the height.</summary>
    Inversion,

    /// <summary>A table of both parts, searched by the quadrature.</summary>
    QIp,

    /// <summary>The table of in-phase and quadrature, searched by the in-phase.</summary>
    IpQ,

    /// <summary>A table of the quadrature at the measured height.</summary>
    QH,

    /// <summary>A table of both parts at the measured height, over ground of several susceptibilities.</summary>
    Magnetic,
}

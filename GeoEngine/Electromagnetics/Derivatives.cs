namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// The rows that are wanted of a Jacobian. They come in this order: by ln conductivities, by ln thicknesses, and by the
/// listed geometry (per metre or degree).
/// </summary>
public sealed record Derivatives(bool Conductivity, bool Thickness, IReadOnlyList<GeometryElement> Geometry)
{
    /// <summary>The data alone.</summary>
    public static Derivatives None { get; } = new(Conductivity: false, Thickness: false, Geometry: []);

    /// <summary>The number of rows before those of the geometry.</summary>
    internal int EarthCount(int layers) => FirstThicknessRow(layers) + (Thickness ? layers - 1 : 0);

    internal int FirstThicknessRow(int layers) => Conductivity ? layers : 0;
}

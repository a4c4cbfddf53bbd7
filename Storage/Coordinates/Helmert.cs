namespace GisAem.Storage.Coordinates;

/// <summary>A seven-parameter Helmert transformation, in the position-vector convention.</summary>
/// <param name="Tx">With Ty and Tz, the translation in metres.</param>
/// <param name="Rx">With Ry and Rz, the small rotations about the axes, in radians.</param>
/// <param name="ScaleChange">The scale less one.</param>
internal sealed record Helmert(double Tx, double Ty, double Tz, double Rx, double Ry, double Rz, double ScaleChange)
{
    /// <summary>The way back. The parameters are small enough to reverse by their signs.</summary>
    public Helmert Reversed() => new(-Tx, -Ty, -Tz, -Rx, -Ry, -Rz, -ScaleChange);

    /// <summary>Rotates a position, scales it, and translates it.</summary>
    public GeocentricPosition Apply(GeocentricPosition position)
    {
        var (x, y, z) = position;
        double scale = 1 + ScaleChange;
        return new GeocentricPosition(
            Tx + scale * (x - Rz * y + Ry * z),
            Ty + scale * (Rz * x + y - Rx * z),
            Tz + scale * (z - Ry * x + Rx * y)
        );
    }
}

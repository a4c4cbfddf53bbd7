namespace GisAem.GeoEngine.Electromagnetics.Instruments;

/// <summary>A vector in the level frame: x forward, y left, z up.</summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    public static Direction Forward => new(X: 1, Y: 0, Z: 0);

    public static Direction Left => new(X: 0, Y: 1, Z: 0);

    public static Direction Up => new(X: 0, Y: 0, Z: 1);

    /// <summary>The dot product of the two vectors' horizontal parts.</summary>
    public double DotLevel(Direction other) => X * other.X + Y * other.Y;

    /// <summary>The dot product.</summary>
    public double Dot(Direction other) => DotLevel(other) + Z * other.Z;

    /// <summary>The cross product, times a scale.</summary>
    public Direction Cross(Direction other, double scale) =>
        new(
            X: scale * (Y * other.Z - Z * other.Y),
            Y: scale * (Z * other.X - X * other.Z),
            Z: scale * (X * other.Y - Y * other.X)
        );
}

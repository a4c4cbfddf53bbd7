using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// Axes are x forward, y left, z up. Offsets are receiver minus transmitter in the level frame, in metres.
/// Angles are right-handed turns in degrees, applied as Rx(roll)·Ry(pitch)·Rz(yaw): positive pitch lowers the nose.
/// </summary>
public enum GeometryElement
{
    TxHeight,
    TxRoll,
    TxPitch,
    TxYaw,
    Dx,
    Dy,
    Dz,
    RxRoll,
    RxPitch,
    RxYaw,
}

/// <summary>The position and attitude of transmitter and receiver at one sounding.</summary>
public struct SoundingGeometry
{
    private Values _values;

    public static IReadOnlyList<GeometryElement> Elements { get; } = Enum.GetValues<GeometryElement>();

    /// <summary>Column and option names, in the order of <see cref="Elements"/>.</summary>
    public static IReadOnlyList<string> Names { get; } =
    ["tx_height", "tx_roll", "tx_pitch", "tx_yaw", "txrx_dx", "txrx_dy", "txrx_dz", "rx_roll", "rx_pitch", "rx_yaw"];

    public double this[GeometryElement element]
    {
        readonly get => _values[(int)element];
        set => _values[(int)element] = value;
    }

    /// <summary>The horizontal distance from transmitter to receiver.</summary>
    public readonly double Offset =>
        Math.Sqrt(
            this[GeometryElement.Dx] * this[GeometryElement.Dx] + this[GeometryElement.Dy] * this[GeometryElement.Dy]
        );

    public readonly double RxHeight => this[GeometryElement.TxHeight] + this[GeometryElement.Dz];

    internal readonly double HeightSum => this[GeometryElement.TxHeight] + RxHeight;

    public static string NameOf(GeometryElement element) => Names[(int)element];

    public static GeometryElement? Find(string name) =>
        Elements
            .Cast<GeometryElement?>()
            .FirstOrDefault(element =>
                string.Equals(NameOf(element!.Value), name.Trim(), StringComparison.OrdinalIgnoreCase)
            );

    public static bool IsAngle(GeometryElement element) =>
        element is not (GeometryElement.TxHeight or GeometryElement.Dx or GeometryElement.Dy or GeometryElement.Dz);

    /// <summary>Elements that are not listed are zero.</summary>
    public static SoundingGeometry From(IEnumerable<KeyValuePair<GeometryElement, double>> elements)
    {
        SoundingGeometry geometry = default;
        foreach (var (element, value) in elements)
            geometry[element] = value;
        return geometry;
    }

    [InlineArray(10)]
    private struct Values
    {
        private double _first;
    }
}

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// One of the numbers that place a transmitter and its receiver. Axes are x forward, y left, z up. Offsets are receiver
/// minus transmitter in the level frame, in metres. Angles are right-handed turns in degrees, applied as
/// Rx(roll)·Ry(pitch)·Rz(yaw): positive pitch lowers the nose.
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

namespace GisAem.GeoEngine.Electromagnetics.Instruments;

/// <summary>How a coil's own frame is turned from the level one: by Rx(roll)·Ry(pitch)·Rz(yaw), in degrees.</summary>
internal readonly struct Attitude(double roll, double pitch, double yaw)
{
    /// <summary>One degree, in radians.</summary>
    public const double Degree = Math.PI / 180;

    private readonly (double Sin, double Cos) _roll = Math.SinCos(roll * Degree);
    private readonly (double Sin, double Cos) _pitch = Math.SinCos(pitch * Degree);
    private readonly (double Sin, double Cos) _yaw = Math.SinCos(yaw * Degree);

    /// <summary>One of the coil frame's axes, in the level frame: a column of the rotation.</summary>
    public Direction Axis(Component component)
    {
        Direction yawed = component switch
        {
            Component.X => new Direction(_yaw.Cos, _yaw.Sin, Z: 0),
            Component.Y => new Direction(-_yaw.Sin, _yaw.Cos, Z: 0),
            _ => Direction.Up,
        };
        return PitchAndRoll(yawed);
    }

    /// <summary>The axis, in the level frame, about which a change of roll, pitch or yaw turns the coil.</summary>
    public Direction Hinge(GeometryElement angle) =>
        angle switch
        {
            GeometryElement.TxRoll or GeometryElement.RxRoll => Direction.Forward,
            GeometryElement.TxPitch or GeometryElement.RxPitch => PitchAndRoll(Direction.Left),
            _ => PitchAndRoll(Direction.Up),
        };

    private Direction PitchAndRoll(Direction vector)
    {
        double pitchedX = _pitch.Cos * vector.X + _pitch.Sin * vector.Z;
        double pitchedZ = _pitch.Cos * vector.Z - _pitch.Sin * vector.X;
        return new Direction(
            X: pitchedX,
            Y: _roll.Cos * vector.Y - _roll.Sin * pitchedZ,
            Z: _roll.Sin * vector.Y + _roll.Cos * pitchedZ
        );
    }
}

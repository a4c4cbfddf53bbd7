using GisAem.GeoEngine.Numerics;
using static GisAem.GeoEngine.Electromagnetics.GeometryElement;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// A unit transmitter moment and one receiver axis. Both fields are bilinear in the two directions,
/// so an attitude derivative is the same field with one direction replaced by its rate of turn.
/// </summary>
internal readonly struct CoilPair
{
    private const double Degree = Math.PI / 180;
    private readonly Attitude _transmitter,
        _receiver;
    private readonly Direction _moment,
        _axis,
        _offset;

    public CoilPair(in SoundingGeometry geometry, Component component)
    {
        _transmitter = new(geometry[TxRoll], geometry[TxPitch], geometry[TxYaw]);
        _receiver = new(geometry[RxRoll], geometry[RxPitch], geometry[RxYaw]);
        (_moment, _axis) = (_transmitter.Axis(Component.Z), _receiver.Axis(component));
        _offset = new(geometry[Dx], geometry[Dy], geometry[Dz]);
    }

    /// <summary>The free-space field of a point dipole; zero where the receiver is at the transmitter.</summary>
    public double Primary() => Primary(_moment, _axis);

    public double PrimaryDerivative(GeometryElement element)
    {
        double squared = _offset.Dot(_offset);
        if (element == TxHeight || squared == 0)
            return 0;
        if (SoundingGeometry.IsAngle(element))
        {
            var (moment, axis) = Turned(element);
            return Primary(moment, axis);
        }
        Direction along = Unit(element);
        double m = _moment.Dot(_offset),
            a = _axis.Dot(_offset),
            v = along.Dot(_offset);
        double sum = _moment.Dot(along) * a + _axis.Dot(along) * m + _moment.Dot(_axis) * v - 5 * m * a * v / squared;
        return 3 * sum / (4 * Math.PI * squared * squared * Math.Sqrt(squared));
    }

    /// <summary>What multiplies the reflection coefficient at each wavenumber to give the secondary field (Wait 1982).</summary>
    public void SecondaryWeights(WavenumberRule rule, ReadOnlySpan<double> measure, Span<double> weights) =>
        Fill(Couple(_moment, _axis), rule, measure, weights);

    public void SecondaryWeightDerivatives(
        GeometryElement element,
        WavenumberRule rule,
        ReadOnlySpan<double> measure,
        Span<double> weights
    )
    {
        var (moment, axis) = SoundingGeometry.IsAngle(element) ? Turned(element) : (_moment, _axis);
        Coupling c = Couple(moment, axis);
        ReadOnlySpan<double> wavenumbers = rule.Wavenumbers;
        if (element is not (Dx or Dy))
        {
            Fill(c, rule, measure, weights);
            for (int i = 0; element is TxHeight or Dz && i < weights.Length; i++)
                weights[i] *= (element == TxHeight ? -2 : -1) * wavenumbers[i];
            return;
        }
        Direction along = Unit(element);
        double m = moment.Dot(along),
            a = axis.Dot(along),
            v = _offset.Dot(along);
        Fill(
            new(0, moment.Z * a - axis.Z * m, 0, m * axis.DotLevel(_offset) + a * moment.DotLevel(_offset)),
            rule,
            measure,
            weights
        );
        for (int i = 0; i < weights.Length; i++)
        {
            // d/dv of Jₙ(λr)/(λr)ⁿ is −λ²v times the next order.
            ScaledBessel j = rule.Bessels[i];
            weights[i] -= measure[i] * wavenumbers[i] * wavenumbers[i] * v * c.Apply(wavenumbers[i], j.J1, j.J2, j.J3);
        }
    }

    private static void Fill(Coupling coupling, WavenumberRule rule, ReadOnlySpan<double> measure, Span<double> weights)
    {
        ReadOnlySpan<double> wavenumbers = rule.Wavenumbers;
        ReadOnlySpan<ScaledBessel> bessels = rule.Bessels;
        for (int i = 0; i < weights.Length; i++)
            weights[i] = measure[i] * coupling.Apply(wavenumbers[i], bessels[i].J0, bessels[i].J1, bessels[i].J2);
    }

    private static Direction Unit(GeometryElement element) =>
        new(element == Dx ? 1 : 0, element == Dy ? 1 : 0, element == Dz ? 1 : 0);

    private Coupling Couple(Direction moment, Direction axis)
    {
        double m = moment.DotLevel(_offset),
            a = axis.DotLevel(_offset);
        return new(moment.Z * axis.Z, moment.Z * a - axis.Z * m, moment.DotLevel(axis), m * a);
    }

    private double Primary(Direction moment, Direction axis)
    {
        double squared = _offset.Dot(_offset);
        return squared == 0
            ? 0
            : (3 * moment.Dot(_offset) * axis.Dot(_offset) / squared - moment.Dot(axis))
                / (4 * Math.PI * squared * Math.Sqrt(squared));
    }

    private (Direction Moment, Direction Axis) Turned(GeometryElement angle) =>
        angle switch
        {
            TxRoll or TxPitch => (_transmitter.Hinge(angle - TxRoll).Cross(_moment, Degree), _axis),
            TxYaw => (default, _axis),
            _ => (_moment, _receiver.Hinge(angle - RxRoll).Cross(_axis, Degree)),
        };

    private readonly record struct Coupling(double Vertical, double Mixed, double Level, double Radial)
    {
        public double Apply(double wavenumber, double j0, double j1, double j2) =>
            Vertical * j0 + (Mixed * wavenumber + Level) * j1 - Radial * wavenumber * wavenumber * j2;
    }

    private readonly record struct Direction(double X, double Y, double Z)
    {
        public double DotLevel(Direction other) => X * other.X + Y * other.Y;

        public double Dot(Direction other) => DotLevel(other) + Z * other.Z;

        public Direction Cross(Direction o, double scale) =>
            new(scale * (Y * o.Z - Z * o.Y), scale * (Z * o.X - X * o.Z), scale * (X * o.Y - Y * o.X));
    }

    private readonly struct Attitude(double roll, double pitch, double yaw)
    {
        private readonly (double Sin, double Cos) _roll = Math.SinCos(roll * Degree),
            _pitch = Math.SinCos(pitch * Degree),
            _yaw = Math.SinCos(yaw * Degree);

        /// <summary>A column of Rx(roll)·Ry(pitch)·Rz(yaw).</summary>
        public Direction Axis(Component component) =>
            Tilt(
                component switch
                {
                    Component.X => new(_yaw.Cos, _yaw.Sin, 0),
                    Component.Y => new(-_yaw.Sin, _yaw.Cos, 0),
                    _ => new(0, 0, 1),
                }
            );

        /// <summary>The level-frame axis about which roll (0), pitch (1) or yaw (2) turns.</summary>
        public Direction Hinge(int turn) => turn == 0 ? new(1, 0, 0) : Tilt(turn == 1 ? new(0, 1, 0) : new(0, 0, 1));

        private Direction Tilt(Direction v)
        {
            double z = _pitch.Cos * v.Z - _pitch.Sin * v.X;
            return new(
                _pitch.Cos * v.X + _pitch.Sin * v.Z,
                _roll.Cos * v.Y - _roll.Sin * z,
                _roll.Sin * v.Y + _roll.Cos * z
            );
        }
    }
}

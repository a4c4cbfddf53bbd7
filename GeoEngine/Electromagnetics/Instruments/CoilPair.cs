using GisAem.GeoEngine.Electromagnetics.Transforms;
using GisAem.GeoEngine.Numerics;
using static GisAem.GeoEngine.Electromagnetics.GeometryElement;

namespace GisAem.GeoEngine.Electromagnetics.Instruments;

/// <summary>
/// The fields of a unit transmitter moment m along one receiver axis a, at an offset r. Both fields are bilinear in m
/// and a, so a derivative by an angle is the same field with one direction replaced by its rate of turn.
/// </summary>
internal readonly struct CoilPair
{
    private readonly Attitude _transmitter;
    private readonly Attitude _receiver;
    private readonly Direction _moment;
    private readonly Direction _axis;
    private readonly Direction _offset;

    public CoilPair(in SoundingGeometry geometry, Component component)
    {
        _transmitter = new Attitude(geometry[TxRoll], geometry[TxPitch], geometry[TxYaw]);
        _receiver = new Attitude(geometry[RxRoll], geometry[RxPitch], geometry[RxYaw]);
        _moment = _transmitter.Axis(Component.Z);
        _axis = _receiver.Axis(component);
        _offset = new Direction(geometry[Dx], geometry[Dy], geometry[Dz]);
    }

    /// <summary>The free-space field H of a point dipole; zero where the receiver is at the transmitter.</summary>
    public double Primary() => DipoleField(_moment, _axis);

    /// <summary>The derivative of <see cref="Primary"/>, per metre or degree.</summary>
    public double PrimaryDerivative(GeometryElement element)
    {
        if (element == TxHeight || _offset.Dot(_offset) == 0)
            return 0;
        if (!SoundingGeometry.IsAngle(element))
            return DipoleGradient(AxisOf(element));
        var (moment, axis) = RatesOfTurn(element);
        return DipoleField(moment, axis);
    }

    /// <summary>
    /// What multiplies the reflection coefficient at each wavenumber to give the secondary field (Wait 1982).
    /// </summary>
    /// <param name="measure">From <see cref="WavenumberRule.Measure"/>, for the transmitter's loop.</param>
    public void SecondaryWeights(WavenumberRule rule, ReadOnlySpan<double> measure, Span<double> weights) =>
        Fill(CouplingOf(_moment, _axis), rule, measure, weights);

    /// <summary>The derivatives of <see cref="SecondaryWeights"/>, per metre or degree.</summary>
    public void SecondaryWeightDerivatives(
        GeometryElement element,
        WavenumberRule rule,
        ReadOnlySpan<double> measure,
        Span<double> weights
    )
    {
        switch (element)
        {
            case TxHeight:
                // The receiver rises with the transmitter.
                DifferentiateByHeight(coilsRaised: 2, rule, measure, weights);
                break;
            case Dz:
                DifferentiateByHeight(coilsRaised: 1, rule, measure, weights);
                break;
            case Dx or Dy:
                DifferentiateByOffset(AxisOf(element), rule, measure, weights);
                break;
            default:
                var (moment, axis) = RatesOfTurn(element);
                Fill(CouplingOf(moment, axis), rule, measure, weights);
                break;
        }
    }

    private static Direction AxisOf(GeometryElement offset) =>
        offset switch
        {
            Dx => Direction.Forward,
            Dy => Direction.Left,
            _ => Direction.Up,
        };

    private static void Fill(Coupling coupling, WavenumberRule rule, ReadOnlySpan<double> measure, Span<double> weights)
    {
        ReadOnlySpan<double> wavenumbers = rule.Wavenumbers;
        ReadOnlySpan<ScaledBessel> bessels = rule.Bessels;
        for (int i = 0; i < weights.Length; i++)
            weights[i] = measure[i] * coupling.Apply(wavenumbers[i], bessels[i].J0, bessels[i].J1, bessels[i].J2);
    }

    /// <summary>(3(m·r)(a·r)/r² − m·a)/4πr³.</summary>
    private double DipoleField(Direction moment, Direction axis)
    {
        double rSquared = _offset.Dot(_offset);
        if (rSquared == 0)
            return 0;
        double angular = 3 * moment.Dot(_offset) * axis.Dot(_offset) / rSquared - moment.Dot(axis);
        return angular / (4 * Math.PI * rSquared * Math.Sqrt(rSquared));
    }

    /// <summary>The change in <see cref="DipoleField"/> as the receiver moves along a unit vector v.</summary>
    private double DipoleGradient(Direction v)
    {
        double rSquared = _offset.Dot(_offset);
        double mDotR = _moment.Dot(_offset);
        double aDotR = _axis.Dot(_offset);
        double vDotR = v.Dot(_offset);
        double inPairs = _moment.Dot(v) * aDotR + _axis.Dot(v) * mDotR + _moment.Dot(_axis) * vDotR;
        double angular = inPairs - 5 * mDotR * aDotR * vDotR / rSquared;
        return 3 * angular / (4 * Math.PI * rSquared * rSquared * Math.Sqrt(rSquared));
    }

    private Coupling CouplingOf(Direction moment, Direction axis)
    {
        double mDotR = moment.DotLevel(_offset);
        double aDotR = axis.DotLevel(_offset);
        return new Coupling(
            Vertical: moment.Z * axis.Z,
            Mixed: moment.Z * aDotR - axis.Z * mDotR,
            Level: moment.DotLevel(axis),
            Radial: mDotR * aDotR
        );
    }

    /// <summary>Each coil's height enters only through exp(−λh), whose derivative is a factor of −λ.</summary>
    private void DifferentiateByHeight(
        int coilsRaised,
        WavenumberRule rule,
        ReadOnlySpan<double> measure,
        Span<double> weights
    )
    {
        SecondaryWeights(rule, measure, weights);
        ReadOnlySpan<double> wavenumbers = rule.Wavenumbers;
        for (int i = 0; i < weights.Length; i++)
            weights[i] *= -coilsRaised * wavenumbers[i];
    }

    /// <summary>A move along a level unit vector v changes both the coupling and the Bessel functions.</summary>
    private void DifferentiateByOffset(
        Direction v,
        WavenumberRule rule,
        ReadOnlySpan<double> measure,
        Span<double> weights
    )
    {
        double mDotV = _moment.Dot(v);
        double aDotV = _axis.Dot(v);
        Coupling change = new(
            Vertical: 0,
            Mixed: _moment.Z * aDotV - _axis.Z * mDotV,
            Level: 0,
            Radial: mDotV * _axis.DotLevel(_offset) + aDotV * _moment.DotLevel(_offset)
        );
        Fill(change, rule, measure, weights);

        // The derivative of Jₙ(λr)/(λr)ⁿ is −λ²(r·v) times the same function of the next order.
        Coupling coupling = CouplingOf(_moment, _axis);
        double rDotV = _offset.Dot(v);
        ReadOnlySpan<double> wavenumbers = rule.Wavenumbers;
        ReadOnlySpan<ScaledBessel> bessels = rule.Bessels;
        for (int i = 0; i < weights.Length; i++)
        {
            double nextOrders = coupling.Apply(wavenumbers[i], bessels[i].J1, bessels[i].J2, bessels[i].J3);
            weights[i] -= measure[i] * wavenumbers[i] * wavenumbers[i] * rDotV * nextOrders;
        }
    }

    /// <summary>The two directions, with the one that an angle turns replaced by its change per degree.</summary>
    private (Direction Moment, Direction Axis) RatesOfTurn(GeometryElement angle) =>
        angle switch
        {
            TxRoll or TxPitch => (_transmitter.Hinge(angle).Cross(_moment, Attitude.Degree), _axis),

            // Yaw turns the loop about its own moment, which changes nothing.
            TxYaw => (default, _axis),
            _ => (_moment, _receiver.Hinge(angle).Cross(_axis, Attitude.Degree)),
        };

    /// <summary>
    /// How the secondary field depends on the directions: through the vertical parts of both, the vertical part of one
    /// with the radial part of the other, the level parts of both, and the radial parts of both.
    /// </summary>
    private readonly record struct Coupling(double Vertical, double Mixed, double Level, double Radial)
    {
        /// <summary>The Hankel integrand's factor, from Jₙ(λr)/(λr)ⁿ of three successive orders.</summary>
        public double Apply(double wavenumber, double j0, double j1, double j2) =>
            Vertical * j0 + (Mixed * wavenumber + Level) * j1 - Radial * wavenumber * wavenumber * j2;
    }
}

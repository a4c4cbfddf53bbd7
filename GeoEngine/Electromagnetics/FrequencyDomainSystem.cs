using System.Numerics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>Horizontal coplanar, vertical coplanar, and vertical coaxial.</summary>
public enum CoilOrientation
{
    Hcp,
    Vcp,
    Vcx,
}

/// <summary>Two point dipoles at one height. Their ppm are positive over a conductor in every orientation, as contractors give them.</summary>
public readonly record struct Coils(double Frequency, CoilOrientation Orientation, double Separation)
{
    /// <summary>What takes the reflection coefficient times λ²·exp(−2λh)·dλ to ppm.</summary>
    internal double Weight(double wavenumber) =>
        ScaledBessel.At(wavenumber * Separation) is var j
            ? -1e6
                * Separation
                * Separation
                * Separation
                * Orientation switch
                {
                    CoilOrientation.Hcp => j.J0,
                    CoilOrientation.Vcp => j.J1,
                    _ => (j.J0 - j.J1) / 2,
                }
            : 0;
}

public sealed record FrequencyDomainSystem : EmSystem
{
    public required IReadOnlyList<Coils> Coils { get; init; }

    public override int Count => Coils.Count;

    public override IReadOnlyList<Component> Components => [Component.Ip, Component.Q];

    public override IEnumerable<double> Abscissae => Coils.Select(coils => coils.Frequency);

    public override void Validate()
    {
        Require(
            Count >= 1 && Count <= Limits.WindowsPerSystem,
            $"it needs 1 to {Limits.WindowsPerSystem} coil pairs, not {Count}"
        );
        Require(
            Coils.All(coils => coils.Frequency is >= 1 and <= 1e7),
            "frequencies must lie between 1 and 10,000,000 Hz"
        );
        Require(
            Coils.All(coils => coils.Separation is >= 0.1 and <= 1000),
            "separations must lie between 0.1 and 1,000 m"
        );
        base.Validate();
    }
}

internal sealed class FrequencyDomainInstrument : Instrument
{
    private readonly FrequencyDomainSystem _system;
    private readonly double[] _noPrimary;

    public FrequencyDomainInstrument(FrequencyDomainSystem system, Accuracy accuracy)
        : base(accuracy)
    {
        system.Validate();
        (_system, _noPrimary) = (system, new double[system.Count]);
    }

    public override ReadOnlySpan<double> PrimaryShares(int system) => _noPrimary;

    internal override IForwardModel CreateModel(IReadOnlyList<Channel> channels, int lanes)
    {
        // The kernel takes frequencies in rising fours.
        double[] distinct = [.. _system.Abscissae.Distinct().Order()],
            frequencies = [.. distinct, .. Enumerable.Repeat(distinct[^1], -distinct.Length & 3)];
        return new FrequencyDomainModel(
            _system,
            channels,
            frequencies,
            Accuracy,
            Kernel([.. frequencies.Select(frequency => new Complex(0, 2 * Math.PI * frequency))], lanes)
        );
    }
}

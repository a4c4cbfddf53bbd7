using System.Numerics;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

public enum Accuracy
{
    /// <summary>Single-precision vectors on a short transform: within about 0.1%.</summary>
    Fast,

    /// <summary>Plain double precision on converged quadratures: within about 1e-6, and thousands of times slower.</summary>
    Accurate,
}

/// <summary>The data of one component of one system; <paramref name="System"/> counts from zero.</summary>
public readonly record struct Channel(int System, Component Component);

/// <summary>Systems that are flown together, prepared once for modelling. It is immutable, so threads may share it.</summary>
public abstract class Instrument(Accuracy accuracy)
{
    public Accuracy Accuracy => accuracy;

    /// <summary>Whether the primary field is present in every window, as it is for a square wave such as TEMPEST's.</summary>
    public virtual bool MeasuresOnTime => false;

    public static Instrument Of(IReadOnlyList<EmSystem> systems, Accuracy accuracy = Accuracy.Fast) =>
        systems is [FrequencyDomainSystem coils] ? new FrequencyDomainInstrument(coils, accuracy)
        : systems.All(system => system is TimeDomainSystem)
            ? new TimeDomainInstrument([.. systems.Cast<TimeDomainSystem>()], accuracy)
        : throw new InputException(
            "A frequency-domain system cannot be given with another --system. Put all its coil pairs in one file."
        );

    /// <summary>The data are those of each channel in turn.</summary>
    public IForwardModel CreateModel(IReadOnlyList<Channel> channels) =>
        CreateModel(
            channels,
            Vector512.IsHardwareAccelerated ? 16
                : Vector256.IsHardwareAccelerated ? 8
                : 4
        );

    /// <summary>The primary field as deliveries report it: at a relative current of 1, or at the steepest ramp for dB/dt.</summary>
    public virtual double Primary(Channel channel, in SoundingGeometry geometry) => 0;

    /// <summary>The multiple of <see cref="Primary"/> that each datum of a system holds.</summary>
    public abstract ReadOnlySpan<double> PrimaryShares(int system);

    internal abstract IForwardModel CreateModel(IReadOnlyList<Channel> channels, int lanes);

    private protected IReflectionKernel Kernel(Complex[] nodes, int lanes) =>
        (Accuracy, lanes, Array.ConvertAll(nodes, node => node.Imaginary)) switch
        {
            (Accuracy.Accurate, _, _) => new PlainReflectionKernel(nodes),
            (_, 16, var frequencies) => new VectorReflectionKernel<Lanes16>(frequencies),
            (_, 8, var frequencies) => new VectorReflectionKernel<Lanes8>(frequencies),
            (_, _, var frequencies) => new VectorReflectionKernel<Lanes4>(frequencies),
        };
}

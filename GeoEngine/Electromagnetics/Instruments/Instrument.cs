using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.GeoEngine.Electromagnetics.Kernels;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// Systems that are flown together, prepared once for modelling. It is immutable, so threads may share it.
/// </summary>
public abstract class Instrument(Accuracy accuracy)
{
    public Accuracy Accuracy => accuracy;

    /// <summary>Whether the primary field is in every window, as it is for a square wave such as TEMPEST's.</summary>
    public virtual bool MeasuresOnTime => false;

    /// <summary>
    /// Prepares one frequency-domain system, or the moments of a time-domain one. Throws <see cref="InputException"/>
    /// for any other mixture, and for a system that cannot be modelled.
    /// </summary>
    public static Instrument Of(IReadOnlyList<EmSystem> systems, Accuracy accuracy = Accuracy.Fast)
    {
        if (systems is [FrequencyDomainSystem coils])
            return new FrequencyDomainInstrument(coils, accuracy);
        if (systems.All(system => system is TimeDomainSystem))
            return new TimeDomainInstrument([.. systems.Cast<TimeDomainSystem>()], accuracy);
        throw new InputException(
            "A frequency-domain system cannot be given with another --system. Put all its coil pairs in one file."
        );
    }

    /// <summary>A forward model for one thread. Its data are those of each channel in turn.</summary>
    public IForwardModel CreateModel(IReadOnlyList<Channel> channels) =>
        CreateModel(channels, ReflectionKernels.WidestLanes);

    /// <summary>
    /// The primary field as deliveries report it: at a relative current of 1, or at the steepest ramp for dB/dt.
    /// </summary>
    public virtual double Primary(Channel channel, in SoundingGeometry geometry) => 0;

    /// <summary>The multiple of <see cref="Primary"/> that each datum of a system holds.</summary>
    public abstract ReadOnlySpan<double> PrimaryShares(int system);

    /// <summary>A forward model whose fast kernel has 4, 8 or 16 lanes, whatever the processor has.</summary>
    internal abstract IForwardModel CreateModel(IReadOnlyList<Channel> channels, int lanes);
}

using System.Numerics;
using GisAem.GeoEngine.Electromagnetics.Kernels;

namespace GisAem.GeoEngine.Electromagnetics.Instruments;

/// <summary>A frequency-domain system. Its data are ppm of secondary field, and hold none of the primary.</summary>
internal sealed class FrequencyDomainInstrument : Instrument
{
    private readonly FrequencyDomainSystem _system;
    private readonly double[] _noPrimary;

    public FrequencyDomainInstrument(FrequencyDomainSystem system, Accuracy accuracy)
        : base(accuracy)
    {
        system.Validate();
        _system = system;
        _noPrimary = new double[system.Count];
    }

    public override ReadOnlySpan<double> PrimaryShares(int system) => _noPrimary;

    internal override IForwardModel CreateModel(IReadOnlyList<Channel> channels, int lanes)
    {
        double[] frequencies = KernelFrequencies();
        Complex[] nodes = Array.ConvertAll(frequencies, frequency => new Complex(0, 2 * Math.PI * frequency));
        IReflectionKernel kernel = ReflectionKernels.Create(Accuracy, nodes, lanes);
        return new FrequencyDomainModel(_system, channels, frequencies, Accuracy, kernel);
    }

    /// <summary>
    /// The kernel takes frequencies in rising fours, so the highest is repeated to fill the last four.
    /// </summary>
    private double[] KernelFrequencies()
    {
        List<double> frequencies = [.. _system.Abscissae.Distinct().Order()];
        while (frequencies.Count % ReflectionKernels.NodesPerTile != 0)
            frequencies.Add(frequencies[^1]);
        return [.. frequencies];
    }
}

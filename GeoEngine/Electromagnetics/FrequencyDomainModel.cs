using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>Of the geometry, only the height counts: the coils are level, at their own separations.</summary>
internal sealed class FrequencyDomainModel : IForwardModel
{
    private readonly IReflectionKernel _kernel;
    private readonly WavenumberRule _rule;
    private readonly Coils[] _pairs;
    private readonly (int Pair, int Column)[] _data;
    private readonly int _spectrumLength;
    private readonly double _widest;
    private readonly SmallMatrix _weights = new(),
        _both = new(),
        _reflection = new(),
        _spectra = new(),
        _measure = new();
    private readonly SmallMatrix[] _sensitivities;

    public FrequencyDomainModel(
        FrequencyDomainSystem system,
        IReadOnlyList<Channel> channels,
        double[] frequencies,
        Accuracy accuracy,
        IReflectionKernel kernel
    )
    {
        (_kernel, _rule, _spectrumLength) = (
            kernel,
            new(accuracy, 1 / (2 * Math.PI * frequencies[0])),
            2 * frequencies.Length
        );
        _pairs = [.. system.Coils.Select(coils => coils with { Frequency = 0 }).Distinct()];
        _data =
        [
            .. channels.SelectMany(channel =>
                system.Coils.Select(coils =>
                    (
                        Array.IndexOf(_pairs, coils with { Frequency = 0 }),
                        Array.IndexOf(frequencies, coils.Frequency)
                            + (channel.Component == Component.Q ? frequencies.Length : 0)
                    )
                )
            ),
        ];
        (_widest, _sensitivities) = (_pairs.Max(pair => pair.Separation), [.. _pairs.Select(_ => new SmallMatrix())]);
    }

    public int DataCount => _data.Length;

    public string? FaultOf(in SoundingGeometry geometry) =>
        geometry[GeometryElement.TxHeight] is var height && !(Math.Abs(height) < 1e5) ? "tx_height is missing or absurd"
        : height < 0.02 * _widest ? "too close to the ground for an airborne system"
        : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(LayeredEarth earth, in SoundingGeometry geometry, Derivatives wanted, Response response)
    {
        if (FaultOf(geometry) is { } fault)
            throw new InputException($"This geometry cannot be modelled: {fault}.");
        _rule.Lay(2 * geometry[GeometryElement.TxHeight], 0, _widest);
        ReadOnlySpan<double> wavenumbers = _rule.Wavenumbers;
        int earthRows = wanted.EarthCount(earth.Count);
        _measure.Resize(1, wavenumbers.Length);
        _weights.Resize(_pairs.Length, wavenumbers.Length);
        _both.Resize(2 * _pairs.Length, wavenumbers.Length);
        _reflection.Resize(wavenumbers.Length, _spectrumLength);
        _rule.Measure(0, _measure.Row(0));
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            _sensitivities[pair].Resize(earthRows, _spectrumLength);

            // The even rows give the field, and the odd ones its derivative by height.
            for (int i = 0; i < wavenumbers.Length; i++)
            {
                _both[2 * pair + 1, i] =
                    -2
                    * wavenumbers[i]
                    * (
                        _both[2 * pair, i] = _weights[pair, i] =
                            4 * Math.PI * _measure[0, i] * _pairs[pair].Weight(wavenumbers[i])
                    );
            }
        }
        _kernel.Reflect(earth, wavenumbers, _weights, wanted, _reflection, _sensitivities);
        _spectra.SetProduct(_both, _reflection);
        response.SecondaryJacobian.Resize(earthRows + wanted.Geometry.Count, DataCount);
        response.PrimaryJacobian.Resize(wanted.Geometry.Count, DataCount);
        for (int d = 0; d < _data.Length; d++)
        {
            var (pair, column) = _data[d];
            response.Secondary[d] = _spectra[2 * pair, column];
            for (int row = 0; row < earthRows; row++)
                response.SecondaryJacobian[row, d] = _sensitivities[pair][row, column];
            for (int g = 0; g < wanted.Geometry.Count; g++)
            {
                response.SecondaryJacobian[earthRows + g, d] =
                    wanted.Geometry[g] == GeometryElement.TxHeight ? _spectra[2 * pair + 1, column] : 0;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics.Kernels;
using GisAem.GeoEngine.Electromagnetics.Transforms;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Instruments;

/// <summary>
/// Reflection coefficients, summed over wavenumber for each coil pair. Of the geometry, only the height counts: the
/// coils are level, at their own separations.
/// </summary>
internal sealed class FrequencyDomainModel : IForwardModel
{
    /// <summary>The least height, as a share of the widest separation, for which the wavenumber rule holds.</summary>
    private const double LowestHeightRatio = 0.02;

    private readonly IReflectionKernel _kernel;
    private readonly WavenumberRule _rule;

    /// <summary>
    /// Each orientation and separation once. Coils that differ only in frequency share their weights.
    /// </summary>
    private readonly Coils[] _pairs;
    private readonly DatumPlace[] _data;
    private readonly int _spectrumLength;
    private readonly double _widestSeparation;

    // Scratch, with a column for each wavenumber.
    private readonly SmallMatrix _measure = new();
    private readonly SmallMatrix _fieldWeights = new();
    private readonly SmallMatrix _fieldAndHeightWeights = new();

    // Scratch, with a spectrum in each row.
    private readonly SmallMatrix _reflection = new();
    private readonly SmallMatrix _fieldAndHeightSpectra = new();
    private readonly SmallMatrix[] _sensitivities;

    /// <param name="frequencies">Hertz, of the kernel's nodes.</param>
    public FrequencyDomainModel(
        FrequencyDomainSystem system,
        IReadOnlyList<Channel> channels,
        double[] frequencies,
        Accuracy accuracy,
        IReflectionKernel kernel
    )
    {
        _kernel = kernel;
        _rule = new WavenumberRule(accuracy, latestTime: 1 / (2 * Math.PI * frequencies[0]));
        _spectrumLength = 2 * frequencies.Length;
        _pairs = [.. system.Coils.Select(WithoutFrequency).Distinct()];
        _widestSeparation = _pairs.Max(pair => pair.Separation);
        _sensitivities = Array.ConvertAll(_pairs, _ => new SmallMatrix());

        List<DatumPlace> data = [];
        foreach (Channel channel in channels)
        {
            int firstColumn = channel.Component == Component.Q ? frequencies.Length : 0;
            foreach (Coils coils in system.Coils)
            {
                int pair = Array.IndexOf(_pairs, WithoutFrequency(coils));
                data.Add(new DatumPlace(pair, Column: firstColumn + Array.IndexOf(frequencies, coils.Frequency)));
            }
        }
        _data = [.. data];
    }

    public int DataCount => _data.Length;

    /// <inheritdoc/>
    public string? FaultOf(in SoundingGeometry geometry)
    {
        if (GeometryFaults.OfElement(geometry, GeometryElement.TxHeight) is { } fault)
            return fault;
        bool isTooLow = geometry[GeometryElement.TxHeight] < LowestHeightRatio * _widestSeparation;
        return isTooLow ? GeometryFaults.TooLow : null;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(LayeredEarth earth, in SoundingGeometry geometry, Derivatives wanted, Response response)
    {
        GeometryFaults.Refuse(FaultOf(geometry));

        // The pairs' separations enter through their own weights, so the rule's own offset is not used.
        _rule.Lay(heightSum: 2 * geometry[GeometryElement.TxHeight], offset: 0, _widestSeparation);
        WeighWavenumbers();

        int earthRows = wanted.EarthCount(earth.Count);
        _reflection.Resize(_rule.Wavenumbers.Length, _spectrumLength);
        foreach (SmallMatrix sensitivity in _sensitivities)
            sensitivity.Resize(earthRows, _spectrumLength);
        _kernel.Reflect(earth, _rule.Wavenumbers, _fieldWeights, wanted, _reflection, _sensitivities);
        _fieldAndHeightSpectra.SetProduct(_fieldAndHeightWeights, _reflection);

        CopyOut(earthRows, wanted.Geometry, response);
    }

    private static Coils WithoutFrequency(Coils coils) => coils with { Frequency = 0 };

    private static int FieldRow(int pair) => 2 * pair;

    private static int HeightRow(int pair) => 2 * pair + 1;

    /// <summary>For each pair, what takes the reflection coefficients to ppm, and to ppm per metre of height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighWavenumbers()
    {
        ReadOnlySpan<double> wavenumbers = _rule.Wavenumbers;
        _measure.Resize(1, wavenumbers.Length);
        _fieldWeights.Resize(_pairs.Length, wavenumbers.Length);
        _fieldAndHeightWeights.Resize(2 * _pairs.Length, wavenumbers.Length);
        Span<double> measure = _measure.Row(0);
        _rule.Measure(loopRadius: 0, measure);

        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            for (int i = 0; i < wavenumbers.Length; i++)
            {
                // The primary field, by which ppm are divided, cancels the measure's 1/4π.
                double weight = 4 * Math.PI * measure[i] * _pairs[pair].Weight(wavenumbers[i]);
                _fieldWeights[pair, i] = weight;
                _fieldAndHeightWeights[FieldRow(pair), i] = weight;
                _fieldAndHeightWeights[HeightRow(pair), i] = -2 * wavenumbers[i] * weight;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyOut(int earthRows, IReadOnlyList<GeometryElement> elements, Response response)
    {
        SmallMatrix jacobian = response.SecondaryJacobian;
        jacobian.Resize(earthRows + elements.Count, DataCount);
        response.PrimaryJacobian.Resize(elements.Count, DataCount);
        for (int datum = 0; datum < _data.Length; datum++)
        {
            var (pair, column) = _data[datum];
            response.Secondary[datum] = _fieldAndHeightSpectra[FieldRow(pair), column];
            for (int row = 0; row < earthRows; row++)
                jacobian[row, datum] = _sensitivities[pair][row, column];
            for (int i = 0; i < elements.Count; i++)
            {
                bool isHeight = elements[i] == GeometryElement.TxHeight;
                jacobian[earthRows + i, datum] = isHeight ? _fieldAndHeightSpectra[HeightRow(pair), column] : 0;
            }
        }
    }

    /// <summary>Where a datum is found: in the spectrum of a pair, at a column.</summary>
    private readonly record struct DatumPlace(int Pair, int Column);
}

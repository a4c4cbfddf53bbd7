using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>Reflection coefficients, summed over wavenumber for each coil pair, then taken to windows.</summary>
internal sealed class TimeDomainModel : IForwardModel
{
    // Closer to the ground than this fraction of its span, a system needs an oscillatory Hankel filter.
    private const double LowestHeightRatio = 0.04;

    private readonly IReflectionKernel _kernel;
    private readonly WavenumberRule _rule;
    private readonly (double Radius, Component Component)[] _pairs;
    private readonly ChannelPlan[] _channels;
    private readonly double _largestRadius;
    private readonly int _spectrumLength;
    private readonly SmallMatrix _weights = new(),
        _reflection = new(),
        _windows = new(),
        _primaries = new(),
        _measure = new();
    private readonly SmallMatrix[] _geometryWeights,
        _spectra,
        _sensitivities;

    public TimeDomainModel(TimeDomainInstrument instrument, IReadOnlyList<Channel> channels, IReflectionKernel kernel)
    {
        _kernel = kernel;
        _rule = new(instrument.Accuracy, 0.5 / instrument.Systems.Min(system => system.BaseFrequency));
        var pairs = channels
            .Select(channel => (instrument.Systems[channel.System].LoopRadius, channel.Component))
            .ToArray();
        _pairs = [.. pairs.Distinct().Order()];
        _channels =
        [
            .. channels.Select(
                (channel, c) =>
                    new ChannelPlan(
                        Array.IndexOf(_pairs, pairs[c]),
                        instrument.WindowWeights(channel),
                        [
                            .. instrument
                                .PrimaryShares(channel.System)
                                .ToArray()
                                .Select(share => share * instrument.PrimaryScale(channel)),
                        ]
                    )
            ),
        ];
        _largestRadius = _pairs.Max(pair => pair.Radius);
        _spectrumLength = 2 * instrument.NodeCount;
        (_geometryWeights, _spectra, _sensitivities) = (OnePerPair(), OnePerPair(), OnePerPair());
        DataCount = _channels.Sum(channel => channel.Windows.Columns);

        SmallMatrix[] OnePerPair() => [.. _pairs.Select(_ => new SmallMatrix())];
    }

    public int DataCount { get; }

    public string? FaultOf(in SoundingGeometry geometry)
    {
        for (int e = 0; e < SoundingGeometry.Elements.Count; e++)
        {
            if (!(Math.Abs(geometry[(GeometryElement)e]) < 1e5))
                return $"{SoundingGeometry.Names[e]} is missing or absurd";
        }
        if (geometry[GeometryElement.TxHeight] < 0 || geometry.RxHeight < 0)
            return "transmitter or receiver is below ground";
        return geometry.HeightSum < Math.Max(0.1, LowestHeightRatio * (geometry.Offset + _largestRadius))
            ? "too close to the ground for an airborne system"
            : null;
    }

    public void Predict(LayeredEarth earth, in SoundingGeometry geometry, Derivatives wanted, Response response)
    {
        if (FaultOf(geometry) is { } fault)
            throw new InputException($"This geometry cannot be modelled: {fault}.");
        int earthRows = wanted.EarthCount(earth.Count),
            geometryRows = wanted.Geometry.Count;
        _rule.Lay(geometry.HeightSum, geometry.Offset, _largestRadius);
        WeighWavenumbers(geometry, wanted.Geometry);
        _reflection.Resize(_rule.Wavenumbers.Length, _spectrumLength);
        foreach (SmallMatrix sensitivity in _sensitivities)
            sensitivity.Resize(earthRows, _spectrumLength);
        _kernel.Reflect(earth, _rule.Wavenumbers, _weights, wanted, _reflection, _sensitivities);
        for (int pair = 0; pair < _pairs.Length; pair++)
            _spectra[pair].SetProduct(_geometryWeights[pair], _reflection);

        response.SecondaryJacobian.Resize(earthRows + geometryRows, DataCount);
        response.PrimaryJacobian.Resize(geometryRows, DataCount);
        int offset = 0;
        foreach (ChannelPlan channel in _channels)
        {
            _windows.SetProduct(_spectra[channel.Pair], channel.Windows);
            for (int row = 0; row <= geometryRows; row++)
            {
                _windows
                    .Row(row)
                    .CopyTo(
                        (row == 0 ? response.Secondary : response.SecondaryJacobian.Row(earthRows + row - 1))[offset..]
                    );
                Span<double> primary = (row == 0 ? response.Primary : response.PrimaryJacobian.Row(row - 1))[offset..];
                double field = _primaries[channel.Pair, row];
                for (int w = 0; w < channel.PrimaryScales.Length; w++)
                    primary[w] = field * channel.PrimaryScales[w];
            }
            if (earthRows > 0)
                channel.EarthWindows.SetProduct(_sensitivities[channel.Pair], channel.Windows);
            for (int row = 0; row < earthRows; row++)
                channel.EarthWindows.Row(row).CopyTo(response.SecondaryJacobian.Row(row)[offset..]);
            offset += channel.Windows.Columns;
        }
    }

    /// <summary>For each pair, row 0 is the field and the other rows are its geometry derivatives.</summary>
    private void WeighWavenumbers(in SoundingGeometry geometry, IReadOnlyList<GeometryElement> solved)
    {
        int count = _rule.Wavenumbers.Length;
        _weights.Resize(_pairs.Length, count);
        _measure.Resize(1, count);
        _primaries.Resize(_pairs.Length, 1 + solved.Count);
        Span<double> measure = _measure.Row(0);
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            if (pair == 0 || _pairs[pair].Radius != _pairs[pair - 1].Radius)
                _rule.Measure(_pairs[pair].Radius, measure);
            CoilPair coils = new(geometry, _pairs[pair].Component);
            SmallMatrix weights = _geometryWeights[pair];
            weights.Resize(1 + solved.Count, count);
            coils.SecondaryWeights(_rule, measure, weights.Row(0));
            weights.Row(0).CopyTo(_weights.Row(pair));
            _primaries[pair, 0] = coils.Primary();
            for (int g = 0; g < solved.Count; g++)
            {
                coils.SecondaryWeightDerivatives(solved[g], _rule, measure, weights.Row(1 + g));
                _primaries[pair, 1 + g] = coils.PrimaryDerivative(solved[g]);
            }
        }
    }

    private sealed record ChannelPlan(int Pair, SmallMatrix Windows, double[] PrimaryScales)
    {
        public SmallMatrix EarthWindows { get; } = new();
    }
}

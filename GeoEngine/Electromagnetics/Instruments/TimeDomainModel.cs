using GisAem.GeoEngine.Electromagnetics.Kernels;
using GisAem.GeoEngine.Electromagnetics.Transforms;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Instruments;

/// <summary>
/// Reflection coefficients, summed over wavenumber for each coil pair, then taken to windows. Channels with the same
/// loop and the same receiver axis share a pair.
/// </summary>
internal sealed class TimeDomainModel : IForwardModel
{
    /// <summary>
    /// Closer to the ground than this share of its span, a system needs an oscillatory Hankel filter.
    /// </summary>
    private const double LowestHeightRatio = 0.04;

    /// <summary>Metres, for the two heights together, however small the system.</summary>
    private const double LeastHeightSum = 0.1;

    // Where geometry has rows, the field itself comes first, and its derivative by each wanted element follows.
    private const int FieldRow = 0;
    private const int FirstElementRow = 1;

    private readonly IReflectionKernel _kernel;
    private readonly WavenumberRule _rule;

    /// <summary>The pairs of loop radius and component, sorted so that those with one radius share a measure.</summary>
    private readonly (double Radius, Component Component)[] _pairs;
    private readonly ChannelPlan[] _channels;
    private readonly double _largestRadius;
    private readonly int _spectrumLength;

    // Scratch, with a column for each wavenumber. An array has a matrix for each pair.
    private readonly SmallMatrix _measure = new();
    private readonly SmallMatrix _fieldWeights = new();
    private readonly SmallMatrix[] _geometryWeights;

    // Scratch, with a spectrum in each row.
    private readonly SmallMatrix _reflection = new();
    private readonly SmallMatrix[] _geometrySpectra;
    private readonly SmallMatrix[] _sensitivities;

    /// <summary>Scratch: a row for each pair, with the primary field and then its derivatives.</summary>
    private readonly SmallMatrix _primaries = new();

    /// <summary>Scratch: one channel's secondary field and its geometry derivatives, in each window.</summary>
    private readonly SmallMatrix _geometryWindows = new();

    public TimeDomainModel(TimeDomainInstrument instrument, IReadOnlyList<Channel> channels, IReflectionKernel kernel)
    {
        _kernel = kernel;
        _rule = new WavenumberRule(
            instrument.Accuracy,
            latestTime: instrument.Systems.Max(system => system.HalfPeriod)
        );
        _spectrumLength = 2 * instrument.NodeCount;
        _pairs = [.. channels.Select(PairOf).Distinct().Order()];
        _largestRadius = _pairs.Max(pair => pair.Radius);
        _geometryWeights = OneMatrixPerPair();
        _geometrySpectra = OneMatrixPerPair();
        _sensitivities = OneMatrixPerPair();

        _channels = new ChannelPlan[channels.Count];
        for (int i = 0; i < channels.Count; i++)
        {
            Channel channel = channels[i];
            int pair = Array.IndexOf(_pairs, PairOf(channel));
            SmallMatrix windowWeights = instrument.WindowWeights(channel);
            _channels[i] = new ChannelPlan(
                pair,
                FirstDatum: DataCount,
                windowWeights,
                instrument.PrimaryWeights(channel)
            );
            DataCount += windowWeights.Columns;
        }

        (double, Component) PairOf(Channel channel) =>
            (instrument.Systems[channel.System].LoopRadius, channel.Component);
    }

    public int DataCount { get; }

    /// <inheritdoc/>
    public string? FaultOf(in SoundingGeometry geometry)
    {
        int elements = SoundingGeometry.Elements.Count;
        for (int i = 0; i < elements; i++)
        {
            if (GeometryFaults.OfElement(geometry, (GeometryElement)i) is { } fault)
                return fault;
        }
        if (geometry[GeometryElement.TxHeight] < 0 || geometry.RxHeight < 0)
            return "transmitter or receiver is below ground";

        double lowest = Math.Max(LeastHeightSum, LowestHeightRatio * (geometry.Offset + _largestRadius));
        return geometry.HeightSum < lowest ? GeometryFaults.TooLow : null;
    }

    /// <inheritdoc/>
    public void Predict(LayeredEarth earth, in SoundingGeometry geometry, Derivatives wanted, Response response)
    {
        GeometryFaults.Refuse(FaultOf(geometry));
        _rule.Lay(geometry.HeightSum, geometry.Offset, _largestRadius);
        WeighWavenumbers(geometry, wanted.Geometry);

        int earthRows = wanted.EarthCount(earth.Count);
        _reflection.Resize(_rule.Wavenumbers.Length, _spectrumLength);
        foreach (SmallMatrix sensitivity in _sensitivities)
            sensitivity.Resize(earthRows, _spectrumLength);
        _kernel.Reflect(earth, _rule.Wavenumbers, _fieldWeights, wanted, _reflection, _sensitivities);
        for (int pair = 0; pair < _pairs.Length; pair++)
            _geometrySpectra[pair].SetProduct(_geometryWeights[pair], _reflection);

        response.SecondaryJacobian.Resize(earthRows + wanted.Geometry.Count, DataCount);
        response.PrimaryJacobian.Resize(wanted.Geometry.Count, DataCount);
        foreach (ChannelPlan channel in _channels)
        {
            WriteFieldAndGeometryRows(channel, earthRows, response);
            if (earthRows > 0)
                WriteEarthRows(channel, response);
        }
    }

    private SmallMatrix[] OneMatrixPerPair() => Array.ConvertAll(_pairs, _ => new SmallMatrix());

    /// <summary>For each pair, the Hankel weights and the primary field, with their geometry derivatives.</summary>
    private void WeighWavenumbers(in SoundingGeometry geometry, IReadOnlyList<GeometryElement> elements)
    {
        int count = _rule.Wavenumbers.Length;
        int rows = FirstElementRow + elements.Count;
        _fieldWeights.Resize(_pairs.Length, count);
        _primaries.Resize(_pairs.Length, rows);
        _measure.Resize(1, count);
        Span<double> measure = _measure.Row(0);
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            if (pair == 0 || _pairs[pair].Radius != _pairs[pair - 1].Radius)
                _rule.Measure(_pairs[pair].Radius, measure);

            CoilPair coils = new(geometry, _pairs[pair].Component);
            SmallMatrix weights = _geometryWeights[pair];
            weights.Resize(rows, count);
            coils.SecondaryWeights(_rule, measure, weights.Row(FieldRow));
            weights.Row(FieldRow).CopyTo(_fieldWeights.Row(pair));
            _primaries[pair, FieldRow] = coils.Primary();
            for (int row = FirstElementRow; row < rows; row++)
            {
                GeometryElement element = elements[row - FirstElementRow];
                coils.SecondaryWeightDerivatives(element, _rule, measure, weights.Row(row));
                _primaries[pair, row] = coils.PrimaryDerivative(element);
            }
        }
    }

    private void WriteFieldAndGeometryRows(ChannelPlan channel, int earthRows, Response response)
    {
        _geometryWindows.SetProduct(_geometrySpectra[channel.Pair], channel.WindowWeights);
        WriteRow(channel, FieldRow, response.Secondary, response.Primary);
        for (int i = 0; i < response.PrimaryJacobian.Rows; i++)
        {
            WriteRow(
                channel,
                FirstElementRow + i,
                response.SecondaryJacobian.Row(earthRows + i),
                response.PrimaryJacobian.Row(i)
            );
        }
    }

    /// <summary>Writes the field, or one geometry derivative, into a channel's part of the data.</summary>
    private void WriteRow(ChannelPlan channel, int row, Span<double> secondary, Span<double> primary)
    {
        _geometryWindows.Row(row).CopyTo(secondary[channel.FirstDatum..]);
        double field = _primaries[channel.Pair, row];
        for (int window = 0; window < channel.PrimaryWeights.Length; window++)
            primary[channel.FirstDatum + window] = field * channel.PrimaryWeights[window];
    }

    private void WriteEarthRows(ChannelPlan channel, Response response)
    {
        SmallMatrix windows = channel.EarthWindows;
        windows.SetProduct(_sensitivities[channel.Pair], channel.WindowWeights);
        for (int row = 0; row < windows.Rows; row++)
            windows.Row(row).CopyTo(response.SecondaryJacobian.Row(row)[channel.FirstDatum..]);
    }

    /// <summary>How a channel's data follow from the fields of its pair.</summary>
    private sealed record ChannelPlan(int Pair, int FirstDatum, SmallMatrix WindowWeights, double[] PrimaryWeights)
    {
        /// <summary>Scratch. Each channel has its own, since a change of shape would clear it on every call.</summary>
        public SmallMatrix EarthWindows { get; } = new();
    }
}

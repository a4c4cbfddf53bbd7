using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Inversion;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>The survey's data at the soundings nearest to some bores, for DatDat.</summary>
internal sealed class MeasuredData
{
    private readonly SurveyReader _reader;
    private readonly NoiseModel _noise;
    private readonly Instrument _instrument;

    public MeasuredData(ToolContext context, InputLayer layer)
    {
        SurveyLayout layout = SurveyLayout.Of(layer);
        _instrument = Instrument.Of(layout.Systems);

        // Only an inversion's own channels have noise columns.
        _reader = new(layer, layout, present =>
            present.Where(channel => layer.Array(layout.Predicted(channel)).Length > 0).ToArray()
                is { Length: > 0 } fitted
                ? fitted
                : InversionOptions.ChooseChannels(context, present, _instrument.MeasuresOnTime)
        );
        _noise = new(
            context,
            _reader,
            NoiseModel.MustEstimate(context, _reader) ? _reader.Sample(layer.CountAtMost(), wholeSurvey: true) : []
        );
    }

    public InputLayer Layer => _reader.Layer;

    /// <summary>For each datum, its channel, its number there from one, and its time or frequency.</summary>
    public (string Channel, int Window, double Abscissa)[] Labels =>
        [
            .. _reader.Channels.SelectMany(channel =>
                _reader
                    .Layout.Abscissae(channel)
                    .Select((abscissa, w) => (_reader.Layout.Data(channel), w + 1, abscissa))
            ),
        ];

    public string Unit => _reader.Layout.Unit(_reader.Channels[0]);

    public IForwardModel CreateModel() => _instrument.CreateModel(_reader.Channels);

    /// <summary>Where the inversion moved the receiver, the secondary field is what is left of the total at the new place.</summary>
    public Sounding At(Feature feature)
    {
        NamedRow row = new(Layer, feature);
        var channels = _reader
            .Channels.Select(channel =>
            {
                double[] data = _reader.Data(feature, channel),
                    shares = _instrument.PrimaryShares(channel.System).ToArray();
                double moved = row[_reader.Layout.Primary(channel)] - row["pred_" + _reader.Layout.Primary(channel)];
                return (
                    Data: data.Select((value, w) => value + (double.IsFinite(moved) ? shares[w] * moved : 0)),
                    Noise: _noise.Of(feature, channel, data)
                );
            })
            .ToArray();
        return new(
            _reader.Geometry(feature),
            [.. channels.SelectMany(channel => channel.Data)],
            [],
            [.. channels.SelectMany(channel => channel.Noise)]
        );
    }
}

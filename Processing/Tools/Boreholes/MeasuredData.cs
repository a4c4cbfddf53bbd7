using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Inversion;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>A survey's measurements and their noise, from the survey itself or from its models, for DatDat.</summary>
internal sealed class MeasuredData
{
    private readonly Instrument _instrument;
    private readonly SurveyReader _reader;
    private readonly SurveyNoise _noise;

    /// <param name="fit">Chooses the channels of a layer that was not inverted here.</param>
    public MeasuredData(ToolContext context, InputLayer layer, FitSettings fit, NoiseSettings noise)
    {
        SurveyLayout layout = context.Inputs.SystemsOf(layer, names: []);
        _instrument = Instrument.Of(layout.Systems);
        _reader = new SurveyReader(layer, layout, ChooseChannels);
        List<Feature> sample = noise.MustEstimate(_reader)
            ? _reader.Sample(layer.CountAtMost(), wholeSurvey: true)
            : [];
        _noise = new SurveyNoise(context, _reader, noise, sample);

        // Models have noise columns only for the channels that their inversion fitted.
        Channel[] ChooseChannels(Channel[] present)
        {
            Channel[] fitted = Array.FindAll(present, channel => layer.Members(layout.Predicted(channel)).Length > 0);
            return fitted.Length > 0 ? fitted : fit.ChooseChannels(present, towed: _instrument.MeasuresOnTime);
        }
    }

    public InputLayer Layer => _reader.Layer;

    /// <summary>What each datum of a sounding is.</summary>
    public DatumLabel[] Labels => [.. _reader.Channels.SelectMany(LabelsOf)];

    /// <summary>That of the first channel's data.</summary>
    public string Unit => Layout.Unit(_reader.Channels[0]);

    private SurveyLayout Layout => _reader.Layout;

    /// <summary>A forward model of the same data, for one thread.</summary>
    public IForwardModel CreateModel() => _instrument.CreateModel(_reader.Channels);

    /// <summary>Reads the soundings that a search among the layer's points found; null where it found none.</summary>
    public Sounding?[] SoundingsAt(Neighbour?[] found)
    {
        Dictionary<int, Feature> rows = Layer.ReadAt([.. found.OfType<Neighbour>().Select(nearest => nearest.Index)]);
        return Array.ConvertAll(found, nearest => nearest is { } place ? ToSounding(rows[place.Index]) : null);
    }

    private IEnumerable<DatumLabel> LabelsOf(Channel channel)
    {
        string name = Layout.Data(channel).Stem;
        return Layout.Abscissae(channel).Select((abscissa, window) => new DatumLabel(name, window + 1, abscissa));
    }

    private Sounding ToSounding(Feature row)
    {
        List<double> secondary = [];
        List<double> noise = [];
        foreach (Channel channel in _reader.Channels)
        {
            double[] data = _reader.Data(row, channel);
            noise.AddRange(_noise.Of(row, channel, data));
            secondary.AddRange(AtSolvedGeometry(row, channel, data));
        }
        return new Sounding(_reader.Geometry(row), [.. secondary], Primary: [], [.. noise]);
    }

    // Where the inversion moved the receiver, the secondary field is what is left of the total at the new place.
    private double[] AtSolvedGeometry(Feature feature, Channel channel, double[] data)
    {
        NamedRow row = new(Layer, feature);
        double primaryChange = row[Layout.Primary(channel)] - row[Layout.PredictedPrimary(channel)];
        if (!double.IsFinite(primaryChange))
            return data;

        double[] shares = [.. _instrument.PrimaryShares(channel.System)];
        return [.. data.Zip(shares, (datum, share) => datum + share * primaryChange)];
    }
}

/// <summary>Which datum of a sounding something is.</summary>
/// <param name="Channel">The stem of its columns, such as z or m2_z.</param>
/// <param name="Window">Its number in that channel, from one.</param>
/// <param name="Abscissa">Its time in seconds, or its frequency in Hz.</param>
internal sealed record DatumLabel(string Channel, int Window, double Abscissa);

using System.Collections.Concurrent;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;

namespace GisAem.Processing.Inverting;

/// <summary>A survey made ready for inversion: its data, noise, primary field and settings.</summary>
internal sealed class SurveyInversion
{
    private const int Chunk = 1024;
    private readonly ToolContext _context;
    private readonly NoiseModel _noise;
    private readonly PrimaryField _primary;
    private readonly int _primaryDx, _primaryDz;

    public SurveyInversion(ToolContext context, InputLayer layer)
    {
        _context = context;
        SurveyLayout layout = SurveyLayout.Of(layer);
        Instrument = new(layout.Systems, context.Get(SurveyLayout.AccuracyOption));
        Reader = new(layer, layout, present => InversionOptions.ChooseChannels(context, present, Instrument.MeasuresOnTime));
        _primary = InversionOptions.ChoosePrimary(context, Reader, Instrument);
        (_primaryDx, _primaryDz) = (layer.Info.IndexOf(SurveyLayout.PrimaryDx), layer.Info.IndexOf(SurveyLayout.PrimaryDz));
        Settings = InversionOptions.Settings(context, Reader, _primary != PrimaryField.None);
        Count = layer.CountAtMost();
        List<Feature> sample = Reader.Sample(Count, wholeSurvey: NoiseModel.MustEstimate(context, Reader));
        SurveyChecks.Run(context, Reader, Instrument.Accuracy == Accuracy.Fast ? Instrument : new(layout.Systems), sample);
        _noise = new(context, Reader, sample);
        context.Note(Describe());
    }

    public TimeDomainInstrument Instrument { get; }

    public SurveyReader Reader { get; }

    public InversionSettings Settings { get; }

    /// <summary>The rows to invert, or more if a mask leaves some out.</summary>
    public long Count { get; }

    /// <summary>Streams the survey through the threads a chunk at a time, so memory does not grow with it.</summary>
    /// <param name="prepare">Gives a sounding its reference values. It and <paramref name="take"/> are called in row order, on the calling thread.</param>
    public void Run(string activity, InversionSettings settings, Func<Feature, Sounding, Sounding> prepare, Action<Feature, Sounding, SoundingResult> take)
    {
        Work work = _context.Begin(activity);
        ConcurrentStack<SoundingInverter> idle = new();
        long done = 0;
        foreach (Feature[] features in Reader.Layer.Read().Chunk(Chunk))
        {
            Sounding[] soundings = Array.ConvertAll(features, feature => prepare(feature, ToSounding(feature)));
            var results = new SoundingResult[features.Length];
            work.Part((double)done / Count, (double)(done += features.Length) / Count).For(features.Length, i =>
            {
                SoundingInverter inverter = idle.TryPop(out SoundingInverter? spare) ? spare : new(Instrument.CreateModel(Reader.Channels), settings);
                results[i] = inverter.Invert(soundings[i]);
                idle.Push(inverter);
            });
            for (int i = 0; i < features.Length; i++)
                take(features[i], soundings[i], results[i]);
        }
    }

    public Sounding ToSounding(Feature feature)
    {
        SoundingGeometry geometry = Reader.Geometry(feature);
        int count = Reader.DataCount, offset = 0;
        Sounding sounding = new(geometry, new double[count], new double[count], new double[count]);
        foreach (Channel channel in Reader.Channels)
        {
            double[] data = Reader.Data(feature, channel);
            data.CopyTo(sounding.Secondary, offset);
            _noise.Of(feature, channel, data).CopyTo(sounding.Noise, offset);
            double primary = _primary == PrimaryField.None ? 0 : _primary == PrimaryField.Supplied ? Reader.SuppliedPrimary(feature, channel) : double.NaN;
            primary = double.IsNaN(primary) ? Instrument.Primary(channel, AsTheContractorAssumed(feature, geometry)) : primary;
            foreach (double share in Instrument.PrimaryShares(channel.System))
                sounding.Primary[offset++] = share * primary;
        }
        return sounding;
    }

    // The contractor derived these separations from the primary field, taking the receiver to be level and straight behind (section A.2.4).
    private SoundingGeometry AsTheContractorAssumed(Feature feature, SoundingGeometry geometry)
    {
        if (_primaryDx < 0 || _primaryDz < 0 || feature.Values[_primaryDx].IsNull || feature.Values[_primaryDz].IsNull)
            return geometry;
        (geometry[GeometryElement.Dx], geometry[GeometryElement.Dz]) = (feature.Values[_primaryDx].Number, feature.Values[_primaryDz].Number);
        geometry[GeometryElement.Dy] = geometry[GeometryElement.RxRoll] = geometry[GeometryElement.RxPitch] = geometry[GeometryElement.RxYaw] = 0;
        return geometry;
    }

    private string Describe()
    {
        string field = _primary == PrimaryField.None ? "secondary field" : $"total field (primary {Reference.Word(_primary)})";
        string layers = Settings.SolveThicknesses ? $"{Settings.LayerCount} layers of solved thickness" : Settings.LayerCount == 1 ? "a half-space" : $"{Settings.LayerCount} layers to {Settings.Thicknesses.Sum():F0} m";
        string geometry = string.Concat(Settings.Geometry.Select(solved => $", {SoundingGeometry.NameOf(solved.Element)} ±{solved.Bound:G3}"));
        return $"Fitting the {field}{(Settings.AmplitudePairs.Count > 0 ? " amplitude" : "")} of {string.Join(" and ", Reader.Channels.Select(Reader.Layout.Describe))} with {layers}{geometry}.";
    }
}

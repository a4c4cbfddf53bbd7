using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Finds a survey's geometry and data by column name, and reads them from whole rows.</summary>
internal sealed class SurveyReader
{
    private readonly int[] _geometry;
    private readonly Dictionary<Channel, (int[] Data, int[] Noise, int Primary)> _columns = [];

    /// <param name="wanted">Chooses among the channels that the layer has.</param>
    public SurveyReader(InputLayer layer, SurveyLayout layout, Func<Channel[], Channel[]> wanted)
    {
        (Layer, Layout) = (layer, layout);
        _geometry = [.. SoundingGeometry.Names.Select(layer.Info.IndexOf)];
        // Geometry that the import had must still be there; what it never had is zero.
        foreach (
            string name in layer
                .Info.Properties.GetValueOrDefault(SurveyLayout.GeometryProperty, SoundingGeometry.Names[0])
                .Split(' ')
        )
        {
            _ = layer.Info.IndexOf(name) >= 0 ? name : throw layer.Missing(name);
        }
        foreach (Channel channel in layout.Channels.Where(channel => layer.Array(layout.Data(channel)).Length > 0))
        {
            _columns[channel] = (
                layer.Array(layout.Data(channel)),
                layer.Array(layout.Noise(channel)),
                layer.Info.IndexOf(layout.Primary(channel))
            );
        }
        if (_columns.Count == 0)
        {
            throw new InputException(
                $"'{layer.Name}' holds no survey data: it has no column such as {ColumnNames.Member(layout.Data(layout.Channels.Last()), 0)}. Give a layer made by import-survey."
            );
        }
        Channels = wanted([.. _columns.Keys]);
        foreach (Channel channel in Channels.Where(channel => _columns[channel].Data.Length != layout.Windows(channel)))
        {
            throw new InputException(
                $"'{layer.Name}' has {_columns[channel].Data.Length} columns of {layout.Data(channel)}, but the system '{layout.Systems[channel.System].Name}' has {layout.Windows(channel)} windows. To leave a window out, set it to null instead of deleting its column."
            );
        }
    }

    public InputLayer Layer { get; }

    public SurveyLayout Layout { get; }

    public IReadOnlyList<Channel> Channels { get; }

    public IEnumerable<Channel> AllChannels => _columns.Keys;

    public int DataCount => Channels.Sum(Layout.Windows);

    public bool HasPrimary => Channels.All(channel => _columns[channel].Primary >= 0);

    public bool HasNoise(Channel channel) => _columns[channel].Noise.Length == Layout.Windows(channel);

    public bool Measures(GeometryElement element) => _geometry[(int)element] >= 0;

    public SoundingGeometry Geometry(Feature feature)
    {
        SoundingGeometry geometry = default;
        for (int e = 0; e < _geometry.Length; e++)
            geometry[(GeometryElement)e] = _geometry[e] < 0 ? 0 : feature.Values[_geometry[e]].Number;
        return geometry;
    }

    public double[] Data(Feature feature, Channel channel) => Numbers(feature, _columns[channel].Data);

    public double[] Noise(Feature feature, Channel channel) => Numbers(feature, _columns[channel].Noise);

    public double SuppliedPrimary(Feature feature, Channel channel) =>
        _columns[channel].Primary is >= 0 and var column ? feature.Values[column].Number : double.NaN;

    /// <summary>Stretches of consecutive rows from all over the survey, some thousands in all.</summary>
    public List<Feature> Sample(long count, bool wholeSurvey)
    {
        const int Run = 200,
            Runs = 20;
        long period = Math.Max(Run, count / Runs);
        List<Feature> sample =
        [
            .. wholeSurvey ? Layer.Read().Where((_, i) => i % period < Run) : Layer.Read().Take(Run * Runs / 2),
        ];
        return sample.Count > 0 ? sample : throw Layer.Empty();
    }

    private static double[] Numbers(Feature feature, int[] columns) =>
        Array.ConvertAll(columns, column => feature.Values[column].Number);
}

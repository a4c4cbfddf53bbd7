using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Finds a survey's geometry and data by column name, and reads them from whole rows.</summary>
internal sealed class SurveyReader
{
    // A sample is made of runs of consecutive rows, since noise shows in the differences between neighbours.
    private const int RowsPerRun = 200;
    private const int RunsOverSurvey = 20;
    private const int RunsAtStart = 10;

    // The position of each element of the geometry, or −1.
    private readonly int[] _geometry;
    private readonly Dictionary<Channel, ChannelColumns> _columns = [];

    /// <param name="choose">Chooses among the channels that the layer has.</param>
    public SurveyReader(InputLayer layer, SurveyLayout layout, Func<Channel[], Channel[]> choose)
    {
        Layer = layer;
        Layout = layout;
        _geometry = [.. SoundingGeometry.Names.Select(layer.Info.IndexOf)];
        RequireImportedGeometry();
        FindChannels();
        Channels = choose([.. _columns.Keys]);
        foreach (Channel channel in Channels)
            RequireEveryWindow(channel);
    }

    public InputLayer Layer { get; }

    public SurveyLayout Layout { get; }

    /// <summary>The channels that were chosen.</summary>
    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>Every channel that the layer has, chosen or not.</summary>
    public IEnumerable<Channel> AllChannels => _columns.Keys;

    /// <summary>The number of data in the chosen channels of one sounding.</summary>
    public int DataCount => Channels.Sum(Layout.Windows);

    /// <summary>Whether the primary field was delivered for every chosen channel.</summary>
    public bool HasPrimary => Channels.All(channel => _columns[channel].Primary >= 0);

    /// <summary>Whether every datum of a channel has a column for its noise.</summary>
    public bool HasNoise(Channel channel) => _columns[channel].Noise.Length == Layout.Windows(channel);

    /// <summary>Whether the survey has a column for an element of the geometry.</summary>
    public bool Measures(GeometryElement element) => _geometry[(int)element] >= 0;

    /// <summary>A row's geometry. An element that has no column is zero, and a null one is NaN.</summary>
    public SoundingGeometry Geometry(Feature row)
    {
        SoundingGeometry geometry = default;
        for (int element = 0; element < _geometry.Length; element++)
        {
            if (_geometry[element] >= 0)
                geometry[(GeometryElement)element] = row.Values[_geometry[element]].Number;
        }
        return geometry;
    }

    /// <summary>A row's secondary field in each window of a channel; NaN where it is null.</summary>
    public double[] Data(Feature row, Channel channel) => ReadNumbers(row, _columns[channel].Data);

    /// <summary>The standard deviations that a row states for those data.</summary>
    public double[] Noise(Feature row, Channel channel) => ReadNumbers(row, _columns[channel].Noise);

    /// <summary>The primary field that was delivered with a row; NaN if there is none.</summary>
    public double SuppliedPrimary(Feature row, Channel channel)
    {
        int position = _columns[channel].Primary;
        return position >= 0 ? row.Values[position].Number : double.NaN;
    }

    /// <summary>Reads some thousands of rows, in runs of consecutive ones.</summary>
    /// <param name="count">How many rows the survey has.</param>
    /// <param name="wholeSurvey">Spread the runs over it all, which costs a pass through it, or take its start.</param>
    public List<Feature> Sample(long count, bool wholeSurvey)
    {
        long period = Math.Max(RowsPerRun, count / RunsOverSurvey);
        IEnumerable<Feature> rows = Layer.Read();
        List<Feature> sample = wholeSurvey
            ? [.. rows.Where((_, index) => index % period < RowsPerRun)]
            : [.. rows.Take(RowsPerRun * RunsAtStart)];
        return sample.Count > 0 ? sample : throw Layer.Empty();
    }

    private static double[] ReadNumbers(Feature row, int[] positions) =>
        Array.ConvertAll(positions, position => row.Values[position].Number);

    // An element that the import never had is zero, but one that has been deleted since must not pass for zero.
    private void RequireImportedGeometry()
    {
        string imported = Layer.Info.Text(LayerProperty.Geometry) ?? SoundingColumns.Height.Name;
        foreach (string name in imported.Split(' '))
        {
            if (Layer.Info.IndexOf(name) < 0)
                throw Layer.Missing(name);
        }
    }

    private void FindChannels()
    {
        foreach (Channel channel in Layout.Channels)
        {
            int[] data = Layer.Members(Layout.Data(channel));
            if (data.Length == 0)
                continue;
            int[] noise = Layer.Members(Layout.Noise(channel));
            _columns[channel] = new ChannelColumns(data, noise, Layer.Info.IndexOf(Layout.Primary(channel)));
        }

        if (_columns.Count > 0)
            return;
        Column example = Layout.Data(Layout.Channels.Last()).Member(0);
        throw new InputException(
            $"'{Layer.Name}' holds no survey data: it has no column such as {example.Name}. "
                + "Give a layer made by import-survey."
        );
    }

    private void RequireEveryWindow(Channel channel)
    {
        int found = _columns[channel].Data.Length;
        EmSystem system = Layout.Systems[channel.System];
        if (found != system.Count)
        {
            throw new InputException(
                $"'{Layer.Name}' has {found} columns of {Layout.Data(channel).Stem}, "
                    + $"but the system '{system.Name}' has {system.Count} windows. "
                    + "To leave a window out, set it to null instead of deleting its column."
            );
        }
    }

    /// <summary>Positions in the layer. There may be no noise, and the primary field may be at −1.</summary>
    private sealed record ChannelColumns(int[] Data, int[] Noise, int Primary);
}

using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Parameters;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// The columns of a survey's data, which follow from its systems. With one moment they are x_01…, z_01…, primary_x and
/// primary_z; with several, each name starts with m1_, m2_ and so on. Coil pairs give ip_01… and q_01….
/// </summary>
internal sealed class SurveyLayout(IReadOnlyList<EmSystem> systems)
{
    private const string PredictedPrefix = "pred_";

    public IReadOnlyList<EmSystem> Systems => systems;

    /// <summary>The files that the systems came from; empty if a layer remembered them.</summary>
    public IReadOnlyList<SystemFile> Files { get; private init; } = [];

    /// <summary>The system, if it is in the frequency domain; null in the time domain.</summary>
    public FrequencyDomainSystem? Coils => systems[0] as FrequencyDomainSystem;

    /// <summary>Every channel that a survey could have, system by system and x before z.</summary>
    public IEnumerable<Channel> Channels =>
        systems.SelectMany((system, index) => system.Components.Select(component => new Channel(index, component)));

    /// <summary>The layout of systems that were just read from their files.</summary>
    public static SurveyLayout OfFiles(IReadOnlyList<SystemFile> files) =>
        new([.. files.Select(file => file.System)]) { Files = files };

    /// <summary>The layout that a layer remembers; null if it remembers none.</summary>
    public static SurveyLayout? StoredIn(LayerInfo layer)
    {
        List<EmSystem> stored = [];
        while (layer.Text(LayerProperty.System(stored.Count)) is { } toml)
            stored.Add(SystemToml.Parse(toml, layer.Name));
        return stored.Count > 0 ? new SurveyLayout(stored) : null;
    }

    /// <summary>The channel's component as users and columns spell it: x, y, z, ip or q.</summary>
    public static string Letter(Channel channel) => EnumWord.Of(channel.Component);

    /// <summary>The components that a word such as xz or ip names.</summary>
    public static IEnumerable<string> Letters(string word)
    {
        string lower = word.ToLowerInvariant();
        return lower == EnumWord.Of(Component.Ip) ? [lower] : lower.Select(letter => letter.ToString());
    }

    /// <summary>The layer with these systems among its properties, for <see cref="StoredIn"/>.</summary>
    public LayerInfo StoreIn(LayerInfo layer)
    {
        for (int index = 0; index < systems.Count; index++)
            layer = layer.With(LayerProperty.System(index), SystemToml.Write(systems[index]));
        return layer;
    }

    /// <summary>How a system's gates are delivered; null unless it came from an Aarhus geometry file.</summary>
    public DeliveredGates? Gates(int system) => Files.ElementAtOrDefault(system)?.Gates;

    /// <summary>How many windows, or coil pairs, a channel has.</summary>
    public int Windows(Channel channel) => systems[channel.System].Count;

    /// <summary>The middle of each window, or the frequency of each coil pair.</summary>
    public double[] Abscissae(Channel channel) => [.. systems[channel.System].Abscissae];

    /// <summary>The measured secondary field, such as z_01….</summary>
    public ColumnArray Data(Channel channel) => new(MomentPrefix(channel) + Letter(channel), Unit(channel));

    /// <summary>Its standard deviations, such as z_sd_01….</summary>
    public ColumnArray Noise(Channel channel) => new(Data(channel).Stem + "_sd", Unit(channel));

    /// <summary>The secondary field of the fitted model, such as pred_z_01….</summary>
    public ColumnArray Predicted(Channel channel) => new(PredictedPrefix + Data(channel).Stem, Unit(channel));

    /// <summary>The primary field as delivered, such as primary_z.</summary>
    public Column Primary(Channel channel) =>
        NewColumn.Real($"{MomentPrefix(channel)}primary_{Letter(channel)}", Unit(channel));

    /// <summary>The primary field of the solved geometry, such as pred_primary_z.</summary>
    public Column PredictedPrimary(Channel channel) =>
        NewColumn.Real(PredictedPrefix + Primary(channel).Name, Unit(channel));

    /// <summary>How messages refer to a channel: Z, or Z of 'low moment'.</summary>
    public string Describe(Channel channel)
    {
        string component = Letter(channel).ToUpperInvariant();
        return systems.Count > 1 ? $"{component} of '{systems[channel.System].Name}'" : component;
    }

    /// <summary>The unit of a channel's data, such as fT, pT/s or ppm.</summary>
    public string Unit(Channel channel)
    {
        if (systems[channel.System] is not TimeDomainSystem { Normalisation: Normalisation.None } system)
            return Units.Ppm;

        double scaling = system.Scaling[(int)channel.Component];
        string prefix = scaling switch
        {
            1 => "",
            1e9 => "n",
            1e12 => "p",
            1e15 => "f",
            _ => $"{1 / scaling:G3} ",
        };
        return prefix + (system.Output == FieldOutput.B ? "T" : "T/s");
    }

    private string MomentPrefix(Channel channel) => systems.Count > 1 ? $"m{channel.System + 1}_" : "";
}

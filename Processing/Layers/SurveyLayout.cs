using GisAem.FileFormats.Systems;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>
/// How a survey's systems and data are stored. With one moment the data are x_01…, z_01… and primary_x, primary_z;
/// with several, each name starts with m1_, m2_… Coil pairs give ip_01… and q_01…. Noise is z_sd_01…, in the data's unit.
/// </summary>
internal sealed class SurveyLayout(IReadOnlyList<EmSystem> systems)
{
    public const string Kind = "survey";

    /// <summary>Lists the geometry columns that the survey was given.</summary>
    public const string GeometryProperty = "geometry";

    /// <summary>The separations that the contractor derived from the primary field, from which that field can be rebuilt.</summary>
    public const string PrimaryDx = "primary_dx",
        PrimaryDz = "primary_dz";

    public static readonly Option<string[]> SystemOption = Option.Texts(
        "system",
        "The instrument: a GA-AEM .stm, an Aarhus .gex or a TOML file, or a built-in name. Repeat it for low and high moment.",
        ParameterKind.System
    ) with
    {
        Choices = SystemFiles.BuiltInNames,
    };

    public static readonly Option<Accuracy> AccuracyOption = Option.Choice<Accuracy>(
        "accuracy",
        "Forward modelling to about 0.1%, or to about 1e-6 and thousands of times slower."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<Dictionary<GeometryElement, double>> GeometryOption = new(
        "geometry",
        ParameterKind.Text,
        "A fixed value for geometry that has no column, such as txrx_dx=-13.35. Separate several with commas.",
        (parameter, values, _) =>
            values
                .SelectMany(value => value.Split(','))
                .Select(text => Option.Assignment(parameter, text, "NAME=NUMBER"))
                .GroupBy(entry => Element(parameter, entry.Name))
                .ToDictionary(group => group.Key, group => Option.ToNumber(parameter, group.Last().Value))
    )
    {
        Repeatable = true,
    };

    public IReadOnlyList<EmSystem> Systems => systems;

    /// <summary>Empty unless the systems were just read from their files.</summary>
    public IReadOnlyList<SystemFile> Files { get; private init; } = [];

    /// <summary>Null in the time domain.</summary>
    public FrequencyDomainSystem? Coils => systems[0] as FrequencyDomainSystem;

    /// <summary>Every channel that a survey could have, system by system and x before z.</summary>
    public IEnumerable<Channel> Channels =>
        systems.SelectMany((system, s) => system.Components.Select(component => new Channel(s, component)));

    public Dictionary<string, string> Properties =>
        systems.Index().ToDictionary(entry => SystemKey(entry.Index), entry => SystemToml.Write(entry.Item));

    /// <summary>From --system, or null if it was not given.</summary>
    public static SurveyLayout? FromOption(ToolContext context) =>
        context.Get(SystemOption) is { Length: > 0 } names
        && names
            .SelectMany(name => SystemFiles.Load(name, context.Arguments.Folder, context.Inputs.RecordFile))
            .ToArray()
            is var files
            ? new([.. files.Select(file => file.System)]) { Files = files }
            : null;

    /// <summary>From --system if given, or else from what the layer remembers.</summary>
    public static SurveyLayout Of(InputLayer layer) =>
        FromOption(layer.Context)
        ?? Stored(layer.Info)
        ?? throw new InputException(
            $"'{layer.Name}' does not say which system measured it. Use a layer made by import-survey, or give --system."
        );

    public static SurveyLayout? Stored(LayerInfo layer) =>
        layer.Properties.ContainsKey(SystemKey(0))
            ? new([
                .. Enumerable
                    .Range(0, layer.Properties.Count)
                    .Select(SystemKey)
                    .TakeWhile(layer.Properties.ContainsKey)
                    .Select(key => SystemToml.Parse(layer.Properties[key], layer.Name)),
            ])
            : null;

    public static GeometryElement Element(Parameter parameter, string name) =>
        SoundingGeometry.Find(name)
        ?? throw new InputException(
            $"{parameter.Label}: '{name}' is no geometry element. {FileFormats.Spelling.Hint(name, SoundingGeometry.Names)}"
        );

    public static Column GeometryColumn(GeometryElement element, string prefix = "", string suffix = "") =>
        ColumnNames.Real(
            prefix + SoundingGeometry.NameOf(element) + suffix,
            SoundingGeometry.IsAngle(element) ? "degrees" : "m"
        );

    public static string Letter(Channel channel) => Reference.Word(channel.Component);

    /// <summary>The components that a word such as xz or ip names.</summary>
    public static IEnumerable<string> Letters(string word) =>
        word.ToLowerInvariant() is var plain && plain == "ip" ? [plain] : plain.Select(letter => letter.ToString());

    /// <summary>Null unless the system came from an Aarhus geometry file.</summary>
    public DeliveredGates? Gates(int system) => Files.ElementAtOrDefault(system)?.Gates;

    public int Windows(Channel channel) => systems[channel.System].Count;

    /// <summary>The middle of each window, or the frequency of each coil pair.</summary>
    public double[] Abscissae(Channel channel) => [.. systems[channel.System].Abscissae];

    public string Data(Channel channel) => Prefix(channel) + Letter(channel);

    public string Noise(Channel channel) => Data(channel) + "_sd";

    public string Predicted(Channel channel) => "pred_" + Data(channel);

    public string Primary(Channel channel) => $"{Prefix(channel)}primary_{Letter(channel)}";

    public string Describe(Channel channel) =>
        Letter(channel).ToUpperInvariant() + (systems.Count > 1 ? $" of '{systems[channel.System].Name}'" : "");

    public string Unit(Channel channel)
    {
        if (systems[channel.System] is not TimeDomainSystem system)
            return "ppm";
        string prefix = system.Scaling[(int)channel.Component] switch
        {
            1 => "",
            1e9 => "n",
            1e12 => "p",
            1e15 => "f",
            var other => $"{1 / other:G3} ",
        };
        return system.Normalisation != Normalisation.None
            ? "ppm"
            : prefix + (system.Output == FieldOutput.B ? "T" : "T/s");
    }

    public IEnumerable<Column> Columns(string stem, Channel channel) =>
        ColumnNames.Array(stem, Windows(channel), Unit(channel));

    private static string SystemKey(int index) => $"system_{index + 1}";

    private string Prefix(Channel channel) => systems.Count > 1 ? $"m{channel.System + 1}_" : "";
}

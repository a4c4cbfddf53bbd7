namespace GisAem.Processing.Schema;

/// <summary>A fact that is stored with a layer, for later tools. The keys are part of the workspace format.</summary>
internal sealed record LayerProperty(string Key)
{
    /// <summary>The geometry columns that a survey was imported with, separated by spaces.</summary>
    public static readonly LayerProperty Geometry = new("geometry");

    /// <summary>
    /// Of models: the thicknesses that they share, separated by commas, or <see cref="LayeringVaries"/>.
    /// </summary>
    public static readonly LayerProperty Layering = new("thicknesses");

    /// <summary>The bores whose logs shaped a layer of models, as a JSON list.</summary>
    public static readonly LayerProperty Constraints = new("constraints");

    /// <summary>Of posteriors and their samples: the prior, as a JSON object.</summary>
    public static readonly LayerProperty Prior = new("prior");

    /// <summary>Whose short codes a table of lithology has.</summary>
    public static readonly LayerProperty LithologyCodes = new("lithology_codes");

    /// <summary>Whether the top and bottom of a stack's member are depths or elevations.</summary>
    public static readonly LayerProperty Vertical = new("vertical");

    /// <summary>How many classes a grid of classes has.</summary>
    public static readonly LayerProperty Classes = new("classes");

    /// <summary>A grid's colours, so that sections and the report can use the same.</summary>
    public static readonly LayerProperty ColourScale = new("colour_scale");

    /// <summary>Marks a layer that belongs on top of any map, such as flight lines.</summary>
    public static readonly LayerProperty Overlay = new("overlay");

    /// <summary>The conductivity in S/m that parted cover from basement in a layer of picks.</summary>
    public static readonly LayerProperty Threshold = new("threshold");

    /// <summary>The layer of models that the basement was picked from.</summary>
    public static readonly LayerProperty Models = new("models");

    /// <summary>The vertical exaggeration of sections on the map.</summary>
    public static readonly LayerProperty Exaggeration = new("exaggeration");

    /// <summary>The layer of logs that a comparison was made with.</summary>
    public static readonly LayerProperty Logs = new("logs");

    /// <summary>The metres between a translator's nodes.</summary>
    public static readonly LayerProperty NodeSpacing = new("spacing");

    /// <summary>R_dat, a clay model's misfit to the bores.</summary>
    public static readonly LayerProperty DataMisfit = new("r_dat");

    /// <summary>R_con, the roughness of a clay model's translator.</summary>
    public static readonly LayerProperty ConstraintMisfit = new("r_con");

    /// <summary>Q, a clay model's misfit and roughness together.</summary>
    public static readonly LayerProperty TotalMisfit = new("q");

    /// <summary>The <see cref="Layering"/> of models that each have thicknesses of their own.</summary>
    public const string LayeringVaries = "varies";

    /// <summary>The description of one system of a survey or its models, as TOML.</summary>
    /// <param name="index">From zero.</param>
    public static LayerProperty System(int index) => new($"system_{index + 1}");
}

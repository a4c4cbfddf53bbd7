using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// The columns of layered models. Each row carries its own thicknesses, so it stays whole when QGIS copies or filters
/// the layer. Those of the predicted data are named by <see cref="SurveyLayout"/>.
/// </summary>
internal static class ModelColumns
{
    /// <summary>Φd, the mean squared misfit in units of the noise.</summary>
    public static readonly Column Misfit = NewColumn.Real("phi_d");

    public static readonly Column DepthOfInvestigation = NewColumn.Real("doi", Units.Metres);
    public static readonly Column Iterations = NewColumn.Whole("iterations");

    /// <summary>The <see cref="StopReason"/>.</summary>
    public static readonly Column Stop = NewColumn.Text("stop");

    /// <summary>The final weight of the regularisation.</summary>
    public static readonly Column Lambda = NewColumn.Real("lambda");

    public static readonly Column DataUsed = NewColumn.Whole("data_used");

    /// <summary>The conductivity of each layer, from the top.</summary>
    public static readonly ColumnArray Conductivity = new("cond", Units.SiemensPerMetre);

    /// <summary>The thickness of each layer but the last.</summary>
    public static readonly ColumnArray Thickness = new("thick", Units.Metres);

    public static readonly ColumnArray ConductivityDeviation = new("cond_sd", Units.Decades);
    public static readonly ColumnArray ThicknessDeviation = new("thick_sd", Units.Decades);

    /// <summary>The arrays that have a member for each layer.</summary>
    public static IReadOnlyList<ColumnArray> LayerArrays =>
        [
            Conductivity,
            ConductivityDeviation,
            Thickness,
            ThicknessDeviation,
            PosteriorColumns.P10,
            PosteriorColumns.P90,
            PosteriorColumns.Interface,
        ];

    /// <summary>The conductivities and then the thicknesses of a model.</summary>
    public static IEnumerable<Column> Earth(int layers) =>
        [.. Conductivity.Members(layers), .. Thickness.Members(layers - 1)];

    /// <summary>The standard deviation of a solved element of the geometry.</summary>
    public static Column GeometryDeviation(GeometryElement element)
    {
        Column solved = SoundingColumns.Geometry(element);
        return solved with { Name = solved.Name + "_sd" };
    }

    /// <summary>What the survey gave for an element of the geometry, before it was solved.</summary>
    public static Column InputGeometry(GeometryElement element)
    {
        Column solved = SoundingColumns.Geometry(element);
        return solved with { Name = "input_" + solved.Name };
    }
}

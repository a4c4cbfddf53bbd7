using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>One log beside the survey.</summary>
internal sealed record Compared(string Id, Point? Collar, InductionLog? Log, bool Constraint)
{
    public string Status { get; init; } = "ok";

    public double Distance { get; init; } = double.NaN;

    public ModelPoint? Model { get; init; }

    public Paired[] Layers { get; init; } = [];

    public (Paired Pair, bool SeesBelow)[] Data { get; init; } = [];

    public (double Top, double Bottom, double Aem, double Log)[] Averages { get; init; } = [];

    /// <summary>The layers that the log covers, as natural logarithms.</summary>
    public IEnumerable<Paired> Covered =>
        Layers.Select(layer => layer.Logarithm).Where(layer => layer.LogDeviation <= LogModel.LargestUsefulDeviation);
}

/// <summary>What compare-logs writes.</summary>
internal static class ComparisonLayers
{
    public const string Kind = "comparison",
        LayersKind = "comparison-layers",
        DataKind = "comparison-data",
        AveragesKind = "comparison-averages",
        RegressionsKind = "comparison-regressions";

    public static string GroupName(bool constraint) => constraint ? "constraint" : "independent";

    public static void Write(ToolContext context, LayerInfo layer, Compared[] bores, MeasuredData? data)
    {
        new Sheet<Compared>()
            .Text(BoreholeLayer.Id, bore => bore.Id)
            .Text(ColumnNames.Status, bore => bore.Status)
            .Text("role", bore => GroupName(bore.Constraint))
            .Text(ColumnNames.Line, bore => bore.Model?.Line)
            .Real(ColumnNames.Fiducial, null, bore => bore.Model?.Fiducial ?? double.NaN)
            .Real("distance", "m", bore => bore.Distance)
            .Real("modmod", null, bore => Paired.Misfit(bore.Layers))
            .Real("datdat", null, bore => Paired.Misfit(bore.Data.Select(datum => datum.Pair)))
            .Whole("gates_below_log", bore => bore.Data.Length == 0 ? null : bore.Data.Count(datum => datum.SeesBelow))
            .Real("datdat_within_log", null, bore =>
                Paired.Misfit(bore.Data.Where(datum => !datum.SeesBelow).Select(datum => datum.Pair))
            )
            .Real("aem_residual", null, bore => Math.Sqrt(bore.Model?.Misfit ?? double.NaN))
            .Real("correlation", null, bore =>
                Agreement.Of(bore.Covered.Select(pair => pair.Log), bore.Covered.Select(pair => pair.Aem)).Correlation
            )
            .Write(context, layer with { Style = LayerStyles.Comparison }, bores, bore => bore.Collar);

        string output = layer.Name;
        new Sheet<(string Id, double Top, double Thickness, Paired Pair)>()
            .Text(BoreholeLayer.Id, row => row.Id)
            .Real(BoreholeLayer.Top, "m", row => row.Top)
            .Real(BoreholeLayer.Bottom, "m", row => row.Top + row.Thickness)
            .Real("aem_cond", "S/m", row => row.Pair.Aem)
            .Real("aem_sd", "decades", row => row.Pair.Logarithm.AemDeviation / Math.Log(10))
            .Real("log_cond", "S/m", row => row.Pair.Log)
            .Real("log_sd", "decades", row => row.Pair.Logarithm.LogDeviation / Math.Log(10))
            .Real("residual", null, row => row.Pair.Residual)
            .Write(
                context,
                Parts.Of(output, "layers", LayerShape.Table, LayersKind),
                bores.SelectMany(bore =>
                    bore.Layers.Select(
                        (pair, j) =>
                            (
                                bore.Id,
                                bore.Model!.Earth!.Tops()[j],
                                j < bore.Layers.Length - 1 ? bore.Model.Earth.Thicknesses[j] : double.NaN,
                                pair
                            )
                    )
                )
            );
        new Sheet<(string Id, (string Channel, int Window, double Abscissa) Label, Paired Pair, bool SeesBelow)>()
            .Text(BoreholeLayer.Id, row => row.Id)
            .Text("channel", row => row.Label.Channel)
            .Whole("window", row => row.Label.Window)
            .Real("abscissa", "s or Hz", row => row.Label.Abscissa)
            .Real("measured", data?.Unit, row => row.Pair.Aem)
            .Real("measured_sd", data?.Unit, row => row.Pair.AemDeviation)
            .Real("predicted", data?.Unit, row => row.Pair.Log)
            .Real("predicted_sd", data?.Unit, row => row.Pair.LogDeviation)
            .Real("residual", null, row => row.Pair.Residual)
            .Whole("below_log", row => row.SeesBelow ? 1 : 0)
            .Write(
                context,
                Parts.Of(output, "data", LayerShape.Table, DataKind),
                bores.SelectMany(bore =>
                    bore.Data.Zip(data?.Labels ?? [], (datum, label) => (bore.Id, label, datum.Pair, datum.SeesBelow))
                )
            );
        new Sheet<(string Id, (double Top, double Bottom, double Aem, double Log) Mean)>()
            .Text(BoreholeLayer.Id, row => row.Id)
            .Real(BoreholeLayer.Top, "m", row => row.Mean.Top)
            .Real(BoreholeLayer.Bottom, "m", row => row.Mean.Bottom)
            .Real("aem_cond", "S/m", row => row.Mean.Aem)
            .Real("log_cond", "S/m", row => row.Mean.Log)
            .Write(
                context,
                Parts.Of(output, "averages", LayerShape.Table, AveragesKind),
                bores.SelectMany(bore => bore.Averages.Select(mean => (bore.Id, mean)))
            );
        new Sheet<(string Role, string Space, string Method, Regression? Line)>()
            .Text("role", row => row.Role)
            .Text("comparison", row => row.Space)
            .Text("method", row => row.Method)
            .Whole("pairs", row => row.Line!.Count)
            .Real("slope", null, row => row.Line!.Slope)
            .Real("slope_sd", null, row => row.Line!.SlopeError)
            .Real("intercept", null, row => row.Line!.Intercept)
            .Real("intercept_sd", null, row => row.Line!.InterceptError)
            .Real("misfit", null, row => row.Line!.Misfit)
            .Real("r_squared", null, row => row.Line!.RSquared)
            .Write(
                context,
                Parts.Of(output, "regressions", LayerShape.Table, RegressionsKind),
                bores
                    .GroupBy(bore => GroupName(bore.Constraint))
                    .SelectMany(Regressions)
                    .Where(row => row.Line is not null)
            );
    }

    private static IEnumerable<(string, string, string, Regression? Line)> Regressions(
        IGrouping<string, Compared> bores
    )
    {
        Paired[] layers = [.. bores.SelectMany(bore => bore.Covered)],
            data = [.. bores.SelectMany(bore => bore.Data.Select(datum => datum.Pair.Logarithm))];
        return
        [
            (bores.Key, "modmod", "york", Regression.York(layers)),
            (bores.Key, "modmod", "unweighted", Regression.Unweighted(layers)),
            (bores.Key, "datdat", "york", Regression.York(data)),
            (bores.Key, "datdat", "unweighted", Regression.Unweighted(data)),
            (
                bores.Key,
                "averages",
                "unweighted",
                Regression.Unweighted(
                    bores
                        .SelectMany(bore => bore.Averages)
                        .Select(mean => new Paired(mean.Aem, 0, mean.Log, 0).Logarithm)
                )
            ),
        ];
    }
}

using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>Writes a comparison with logs: a point for each bore, and the details in four tables.</summary>
internal sealed class ComparisonLayers(ILayerSink sink, string output, ComparedBore[] bores)
{
    private static readonly double Ln10 = Math.Log(10);

    private readonly bool _hasBands = bores.Any(bore => bore.Model?.Band is not null);

    /// <summary>Writes them all. A table stays, empty, if there is nothing to put in it.</summary>
    /// <param name="logs">The name of the logs' layer, in which the report finds their readings.</param>
    public void Write(CoordinateSystem? crs, string logs, MeasuredData? data)
    {
        WriteBores(LayerKind.Comparison.Main(output, crs).With(LayerProperty.Logs, logs));
        WriteLayers();
        WriteData(data?.Labels ?? [], data?.Unit);
        WriteAverages();
        WriteRegressions();
    }

    private static Value GatesBelowLog(ComparedLog result) =>
        result.Data.Length == 0 ? Value.Null : result.Data.Count(datum => datum.SeesBelow);

    private static IEnumerable<LayerRow> LayersOf(ComparedBore bore)
    {
        if (bore.Model?.Earth is not { } earth)
            yield break;

        double[] tops = earth.Tops();
        foreach (var (layer, pair) in bore.Result.Layers.Index())
        {
            double bottom = layer < earth.Thicknesses.Length ? tops[layer + 1] : double.NaN;
            LayerBand? band = bore.Model.Band;
            yield return new LayerRow(
                bore.Id,
                tops[layer],
                bottom,
                pair,
                band?.P10[layer] ?? double.NaN,
                band?.P90[layer] ?? double.NaN
            );
        }
    }

    private static IEnumerable<RegressionRow> RegressionsOf(IGrouping<string, ComparedBore> role)
    {
        Paired[] layers = [.. role.SelectMany(bore => bore.Result.CoveredLogarithms)];
        Paired[] data = [.. role.SelectMany(bore => bore.Result.DataLogarithms)];
        Paired[] averages = [.. role.SelectMany(bore => bore.Result.AverageLogarithms)];
        RegressionRow?[] rows =
        [
            York(ComparisonColumns.ModModComparison, layers),
            Unweighted(ComparisonColumns.ModModComparison, layers),
            York(ComparisonColumns.DatDatComparison, data),
            Unweighted(ComparisonColumns.DatDatComparison, data),
            Unweighted(ComparisonColumns.AveragesComparison, averages),
        ];
        return rows.OfType<RegressionRow>();

        RegressionRow? York(string comparison, Paired[] pairs) =>
            Row(comparison, ComparisonColumns.YorkMethod, Regression.York(pairs));

        RegressionRow? Unweighted(string comparison, Paired[] pairs) =>
            Row(comparison, ComparisonColumns.UnweightedMethod, Regression.Unweighted(pairs));

        RegressionRow? Row(string comparison, string method, Regression? line) =>
            line is null ? null : new RegressionRow(role.Key, comparison, method, line);
    }

    private void WriteBores(LayerInfo layer)
    {
        Sheet<ComparedBore> sheet = new() { Geometry = bore => bore.Stored.Collar };
        sheet.Add(BoreholeColumns.Id, bore => bore.Id);
        sheet.Add(Status.Column, bore => bore.Status);
        sheet.Add(ComparisonColumns.Role, bore => bore.Role);
        sheet.Add(SoundingColumns.Line, bore => bore.Model?.Line);
        sheet.Add(SoundingColumns.Fiducial, bore => bore.Model?.Fiducial ?? double.NaN);
        sheet.Add(ComparisonColumns.Distance, bore => bore.Nearest?.Distance ?? double.NaN);
        sheet.Add(ComparisonColumns.ModMod, bore => bore.Result.ModMod);
        sheet.Add(ComparisonColumns.DatDat, bore => bore.Result.DatDat);
        sheet.Add(ComparisonColumns.GatesBelowLog, bore => GatesBelowLog(bore.Result));
        sheet.Add(ComparisonColumns.DatDatWithinLog, bore => bore.Result.DatDatWithinLog);
        sheet.Add(ComparisonColumns.AemResidual, bore => Math.Sqrt(bore.Model?.Misfit ?? double.NaN));
        sheet.Add(ComparisonColumns.Correlation, bore => bore.Result.Correlation());
        if (_hasBands)
            sheet.Add(ComparisonColumns.InBand, bore => bore.ShareInBand);
        sheet.Write(sink, layer with { Style = LayerStyles.Comparison }, bores);
    }

    private void WriteLayers()
    {
        Sheet<LayerRow> sheet = new();
        sheet.Add(BoreholeColumns.Id, row => row.Bore);
        sheet.Add(BoreholeColumns.Top, row => row.Top);
        sheet.Add(BoreholeColumns.Bottom, row => row.Bottom);
        sheet.Add(ComparisonColumns.AemConductivity, row => row.Pair.Aem);
        sheet.Add(ComparisonColumns.AemDeviation, row => row.Pair.Logarithm.AemDeviation / Ln10);
        sheet.Add(ComparisonColumns.LogConductivity, row => row.Pair.Log);
        sheet.Add(ComparisonColumns.LogDeviation, row => row.Pair.Logarithm.LogDeviation / Ln10);
        sheet.Add(ComparisonColumns.Residual, row => row.Pair.Residual);
        if (_hasBands)
        {
            sheet.Add(ComparisonColumns.AemP10, row => row.P10);
            sheet.Add(ComparisonColumns.AemP90, row => row.P90);
        }
        sheet.Write(sink, LayerKind.ComparisonLayers.PartOf(output, "layers"), bores.SelectMany(LayersOf));
    }

    private void WriteData(DatumLabel[] labels, string? unit)
    {
        Sheet<DatumRow> sheet = new();
        sheet.Add(BoreholeColumns.Id, row => row.Bore);
        sheet.Add(ComparisonColumns.Channel, row => row.Label.Channel);
        sheet.Add(ComparisonColumns.Window, row => row.Label.Window);
        sheet.Add(ComparisonColumns.Abscissa, row => row.Label.Abscissa);
        sheet.Add(ComparisonColumns.Measured with { Unit = unit }, row => row.Datum.Pair.Aem);
        sheet.Add(ComparisonColumns.MeasuredDeviation with { Unit = unit }, row => row.Datum.Pair.AemDeviation);
        sheet.Add(ComparisonColumns.Predicted with { Unit = unit }, row => row.Datum.Pair.Log);
        sheet.Add(ComparisonColumns.PredictedDeviation with { Unit = unit }, row => row.Datum.Pair.LogDeviation);
        sheet.Add(ComparisonColumns.Residual, row => row.Datum.Pair.Residual);
        sheet.Add(ComparisonColumns.BelowLog, row => row.Datum.SeesBelow ? 1 : 0);

        IEnumerable<DatumRow> rows = bores.SelectMany(bore =>
            labels.Zip(bore.Result.Data, (label, datum) => new DatumRow(bore.Id, label, datum))
        );
        sheet.Write(sink, LayerKind.ComparisonData.PartOf(output, "data"), rows);
    }

    private void WriteAverages()
    {
        Sheet<(string Bore, IntervalMeans Means)> sheet = new();
        sheet.Add(BoreholeColumns.Id, row => row.Bore);
        sheet.Add(BoreholeColumns.Top, row => row.Means.Top);
        sheet.Add(BoreholeColumns.Bottom, row => row.Means.Bottom);
        sheet.Add(ComparisonColumns.AemConductivity, row => row.Means.Aem);
        sheet.Add(ComparisonColumns.LogConductivity, row => row.Means.Log);

        var rows = bores.SelectMany(bore => bore.Result.Averages.Select(means => (bore.Id, means)));
        sheet.Write(sink, LayerKind.ComparisonAverages.PartOf(output, "averages"), rows);
    }

    private void WriteRegressions()
    {
        Sheet<RegressionRow> sheet = new();
        sheet.Add(ComparisonColumns.Role, row => row.Role);
        sheet.Add(ComparisonColumns.Comparison, row => row.Comparison);
        sheet.Add(ComparisonColumns.Method, row => row.Method);
        sheet.Add(ComparisonColumns.Pairs, row => row.Line.Count);
        sheet.Add(ComparisonColumns.Slope, row => row.Line.Slope);
        sheet.Add(ComparisonColumns.SlopeDeviation, row => row.Line.SlopeError);
        sheet.Add(ComparisonColumns.Intercept, row => row.Line.Intercept);
        sheet.Add(ComparisonColumns.InterceptDeviation, row => row.Line.InterceptError);
        sheet.Add(ComparisonColumns.Misfit, row => row.Line.Misfit);
        sheet.Add(ComparisonColumns.RSquared, row => row.Line.RSquared);

        IEnumerable<RegressionRow> rows = bores.GroupBy(bore => bore.Role).SelectMany(RegressionsOf);
        sheet.Write(sink, LayerKind.ComparisonRegressions.PartOf(output, "regressions"), rows);
    }

    /// <summary>One layer of a bore's two models. The last has a bottom of NaN.</summary>
    private sealed record LayerRow(string Bore, double Top, double Bottom, Paired Pair, double P10, double P90);

    private sealed record DatumRow(string Bore, DatumLabel Label, ComparedDatum Datum);

    private sealed record RegressionRow(string Role, string Comparison, string Method, Regression Line);
}

using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.ClayFraction;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Clay;

/// <summary>
/// Writes how a clay model fits the bores: a table with a row for each datum, and a point for each bore.
/// </summary>
internal sealed class FitLayers(ILayerSink sink, string output, ClayInputs inputs)
{
    private Borehole[] Bores => inputs.Bores.All;

    /// <summary>Writes both.</summary>
    /// <param name="validation">Null leaves its columns empty.</param>
    public void Write(BoreFit fit, ClayMisfit misfit, ClayValidation? validation)
    {
        WriteData(fit, misfit, validation);
        WriteBores(fit);
    }

    private void WriteData(BoreFit fit, ClayMisfit misfit, ClayValidation? validation)
    {
        LogFraction[] data = fit.Data;
        Sheet<int> sheet = new();
        sheet.Add(BoreholeColumns.Id, datum => Bores[data[datum].Bore].Id);
        sheet.Add(ClayColumns.Top, datum => inputs.Slices[data[datum].Slice].Top);
        sheet.Add(ClayColumns.Bottom, datum => inputs.Slices[data[datum].Slice].Bottom);
        sheet.Add(ClayColumns.Logged, datum => data[datum].Fraction);
        sheet.Add(ClayColumns.Predicted, datum => fit.Predicted[datum]);
        sheet.Add(ClayColumns.Deviation, datum => fit.Deviation(datum));
        sheet.Add(ClayColumns.Residual, datum => fit.Residual(datum));
        sheet.Add(ClayColumns.LeftOut, datum => validation?.Model[datum] ?? double.NaN);
        sheet.Add(ClayColumns.LeftOutUniform, datum => validation?.Uniform[datum] ?? double.NaN);
        sheet.Add(ClayColumns.LeftOutBoresAlone, datum => validation?.BoresAlone[datum] ?? double.NaN);

        LayerInfo table = LayerKind
            .ClayFit.PartOf(output, "fit")
            .With(LayerProperty.DataMisfit, misfit.Data)
            .With(LayerProperty.ConstraintMisfit, misfit.Constraints)
            .With(LayerProperty.TotalMisfit, misfit.Total);
        sheet.Write(sink, table, Enumerable.Range(0, data.Length));
    }

    private void WriteBores(BoreFit fit)
    {
        HashSet<int> described = [.. inputs.Bores.Logs.Select(log => log.Bore)];
        Sheet<int> sheet = new() { Geometry = bore => new Point(Bores[bore].Easting, Bores[bore].Northing) };
        sheet.Add(BoreholeColumns.Id, bore => Bores[bore].Id);
        sheet.Add(Status.Column, bore => StatusOf(bore));
        sheet.Add(BoreholeColumns.Uncertainty, bore => Bores[bore].Uncertainty);
        sheet.Add(ClayColumns.Intervals, bore => fit.CountAt(bore));
        sheet.Add(ClayColumns.Misfit, bore => fit.MisfitAt(bore));
        sheet.Add(ClayColumns.Bias, bore => fit.BiasAt(bore));

        LayerInfo layer = LayerKind.ClayBores.PartOf(output, "bores", inputs.Layer.Crs);
        string style = LayerStyles.Residuals(ClayColumns.Misfit);
        sheet.Write(sink, layer with { Style = style }, Enumerable.Range(0, Bores.Length));

        Status StatusOf(int bore)
        {
            if (inputs.Bores.Faults.TryGetValue(bore, out Status fault))
                return fault;
            if (fit.CountAt(bore) > 0)
                return Status.Ok;
            return described.Contains(bore) ? Status.NoSoundingInReach : Status.NoDescribedInterval;
        }
    }
}

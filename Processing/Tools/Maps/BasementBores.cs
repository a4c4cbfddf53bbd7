using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Maps;

/// <summary>
/// Compares basement picks with bores of known depth, finds the best threshold, and writes the comparison.
/// </summary>
internal sealed class BasementBores
{
    private const int FewestBores = 2;

    private readonly ToolContext _context;
    private readonly InputLayer _layer;
    private readonly ModelSet _models;
    private readonly List<Bore> _bores = [];

    // Of the bores that have a depth and a sounding in reach.
    private readonly List<KnownDepth> _known = [];

    /// <param name="field">The bores' column with the depth to basement.</param>
    /// <param name="radius">Metres: how far from a bore its sounding may be.</param>
    public BasementBores(ToolContext context, InputLayer layer, string field, double radius, ModelSet models)
    {
        _context = context;
        _layer = layer;
        _models = models;
        int column = layer.Require(field, "which --field names as the known depth");
        SoundingIndex soundings = new(models);
        foreach (Feature row in layer.Read())
        {
            double depth = row.Values[column].Number;
            Neighbour? sounding =
                depth >= 0 && row.Position() is { } point ? soundings.Nearest(point.X, point.Y, radius) : null;
            _bores.Add(new Bore(row, depth, sounding?.Distance ?? double.NaN, sounding is null ? null : _known.Count));
            if (sounding is { } nearest)
                _known.Add(new KnownDepth(nearest.Index, depth));
        }

        if (_known.Count < FewestBores)
        {
            throw new InputException(
                $"{_known.Count} of the {_bores.Count} bores in '{layer.Name}' have a depth, "
                    + $"counted positive downward, and lie within {radius:F0} m of a model; two are needed. "
                    + "Raise --radius, or give --threshold without --boreholes."
            );
        }
    }

    /// <summary>Tries some thresholds, reports and writes how they do, and returns the best.</summary>
    public double ChooseThreshold(
        Basement basement,
        double[] thresholds,
        FlightLine[] stretches,
        string output,
        CoordinateSystem? crs
    )
    {
        BasementCalibration calibration = new(
            basement,
            thresholds,
            _models,
            stretches,
            _known,
            _context.Begin("Trying thresholds")
        );
        Agreement fit = calibration.FitOf(calibration.Best);
        Agreement validation = calibration.Validation;
        _context.Note(
            $"At {fit.Count} bores the rms error is {fit.Rms:F1} m, the bias {fit.Bias:F1} m and the correlation "
                + $"{fit.Correlation:F2}. With each bore left out in turn, the rms error is {validation.Rms:F1} m."
        );
        _context.Summary.Set("fit", fit);
        _context.Summary.Set("validation", validation);
        WarnIfNoBetterThanMean(validation);

        WriteBores(calibration, LayerKind.BasementBores.PartOf(output, "bores", crs));
        WriteThresholds(calibration, LayerKind.BasementThresholds.PartOf(output, "thresholds"));
        return thresholds[calibration.Best];
    }

    private static Status StatusOf(Bore bore, BasementCalibration calibration)
    {
        if (double.IsNaN(bore.Depth))
            return Status.NoKnownDepth;
        if (bore.Used is not { } used)
            return Status.NoSoundingInReach;
        return double.IsNaN(calibration.Predicted[used]) ? Status.NoPick : Status.Ok;
    }

    private void WarnIfNoBetterThanMean(Agreement validation)
    {
        // Each bore is left out of the mean too, which widens its departure by n/(n − 1).
        double mean = _known.Average(bore => bore.Depth);
        double spread = Math.Sqrt(_known.Average(bore => Math.Pow(bore.Depth - mean, 2)));
        double ofMean = spread * _known.Count / (_known.Count - 1);
        if (validation.Rms < ofMean)
            return;
        _context.Warn(
            $"The picks predict the bores no better than the bores' mean depth does ({ofMean:F1} m rms). "
                + "Here no one threshold parts cover from basement, so do not rely on this map."
        );
    }

    private void WriteBores(BasementCalibration calibration, LayerInfo layer)
    {
        Sheet<Bore> sheet = new() { Geometry = bore => bore.Row.Position() };
        sheet.Add(BasementColumns.KnownDepth, bore => bore.Depth);
        sheet.Add(BasementColumns.Depth, bore => bore.Used is { } used ? calibration.Predicted[used] : Value.Null);
        sheet.Add(BasementColumns.CrossValidated, bore =>
            bore.Used is { } used ? calibration.CrossValidated[used] : Value.Null
        );
        sheet.Add(BasementColumns.Distance, bore => bore.Distance);
        sheet.Add(Status.Column, bore => StatusOf(bore, calibration));
        sheet.Carry(_layer.Info.Columns, bore => bore.Row.Values);
        sheet.Write(_context.Outputs, layer with { Style = LayerStyles.Points }, _bores);
    }

    private void WriteThresholds(BasementCalibration calibration, LayerInfo table)
    {
        Sheet<(double Threshold, Agreement Fit)> sheet = new();
        sheet.Add(BasementColumns.Threshold, trial => trial.Threshold);
        sheet.Add(BasementColumns.Bores, trial => trial.Fit.Count);
        sheet.Add(BasementColumns.Rms, trial => trial.Fit.Rms);
        sheet.Add(BasementColumns.Bias, trial => trial.Fit.Bias);
        sheet.Add(BasementColumns.Correlation, trial => trial.Fit.Correlation);
        sheet.Write(
            _context.Outputs,
            table,
            calibration.Thresholds.Select((threshold, trial) => (threshold, calibration.FitOf(trial)))
        );
    }

    /// <param name="Distance">Metres to its sounding.</param>
    /// <param name="Used">Its place among the bores that are compared; null if it is not one of them.</param>
    private sealed record Bore(Feature Row, double Depth, double Distance, int? Used);
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Maps;

/// <summary>What the basement tool writes.</summary>
internal sealed class BasementLayers(ToolContext context, InputLayer layer, string output)
{
    public const string Kind = "basement",
        BoresKind = "basement-bores",
        ThresholdsKind = "basement-thresholds",
        Depth = "basement_depth";

    private const int MostContours = 500;

    public void WritePoints(ModelSet set, Basement basement, double[] depths)
    {
        ModelPoint[] models = set.Models;
        Column depth = ColumnNames.Real(Depth, "m");
        new Sheet<int>()
            .Text(ColumnNames.Line, i => models[i].Line)
            .Real(ColumnNames.Fiducial, null, i => models[i].Fiducial)
            .Real(ColumnNames.Elevation, "m", i => models[i].Elevation)
            .Real("pick", "m", i =>
                models[i].Earth is { } earth ? basement.Pick(earth, models[i].DepthOfInvestigation) : double.NaN
            )
            .Add(depth, i => depths[i])
            .Real("basement_elevation", "m", i => models[i].Elevation - depths[i])
            .Write(
                context,
                Parts
                    .Of(output, null, LayerShape.Points, Kind, layer.Crs)
                    .With("threshold", basement.Threshold)
                    .With("models", layer.Name) with
                {
                    Style = LayerStyles.ByValue(depth, depths, Ramp.Depth),
                },
                Enumerable.Range(0, models.Length),
                set.Points.PointAt
            );
    }

    public void WriteGrids(ModelSet set, double[] depths, double? interval)
    {
        MapPlan plan = new(context, layer, set.Points);
        double[] elevations = [.. depths.Select((depth, i) => set.Models[i].Elevation - depth)];
        Grid[] grids = plan.Interpolate(elevations.Any(double.IsFinite) ? [depths, elevations] : [depths]);
        grids[0] = grids[0].Map(depth => Math.Max(0, depth));
        plan.Write(output, "depth", "m", grids[0], Ramp.Depth, kind: "basement-depth");
        if (grids.Length > 1)
            plan.Write(output, "elevation", "m", grids[1], Ramp.Viridis, kind: "basement-elevation");

        float[] present = [.. grids[^1].Values.Where(float.IsFinite).DefaultIfEmpty()];
        double low = present.Min(),
            high = present.Max(),
            step = interval ?? ColourScale.Step(low, Math.Max(high, low + 1));
        if ((high - low) / step > MostContours)
        {
            throw new InputException(
                $"--contours {step:G4} gives {(high - low) / step:N0} levels; the limit is {MostContours}. Give a larger interval."
            );
        }
        var contours = Enumerable
            .Range(0, (int)((high - low) / step) + 1)
            .Select(i => step * (Math.Ceiling(low / step) + i))
            .SelectMany(level =>
                Contours.Trace(grids[^1], level).Select(line => (Level: level, Line: Parts.Line(line)))
            );
        string quantity = grids.Length > 1 ? "elevation" : "depth";
        new Sheet<(double Level, LineString Line)>()
            .Real(quantity, "m", contour => contour.Level)
            .Write(
                context,
                Parts.Of(output, "contours", LayerShape.Lines, "contours", layer.Crs) with
                {
                    Style = Qml.Labelled(Qml.Plain(Qml.Line(0x333333, 0.2)), quantity, alongLines: true),
                },
                contours,
                contour => contour.Line
            );
    }

    public void WriteCalibration(
        BasementCalibration calibration,
        (Feature Row, double Depth, Neighbour? Sounding)[] bores,
        InputLayer source
    )
    {
        int next = 0;
        new Sheet<(Feature Row, double Depth, Neighbour? Sounding, int Index)>()
            .Real("known_depth", "m", bore => bore.Depth)
            .Real(Depth, "m", bore => bore.Index < 0 ? double.NaN : calibration.Predicted[bore.Index])
            .Real("cross_validated", "m", bore => bore.Index < 0 ? double.NaN : calibration.CrossValidated[bore.Index])
            .Real("distance", "m", bore => bore.Sounding?.Distance ?? double.NaN)
            .Text(ColumnNames.Status, bore => double.IsNaN(bore.Depth) ? "no known depth"
                : bore.Index < 0 ? "no sounding in reach"
                : double.IsNaN(calibration.Predicted[bore.Index]) ? "no pick"
                : "ok")
            .Carry(source.Info.Columns, bore => bore.Row.Values)
            .Write(
                context,
                Parts.Of(output, "bores", LayerShape.Points, BoresKind, layer.Crs) with
                {
                    Style = LayerStyles.Points,
                },
                bores.Select(bore => (bore.Row, bore.Depth, bore.Sounding, bore.Sounding is null ? -1 : next++)),
                bore => InputLayer.Position(bore.Row)
            );
        new Sheet<(double Threshold, Agreement Fit)>()
            .Real("threshold", "S/m", trial => trial.Threshold)
            .Whole("bores", trial => trial.Fit.Count)
            .Real("rms", "m", trial => trial.Fit.Rms)
            .Real("bias", "m", trial => trial.Fit.Bias)
            .Real("correlation", null, trial => trial.Fit.Correlation)
            .Write(
                context,
                Parts.Of(output, "thresholds", LayerShape.Table, ThresholdsKind),
                calibration.Thresholds.Select((threshold, t) => (threshold, calibration.FitOf(t)))
            );
    }
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Writes a basement as picks at the soundings, as grids of depth and elevation, and as contours.</summary>
/// <param name="layer">The layer of the models.</param>
/// <param name="depths">The filtered depth at each sounding.</param>
/// <param name="bands">What the samples at each sounding say; null unless the models are posteriors.</param>
internal sealed class BasementLayers(
    ToolContext context,
    InputLayer layer,
    ModelSet set,
    double[] depths,
    SampledBasement[]? bands,
    string output
)
{
    private const int MostContours = 500;

    private readonly double[] _elevations = [.. depths.Select((depth, i) => set.Models[i].Elevation - depth)];

    /// <summary>A row for every sounding, with its pick before and after filtering.</summary>
    public void WritePoints(Basement basement)
    {
        Sheet<int> sheet = new() { Geometry = set.Points.PointAt };
        sheet.Add(SoundingColumns.Line, i => set.Models[i].Line);
        sheet.Add(SoundingColumns.Fiducial, i => set.Models[i].Fiducial);
        sheet.Add(SoundingColumns.Elevation, i => set.Models[i].Elevation);
        sheet.Add(BasementColumns.Pick, i => basement.Pick(set.Models[i]));
        sheet.Add(BasementColumns.Depth, i => depths[i]);
        sheet.Add(BasementColumns.Elevation, i => _elevations[i]);
        if (bands is not null)
        {
            sheet.Add(BasementColumns.DepthP10, i => bands[i].Around(depths[i]).P10);
            sheet.Add(BasementColumns.DepthP90, i => bands[i].Around(depths[i]).P90);
            sheet.Add(BasementColumns.Probability, i => bands[i].Probability);
        }

        LayerInfo picks = LayerKind
            .Basement.Main(output, layer.Crs)
            .With(LayerProperty.Threshold, basement.Threshold)
            .With(LayerProperty.Models, layer.Name);
        string style = LayerStyles.ByValue(BasementColumns.Depth, depths, Ramp.Depth);
        sheet.Write(context.Outputs, picks with { Style = style }, Enumerable.Range(0, depths.Length));
    }

    /// <summary>
    /// The contours are of the basement's elevation, or of its depth where the ground's is not known.
    /// </summary>
    /// <param name="contourInterval">Metres; null takes a round tenth of the relief.</param>
    public void WriteGrids(GridChoices choices, double? contourInterval)
    {
        MapMaker map = new(context, layer, set.Points, choices);
        bool hasElevations = _elevations.Any(double.IsFinite);
        Grid[] grids = map.Interpolate(hasElevations ? [depths, _elevations] : [depths]);
        Grid depthGrid = grids[0].Map(depth => Math.Max(0, depth));
        LayerInfo depthLayer = map.Describe(LayerKind.BasementDepth, output, "depth", Units.Metres);
        if (bands is null)
            map.Write(depthLayer, depthGrid, Ramp.Depth);
        else
            WriteWithBand(map, depthLayer, depthGrid, bands);
        if (!hasElevations)
        {
            WriteContours(depthGrid, BasementColumns.ContourDepth, contourInterval);
            return;
        }

        Grid elevationGrid = grids[1];
        map.Write(
            map.Describe(LayerKind.BasementElevation, output, "elevation", Units.Metres),
            elevationGrid,
            Ramp.Viridis
        );
        WriteContours(elevationGrid, BasementColumns.ContourElevation, contourInterval);
    }

    // The band's two halves are gridded, and not its edges, so that these cannot cross the depth.
    private void WriteWithBand(MapMaker map, LayerInfo depthLayer, Grid depth, SampledBasement[] sampled)
    {
        double[] above = [.. sampled.Zip(depths, (band, filtered) => filtered - band.Around(filtered).P10)];
        double[] below = [.. sampled.Zip(depths, (band, filtered) => band.Around(filtered).P90 - filtered)];
        Grid[] grids = map.Interpolate([above, below, Array.ConvertAll(sampled, band => band.Probability)]);
        Grid shallow = new(
            depth.Geometry,
            [.. depth.Values.Zip(grids[0].Values, (middle, half) => Math.Max(0, middle - half))]
        );
        Grid deep = new(depth.Geometry, [.. depth.Values.Zip(grids[1].Values, (middle, half) => middle + half)]);

        ColourScale scale = ColourScale.Fit(Ramp.Depth, [shallow, depth, deep], logarithmic: false);
        map.Write(depthLayer, depth, scale);
        map.Write(map.Describe(LayerKind.BasementBand, output, "depth_p10", Units.Metres), shallow, scale);
        map.Write(map.Describe(LayerKind.BasementBand, output, "depth_p90", Units.Metres), deep, scale);
        map.Write(
            map.Describe(LayerKind.Probability, output, "probability", unit: null),
            grids[2],
            ColourScale.OfProbability
        );
    }

    private void WriteContours(Grid grid, Column levelColumn, double? givenInterval)
    {
        ContourLevels levels = ContourLevels.Of(grid);
        double interval = givenInterval ?? RoundNumbers.Step(levels.Low, Math.Max(levels.High, levels.Low + 1));
        if (levels.Steps(interval) > MostContours)
        {
            throw new InputException(
                $"--contours {interval:G4} gives {levels.Steps(interval):N0} levels; the limit is {MostContours}. "
                    + "Give a larger interval."
            );
        }

        Sheet<Contour> sheet = new() { Geometry = contour => contour.Line };
        sheet.Add(levelColumn, contour => contour.Level);
        string style = VectorStyles.Labelled(
            VectorStyles.Plain(Symbols.Line(0x333333, width: 0.2)),
            levelColumn,
            alongLines: true
        );
        IEnumerable<Contour> contours = levels
            .Every(interval)
            .SelectMany(level =>
                Contours.Trace(grid, level).Select(corners => new Contour(level, Shapes.Line(corners)))
            );
        sheet.Write(
            context.Outputs,
            LayerKind.Contours.PartOf(output, "contours", layer.Crs) with
            {
                Style = style,
            },
            contours
        );
    }

    private sealed record Contour(double Level, LineString Line);
}

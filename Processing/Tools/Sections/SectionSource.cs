using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Sampling;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Sections;

/// <summary>What sections are cut from, and how its values are named and coloured.</summary>
/// <param name="Title">What the values are, in a picture's title.</param>
/// <param name="Quantity">The column that they are stored in.</param>
internal sealed record SectionSource(
    ISectionCutter Cutter,
    string Title,
    Column Quantity,
    ColourScale Scale,
    CoordinateSystem? Crs
)
{
    // Metres. A basement pick belongs to the model at the same place, give or take a change of coordinates.
    private const double PickReach = 100;

    // About how many layers of a model lie above its depth of investigation, for sampling them.
    private const int ValuesPerModel = 10;

    /// <summary>The values are the numbers of this many classes; zero for a continuous quantity.</summary>
    public int Classes { get; init; }

    /// <summary>Metres: the narrowest that a column may be.</summary>
    public double NarrowestColumn { get; init; }

    /// <summary>Sections of layered models. The colours span what lies above the depth of investigation.</summary>
    /// <param name="basement">Points with a depth to basement, as the basement tool writes them.</param>
    public static SectionSource OfModels(InputLayer layer, ModelSet models, InputLayer? basement, bool asResistivity)
    {
        ModelCutter cutter = new(models)
        {
            BasementDepth = basement is null ? null : ReadDepths(basement),
            AsResistivity = asResistivity,
            Prior = PosteriorLayer.PriorOf(layer.Info),
        };
        Column quantity = asResistivity ? SectionColumns.Resistivity : SectionColumns.Conductivity;
        IEnumerable<ModelPoint> sample = ColourScale.Thinned(models.Models, ValuesPerModel * models.Models.Length);
        ColourScale scale = ColourScale.Fit(
            Ramps.For(quantity.Unit),
            sample.SelectMany(cutter.SeenValues),
            logarithmic: true
        );
        return new SectionSource(cutter, quantity.Name, quantity, scale, layer.Crs);
    }

    /// <summary>Sections through slices, clay fraction or zones, in the colours of their maps.</summary>
    public static SectionSource OfStack(GridStack stack)
    {
        LayerInfo first = stack.Members[0];
        ColourScale scale = ColourScale.Of(first) ?? ColourScale.Fit(Ramp.Viridis, stack.Grids, logarithmic: false);
        return new SectionSource(
            new StackCutter(stack.Slices, stack.Grids, stack.Terrain),
            Title: stack.Quantity.Replace('-', ' '),
            SectionColumns.OfStack(stack.Quantity, first.Unit),
            scale,
            first.Crs
        )
        {
            Classes = GridStack.ClassesOf(first),
        };
    }

    /// <summary>The section along a path, in at least two columns and at most so many.</summary>
    public Section Cut(SectionPath path, int mostColumns) =>
        Cutter.Cut(path, (int)Math.Clamp(path.Length / NarrowestColumn, 2, mostColumns));

    /// <summary>The colour of a value, or of a class.</summary>
    public Colour ColourOf(double value) => Classes > 0 ? Colour.OfClass((int)value) : Scale.At(value);

    // The band is NaN unless the basement was picked from posteriors.
    private static Func<double, double, Percentiles?> ReadDepths(InputLayer basement)
    {
        int depth = basement.Require(BasementColumns.Depth, "which the basement tool writes");
        var (points, fields) = basement.ReadFields([
            basement.Info.IndexOf(BasementColumns.DepthP10),
            depth,
            basement.Info.IndexOf(BasementColumns.DepthP90),
        ]);
        PointIndex picks = new(points);
        return (easting, northing) =>
            picks.Nearest(easting, northing, PickReach) is { Index: int pick }
                ? new Percentiles(fields[0][pick], fields[1][pick], fields[2][pick])
                : null;
    }
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Clay;

/// <summary>The models, bores and intervals of a clay-fraction run, checked against each other.</summary>
internal sealed class ClayInputs
{
    public static readonly Option<string[]> Input = Option.Texts(
        "input",
        "The resistivity models. Repeat it for several sets, which may differ in layering.",
        ParameterKind.Layer
    ) with
    {
        Required = true,
        Shape = LayerShape.Points,
    };
    public static readonly Option<string?> Bores = Option.OptionalLayer(
        "boreholes",
        "The bores, from rate-boreholes or import-boreholes."
    );
    public static readonly Option<double> Radius = Option.Number(
        "radius",
        "How far from a bore the soundings that it is compared with may be.",
        500
    ) with
    {
        Unit = "m",
        Minimum = 1,
        Maximum = 1e5,
    };
    public static readonly Option<double> Unrated = Option.Number(
        "unrated-sd",
        "The uncertainty of the clay fractions of a bore that is not rated.",
        0.3
    ) with
    {
        Minimum = 1e-3,
        Maximum = 10,
        Advanced = true,
    };

    private const double UsualMismatch = 10,
        WorstMismatch = 25;

    private readonly ToolContext _context;

    /// <param name="known">The intervals of a translator that is used again.</param>
    public ClayInputs(ToolContext context, Func<CoordinateSystem?, Slice[]?> known)
    {
        _context = context;
        Layer = context.Inputs.Main(Input, context.Get(Input)[0], context.Get(MapPlan.Crs)).InMetres();
        ModelSet[] sets =
        [
            .. context
                .Get(Input)
                .Select(source => ModelLayer.Read(context.Inputs.Main(Input, source, Layer.Crs), withDeviations: true)),
        ];
        Models = new(
            new([.. sets.SelectMany(set => set.Points.Eastings)], [.. sets.SelectMany(set => set.Points.Northings)]),
            [.. sets.SelectMany(set => set.Models)]
        );
        GridGeometry.RefuseStrays(sets[0].Points);
        if (sets.Any(set => set.Models.All(model => model.Deviations is null)))
            context.Note("Some models state no uncertainty, so only that of the kriging and the logs counts for them.");
        Intervals intervals =
            context.Get(Intervals.Depths).Length + context.Get(Intervals.Elevations).Length > 0
                ? Intervals.From(context, [])
            : known(Layer.Crs) is { } slices ? new(slices)
            : Usual();
        Array.ForEach(sets, set => intervals.RequireElevations(Layer, set));
        Slices = intervals.Slices;
        context.Note($"{Slices.Length} intervals, from {Intervals.Title(Slices[0])} to {Intervals.Title(Slices[^1])}.");
        if (context.Get(Bores) is { } source)
            ReadBores(context.Inputs.Layer(Bores, source, Layer.Crs));
    }

    public InputLayer Layer { get; }

    public ModelSet Models { get; }

    public Slice[] Slices { get; }

    public Borehole[] Boreholes { get; private set; } = [];

    public LogFraction[] Logs { get; private set; } = [];

    /// <summary>Why a bore takes no part.</summary>
    public Dictionary<int, string> Faults { get; } = [];

    /// <summary>The paper's 4 m near the surface and 8 m below, made coarser where there would be over sixty.</summary>
    private Intervals Usual()
    {
        double[] grounds = Models.Field(model => model.Elevation);
        double depth = Math.Clamp(
            Robust.Median(
                Models.Field(model =>
                    double.MinNumber(
                        model.DepthOfInvestigation,
                        model.Earth!.Count < 10 ? 150 : model.Earth.Thicknesses.Sum()
                    )
                )
            ),
            8,
            400
        );
        bool byElevation = grounds.Count(double.IsFinite) > grounds.Length / 2;
        double top = byElevation ? grounds.Where(double.IsFinite).Max() : 0,
            shallow = (byElevation ? Robust.Quantile(grounds, 0.1) : 0) - 32,
            bottom = (byElevation ? Robust.Median(grounds) : 0) - depth;
        double step = 4 * Math.Ceiling(((top - shallow) / 4 + Math.Max(0, shallow - bottom) / 8) / 60);
        List<double> levels = [step * Math.Ceiling(top / step)];
        while (levels[^1] > bottom)
            levels.Add(levels[^1] - (levels[^1] > shallow ? step : 2 * step));
        return Intervals.Between(levels.Select(level => byElevation ? level : 0 - level), byElevation);
    }

    private void ReadBores(InputLayer collars)
    {
        double radius = _context.Get(Radius);
        Envelope area = new(
            Models.Points.Eastings.Min() - radius,
            Models.Points.Eastings.Max() + radius,
            Models.Points.Northings.Min() - radius,
            Models.Points.Northings.Max() + radius
        );
        Borehole[] all = BoreholeLayer.Read(collars),
            inside = [.. all.Where(bore => area.Contains(bore.Easting, bore.Northing))];
        SoundingIndex index = new(Models);
        double[] grounds =
        [
            .. inside.Select(bore =>
                index.Nearest(bore.Easting, bore.Northing, radius) is { } near
                    ? Models.Models[near.Index].Elevation
                    : double.NaN
            ),
        ];
        if (!inside.Any(bore => index.Nearest(bore.Easting, bore.Northing, radius) is not null))
        {
            throw new InputException(
                $"None of the {all.Length:N0} bores of '{collars.Name}' lies within {radius:F0} m of a sounding. Check both coordinate systems, or raise --radius."
            );
        }
        double mismatch = Robust.Median(inside.Zip(grounds, (bore, ground) => bore.Elevation - ground));
        if (Slices[0].ByElevation && Math.Abs(mismatch) > UsualMismatch)
        {
            throw new InputException(
                $"The bores' elevations are typically {Math.Abs(mismatch):F0} m {(mismatch > 0 ? "above" : "below")} the nearest soundings'. Check their units and datums, or give --depths, which needs no elevations."
            );
        }
        if (inside.Count(bore => !(bore.Uncertainty > 0)) is > 0 and var unrated)
            _context.Note($"{unrated:N0} bores are not rated, and get an uncertainty of {_context.Get(Unrated):G3}.");
        Boreholes =
        [
            .. inside.Zip(grounds, (bore, ground) =>
                bore with
                {
                    Elevation = double.IsNaN(bore.Elevation) ? ground : bore.Elevation,
                    Uncertainty = bore.Uncertainty > 0 ? bore.Uncertainty : _context.Get(Unrated),
                }
            ),
        ];
        foreach (
            int b in Enumerable
                .Range(0, inside.Length)
                .Where(b =>
                    Slices[0].ByElevation
                    && (
                        double.IsNaN(Boreholes[b].Elevation)
                        || Math.Abs(Boreholes[b].Elevation - grounds[b]) > WorstMismatch
                    )
                )
        )
        {
            Faults[b] = double.IsNaN(Boreholes[b].Elevation)
                ? "no elevation"
                : $"an elevation over {WorstMismatch} m from the nearest sounding's";
        }
        foreach (var fault in Faults.CountBy(fault => fault.Value))
            _context.Warn($"{fault.Value:N0} bores have {fault.Key}, and take no part.");
        Logs =
        [
            .. LogFraction
                .Of(
                    Boreholes,
                    Slices,
                    RuleTables.ClayShares(
                        _context,
                        collars,
                        inside.SelectMany(bore => bore.Intervals).Select(part => part.Code)
                    )
                )
                .Where(log => !Faults.ContainsKey(log.Bore)),
        ];
    }
}

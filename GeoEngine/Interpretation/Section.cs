using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>One place on a section. Levels are elevations, or minus the depth where the ground's is not known.</summary>
/// <param name="Levels">From the top down; one more than there are values.</param>
internal sealed record SectionColumn(double Ground, double[] Levels, double[] Values)
{
    public double DepthOfInvestigation { get; init; } = double.NaN;

    public double BasementDepth { get; init; } = double.NaN;

    public double Misfit { get; init; } = double.NaN;

    public double At(double level) =>
        level <= Ground
        && Array.FindLastIndex(Levels, top => top >= level) is >= 0 and var layer
        && layer < Values.Length
            ? Values[layer]
            : double.NaN;
}

/// <summary>Columns of equal width along a path; null where there are no data.</summary>
internal sealed record Section(SectionPath Path, SectionColumn?[] Columns, bool HasElevations)
{
    private const int MedianWindow = 5;

    public double Width => Path.Length / Columns.Length;

    public IEnumerable<SectionColumn> Present => Columns.OfType<SectionColumn>();

    /// <summary>Brodie and Fisher (2008), section 6.4: a five-point median along the line, then the nearest sounding to each column.</summary>
    /// <param name="reach">How far from a column its sounding may be.</param>
    /// <param name="basement">The basement's depth at a position.</param>
    public static Section OfModels(
        SectionPath path,
        int columns,
        ModelSet models,
        IReadOnlyList<FlightLine> stretches,
        bool projected,
        double reach,
        Func<double, double, double>? basement
    )
    {
        var members = stretches
            .SelectMany(stretch =>
                stretch.Indices.Select((index, place) => (Index: index, Stretch: stretch, Place: place))
            )
            .Where(member => models.Models[member.Index].Earth is not null)
            .ToArray();
        PointSet places = models.Points.Subset(Array.ConvertAll(members, member => member.Index));
        PointIndex index = new(
            projected
                ? new(
                    [.. places.Eastings.Zip(places.Northings, (x, y) => path.Project(x, y).Distance)],
                    new double[members.Length]
                )
                : places
        );
        bool grounded = members.Any(member => double.IsFinite(models.Models[member.Index].Elevation));
        return new(
            path,
            [
                .. Enumerable
                    .Range(0, columns)
                    .Select(c => (c + 0.5) * path.Length / columns)
                    .Select(distance =>
                    {
                        var (x, y) = projected ? (distance, 0) : path.At(distance);
                        if (
                            index.Nearest(x, y, reach) is not { Index: var nearest }
                            || (
                                models.Models[members[nearest].Index] is var model
                                && grounded
                                && double.IsNaN(model.Elevation)
                            )
                        )
                        {
                            return null;
                        }
                        double ground = grounded ? model.Elevation : 0;
                        double[] tops = model.Earth!.Tops();
                        double bottom = Math.Max(
                            1.2 * tops[^1],
                            tops.Length >= 10 ? 0
                                : double.IsFinite(model.DepthOfInvestigation) ? 1.1 * model.DepthOfInvestigation
                                : 50
                        );
                        return new SectionColumn(
                            ground,
                            [.. tops.Append(bottom).Select(depth => ground - depth)],
                            Filtered(models, members[nearest].Stretch, members[nearest].Place)
                        )
                        {
                            DepthOfInvestigation = model.DepthOfInvestigation,
                            Misfit = model.Misfit,
                            BasementDepth = basement?.Invoke(places.Eastings[nearest], places.Northings[nearest])
                                ?? double.NaN,
                        };
                    }),
            ],
            grounded
        );
    }

    /// <summary>Through a stack of grids, cell by cell.</summary>
    public static Section OfStack(
        SectionPath path,
        int columns,
        IReadOnlyList<Slice> slices,
        IReadOnlyList<Grid> grids,
        Grid? terrain
    ) =>
        new(
            path,
            [
                .. Enumerable
                    .Range(0, columns)
                    .Select(c =>
                    {
                        var (x, y) = path.At((c + 0.5) * path.Length / columns);
                        double[] values = [.. grids.Select(grid => grid.Nearest(x, y))];
                        double ground = terrain?.Sample(x, y)
                            ?? (
                                slices[0].ByElevation
                                    ? slices[Math.Max(0, Array.FindIndex(values, double.IsFinite))].Top
                                    : 0
                            );
                        return double.IsNaN(ground) || !values.Any(double.IsFinite)
                            ? null
                            : new SectionColumn(
                                ground,
                                [
                                    .. slices
                                        .Select(slice => slice.Top)
                                        .Append(slices[^1].Bottom)
                                        .Select(level => slices[0].ByElevation ? level : ground - level),
                                ],
                                values
                            );
                    }),
            ],
            terrain is not null || slices[0].ByElevation
        );

    // Only models with the same layering can be filtered layer by layer.
    private static double[] Filtered(ModelSet models, FlightLine stretch, int place)
    {
        LayeredEarth own = models.Models[stretch.Indices[place]].Earth!;
        int half = Math.Min(MedianWindow / 2, Math.Min(place, stretch.Indices.Length - 1 - place));
        LayeredEarth[] window =
        [
            .. stretch
                .Indices[(place - half)..(place + half + 1)]
                .Select(i => models.Models[i].Earth)
                .OfType<LayeredEarth>()
                .Where(earth => earth.Count == own.Count),
        ];
        double[] values = new double[window.Length];
        return
        [
            .. own.Conductivities.Select(
                (_, j) =>
                {
                    for (int k = 0; k < values.Length; k++)
                        values[k] = window[k].Conductivities[j];
                    Array.Sort(values);
                    return values[values.Length / 2];
                }
            ),
        ];
    }
}

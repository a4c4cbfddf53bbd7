using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Levelling;

/// <param name="AlongLength">Metres: the length of the filters along the lines. Null takes six line spacings, as at Billabong Creek.</param>
/// <param name="AcrossCutoff">Metres: shorter wavelengths across the lines count as stripes. Null takes four line spacings.</param>
/// <param name="ZeroOverLimit">A stripe over the limit is taken for geology and left whole, instead of being cut to the limit.</param>
internal sealed record LevellingSettings(
    double? AlongLength = null,
    double? AcrossCutoff = null,
    bool ZeroOverLimit = false
);

/// <summary>
/// Minty (1991): a high-pass across the lines, a limit on amplitude, and a robust low-pass along each line.
/// The filters act on narrow strips of the line data instead of a grid, so no interpolation error enters the correction.
/// It cannot tell a stripe from geology that runs along one line: protect that.
/// </summary>
internal sealed class MicroLevelling
{
    private readonly PointSet _points;
    private readonly LevellingSettings _settings;
    private readonly List<LineFamily> _families;
    private readonly bool[]? _protected;

    /// <param name="isProtected">Points that are neither used nor changed.</param>
    public MicroLevelling(
        PointSet points,
        IEnumerable<FlightLine> lines,
        LevellingSettings settings,
        bool[]? isProtected = null
    )
    {
        (_points, _settings, _protected) = (points, settings, isProtected);
        _families = LineFamily.Traverses(points, lines);
        if (_families.Count == 0)
        {
            throw new InputException(
                $"Micro-levelling needs at least {LineFamily.FewestLines} parallel lines. Check that the layer's line column tells them apart."
            );
        }
        if (AcrossCutoff < 2 * Spacing)
        {
            throw new InputException(
                $"Lines are {Spacing:F0} m apart, so no stripe is narrower than {2 * Spacing:F0} m. Give a longer --across."
            );
        }
    }

    public double Spacing => _families[0].Spacing;

    /// <summary>Degrees east of north, below 180.</summary>
    public double Azimuth =>
        (Math.Round(double.RadiansToDegrees(Math.Atan2(_families[0].Axis.East, _families[0].Axis.North)), 1) + 180)
        % 180;

    public int TraverseCount => _families.Sum(family => family.Lines.Length);

    public double AlongLength => _settings.AlongLength ?? 6 * Spacing;

    public double AcrossCutoff => _settings.AcrossCutoff ?? 4 * Spacing;

    /// <summary>For each field, what to subtract at each point. It is zero on tie lines.</summary>
    public double[][] Corrections(IReadOnlyList<double[]> fields, IReadOnlyList<double> limits, Work work)
    {
        double[][] corrections = [.. fields.Select(_ => new double[_points.Count])];
        foreach (LineFamily family in _families)
        {
            double width = Math.Max(
                Math.Min(family.Spacing / 2, AlongLength / 4),
                Robust.Median(family.Lines.Select(line => line.Step))
            );
            foreach (int[] group in FieldGroups.WithSamePoints(fields))
            {
                LineFamily.Piece[][] blocks =
                [
                    .. family
                        .Strips(_points, width, i => double.IsFinite(fields[group[0]][i]) && _protected?[i] != true)
                        .SelectMany(Unbroken),
                ];
                StripeFilter[] filters =
                [
                    .. blocks.Select(block => new StripeFilter(
                        [.. block.Select(piece => piece.Across)],
                        family.Spacing,
                        AcrossCutoff * family.Spacing / Spacing
                    )),
                ];
                work.For(group.Length, member =>
                {
                    int f = group[member];
                    var stripes = blocks.SelectMany(
                        (block, b) =>
                            block.Zip(
                                filters[b].Stripes([.. block.Select(piece => Centred(family, piece, fields[f], width))])
                            )
                    );
                    foreach (var line in stripes.GroupBy(stripe => stripe.First.Line))
                    {
                        SmoothAlong(
                            family,
                            family.Lines[line.Key],
                            [.. line.Select(stripe => (stripe.First.Strip, Limited(stripe.Second, limits[f])))],
                            width,
                            corrections[f]
                        );
                    }
                });
            }
        }
        return corrections;
    }

    // No filter reaches across a wide gap between lines.
    private IEnumerable<LineFamily.Piece[]> Unbroken(LineFamily.Piece[] strip)
    {
        int block = 0;
        return strip
            .Select(
                (piece, i) =>
                    (
                        Piece: piece,
                        Block: block += i > 0 && piece.Across - strip[i - 1].Across > 2 * AcrossCutoff ? 1 : 0
                    )
            )
            .GroupBy(entry => entry.Block, entry => entry.Piece)
            .Select(pieces => pieces.ToArray())
            .Where(pieces => pieces.Length >= LineFamily.FewestLines);
    }

    /// <summary>The value at the middle of the strip, so that a piece which stops short of it shows no false step on a slope.</summary>
    private double Centred(LineFamily family, LineFamily.Piece piece, double[] field, double width)
    {
        double x = 0,
            y = 0,
            xx = 0,
            xy = 0,
            count = piece.Indices.Length;
        foreach (int i in piece.Indices)
        {
            double offset = family.Along(_points, i) / width - piece.Strip - 0.5;
            (x, y, xx, xy) = (
                x + offset / count,
                y + field[i] / count,
                xx + offset * offset / count,
                xy + offset * field[i] / count
            );
        }
        return xx - x * x > 0.01 ? y - x * (xy - x * y) / (xx - x * x) : y;
    }

    private double Limited(double stripe, double limit) =>
        Math.Abs(stripe) <= limit ? stripe
        : _settings.ZeroOverLimit ? 0
        : Math.CopySign(limit, stripe);

    private void SmoothAlong(
        LineFamily family,
        FlightLine line,
        (double Strip, double Stripe)[] stripes,
        double width,
        double[] corrections
    )
    {
        double first = stripes[0].Strip;
        double[] series = [.. Enumerable.Repeat(double.NaN, (int)(stripes[^1].Strip - first) + 1)];
        foreach (var (strip, stripe) in stripes)
            series[(int)(strip - first)] = stripe;

        // Mirrored ends keep the filters at full length, where a shorter one would let geology in.
        int window = Math.Min(RunningFilters.Window(AlongLength, width), 2 * series.Length + 1);
        double[] padded =
        [
            .. Enumerable
                .Range(0, series.Length + 2 * window)
                .Select(i => (i + 6 * series.Length - window) % (2 * series.Length))
                .Select(i => series[Math.Min(i, 2 * series.Length - 1 - i)]),
        ];
        double[] smooth = RunningFilters.Mean(RunningFilters.Median(padded, window), window);
        foreach (int i in line.Indices.Where(i => _protected?[i] != true))
        {
            double place = Math.Clamp(family.Along(_points, i) / width - 0.5 - first, 0, series.Length - 1) + window;
            double before = smooth[(int)place],
                after = smooth[(int)place + 1],
                either = double.MaxNumber(before, after);
            corrections[i] =
                double.IsFinite(before + after) ? double.Lerp(before, after, place % 1)
                : double.IsFinite(either) ? either
                : 0;
        }
    }
}

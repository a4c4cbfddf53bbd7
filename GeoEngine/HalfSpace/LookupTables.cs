using System.Numerics;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>The table methods of Beard (2000), section 3, with their published rules: 1 to 40,000 Ω·m, and 10 to 400 m.</summary>
internal sealed class LookupTables(Coils coils)
{
    private const double Lowest = 1,
        Highest = 40_000;

    // To either side of the first match, as a share of the table.
    private const double SearchedShare = 0.04;

    private static readonly double[] Susceptibilities = [0, 0.005, 0.01, 0.02, 0.05, 0.1];

    private readonly Lazy<(Entry[] ByQuadrature, Entry[] ByInPhase)> _phasors = new(() =>
        Rows(coils, HalfSpaceResponses.Ladder(10, 400, 20), 10, [0]).SelectMany(row => row).ToArray() is var all
            ? ([.. all.OrderBy(entry => entry.Quadrature)], [.. all.OrderBy(entry => entry.InPhase)])
            : default
    );

    // Each row is cut at the quadrature's peak, which makes the answer unique and blind to good conductors.
    private readonly Lazy<Entry[][]> _byHeight = new(() =>
        [
            .. Rows(coils, [.. Enumerable.Range(10, 391).Select(height => (double)height)], 10, [0])
                .Select(row => row[Array.IndexOf(row, row.MaxBy(entry => entry.Quadrature))..]),
        ]
    );

    private readonly Lazy<Entry[][]> _magnetic = new(() =>
        Rows(coils, HalfSpaceResponses.Ladder(10, 400, 100), 20, Susceptibilities)
    );

    /// <summary>Of a measured height; false where there is none.</summary>
    public static bool IsOutside(double height) => height is (> 0 and < 9.5) or > 400.5;

    /// <summary>With a negative in-phase taken as zero, and the correction of equation 4.</summary>
    public (Entry Entry, double Resistivity) QIp(double inPhase, double quadrature)
    {
        Entry best = Search(
            _phasors.Value.ByQuadrature,
            byQuadrature: true,
            inPhase = Math.Max(0, inPhase),
            quadrature
        );
        return (
            best,
            quadrature <= 0
                ? Highest
                : best.Resistivity * double.Hypot(best.InPhase, best.Quadrature) / double.Hypot(inPhase, quadrature)
        );
    }

    /// <summary>A negative in-phase gives the table's highest resistivity. Equation 4 is off, since it makes conductors of those.</summary>
    public (Entry Entry, double Resistivity) IpQ(double inPhase, double quadrature) =>
        Search(_phasors.Value.ByInPhase, byQuadrature: false, inPhase, quadrature) is var best
            ? (best, inPhase < 0 ? Highest : best.Resistivity)
            : default;

    /// <summary>Equation 5, at the nearest tabulated height.</summary>
    public (Entry Entry, bool Outside) QH(double quadrature, double height)
    {
        Entry[] row = _byHeight.Value[(int)Math.Clamp(Math.Round(height) - 10, 0, 390)];
        int next = 0;
        while (next < row.Length && row[next].Quadrature >= quadrature)
            next++;
        if (next == 0 || next == row.Length)
            return (row[Math.Max(0, next - 1)], true);
        var (first, second) = (row[next - 1], row[next]);
        double share = (first.Quadrature - quadrature) / (first.Quadrature - second.Quadrature);
        return (
            new(
                double.Lerp(first.InPhase, second.InPhase, share),
                quadrature,
                double.Lerp(first.Resistivity, second.Resistivity, share),
                height,
                0
            ),
            IsOutside(height)
        );
    }

    /// <summary>Two data cannot fix three unknowns, so only the tabulated height nearest the measured one is searched.</summary>
    public Entry Magnetic(double inPhase, double quadrature, double height) =>
        Closest(
            _magnetic.Value[(int)Math.Clamp(Math.Round(100 * Math.Log10(height / 10)), 0, _magnetic.Value.Length - 1)],
            inPhase,
            quadrature
        );

    private static Entry[][] Rows(Coils coils, double[] heights, int perDecade, double[] susceptibilities)
    {
        (double Resistivity, double Susceptibility)[] grounds =
        [
            .. susceptibilities.SelectMany(kappa =>
                HalfSpaceResponses.Ladder(Lowest, Highest, perDecade).Select(rho => (rho, kappa))
            ),
        ];
        Complex[][] responses = HalfSpaceResponses.Of(coils, heights, grounds);
        return
        [
            .. heights.Select(
                (height, h) =>
                    grounds
                        .Select(
                            (ground, g) =>
                                new Entry(
                                    responses[g][h].Real,
                                    responses[g][h].Imaginary,
                                    ground.Resistivity,
                                    height,
                                    ground.Susceptibility
                                )
                        )
                        .ToArray()
            ),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Entry Search(Entry[] sorted, bool byQuadrature, double inPhase, double quadrature)
    {
        int first = 0,
            reach = (int)(SearchedShare * sorted.Length);
        for (int end = sorted.Length, middle; first < end; )
        {
            (first, end) =
                (
                    byQuadrature
                        ? sorted[middle = (first + end) / 2].Quadrature > quadrature
                        : sorted[middle = (first + end) / 2].InPhase > inPhase
                )
                    ? (first, middle)
                    : (middle + 1, end);
        }
        return Closest(
            sorted.AsSpan(Math.Max(0, first - reach)..Math.Min(sorted.Length, first + reach)),
            inPhase,
            quadrature
        );
    }

    // Equation 3.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Entry Closest(ReadOnlySpan<Entry> entries, double inPhase, double quadrature)
    {
        var (best, least) = (0, double.MaxValue);
        for (int i = 0; i < entries.Length; i++)
        {
            double a = entries[i].InPhase - inPhase,
                b = entries[i].Quadrature - quadrature;
            if (a * a + b * b < least)
                (best, least) = (i, a * a + b * b);
        }
        return entries[best];
    }

    public readonly record struct Entry(
        double InPhase,
        double Quadrature,
        double Resistivity,
        double Height,
        double Susceptibility
    );
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>Apparent resistivity of one coil pair by the methods of Beard (2000). Threads may share it.</summary>
/// <param name="heightTolerance">The share by which the inversion may move the height; zero holds it.</param>
internal sealed class HalfSpaceEstimator(Coils coils, double heightTolerance)
{
    private const double PoorMisfit = 3;

    private readonly LookupTables _tables = new(coils);
    private readonly Lazy<HalfSpaceSurface> _surface = new(() => new(coils));

    public HalfSpaceEstimate Estimate(HalfSpaceMethod method, CoilReading reading)
    {
        var (inPhase, quadrature, _, _, height) = reading;
        if (
            !double.IsFinite(quadrature + (method == HalfSpaceMethod.QH ? 0 : inPhase))
            || (!(height > 0) && method is HalfSpaceMethod.QH or HalfSpaceMethod.Magnetic)
        )
        {
            return new(double.NaN, double.NaN, double.NaN, double.NaN, HalfSpaceFlag.NoData);
        }
        HalfSpaceEstimate estimate = method switch
        {
            HalfSpaceMethod.QIp => FromTable(reading, _tables.QIp(inPhase, quadrature)),
            HalfSpaceMethod.IpQ => FromTable(reading, _tables.IpQ(inPhase, quadrature)),
            HalfSpaceMethod.QH when _tables.QH(quadrature, height) is var (entry, outside) => FromTable(
                reading,
                (entry, entry.Resistivity)
            ) with
            {
                Flag =
                    inPhase > quadrature && inPhase > 1.5 * entry.InPhase ? HalfSpaceFlag.GoodConductor
                    : outside ? HalfSpaceFlag.OutOfRange
                    : HalfSpaceFlag.None,
            },
            HalfSpaceMethod.Magnetic when _tables.Magnetic(inPhase, quadrature, height) is var entry => FromTable(
                reading,
                (entry, entry.Resistivity)
            ) with
            {
                Height = height,
                Susceptibility = entry.Susceptibility,
            },
            _ => Invert(reading),
        };
        return estimate with
        {
            Flag =
                quadrature <= 0 ? HalfSpaceFlag.NegativeQuadrature
                : inPhase < 0 && method is not (HalfSpaceMethod.QH or HalfSpaceMethod.Magnetic)
                    ? HalfSpaceFlag.NegativeInPhase
                : estimate.Flag == HalfSpaceFlag.None
                && estimate.Misfit > PoorMisfit
                && method is HalfSpaceMethod.Inversion or HalfSpaceMethod.Magnetic
                    ? HalfSpaceFlag.PoorFit
                : estimate.Flag,
        };
    }

    private static HalfSpaceEstimate FromTable(
        CoilReading reading,
        (LookupTables.Entry Entry, double Resistivity) found
    ) =>
        new(
            found.Resistivity,
            found.Entry.Height,
            double.NaN,
            double.Hypot(
                (reading.InPhase - found.Entry.InPhase) / reading.InPhaseNoise,
                (reading.Quadrature - found.Entry.Quadrature) / reading.QuadratureNoise
            ) / Math.Sqrt(2),
            found.Entry.Resistivity is < 1.1 or > 39_000 || LookupTables.IsOutside(reading.Height)
                ? HalfSpaceFlag.OutOfRange
                : HalfSpaceFlag.None
        );

    /// <summary>Equation 7 on ln resistivity and ln height, from the Q-IP table's answer. With no measured height, the height is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private HalfSpaceEstimate Invert(CoilReading reading)
    {
        HalfSpaceSurface surface = _surface.Value;
        var (lowest, highest) = surface.Heights;
        if (reading.Height > 0)
        {
            (lowest, highest) = (
                Math.Clamp(Math.Log(reading.Height * Math.Max(1e-3, 1 - heightTolerance)), lowest, highest),
                Math.Clamp(Math.Log(reading.Height * (1 + heightTolerance)), lowest, highest)
            );
        }
        var (entry, start) = _tables.QIp(reading.InPhase, reading.Quadrature);
        double rho = Math.Clamp(Math.Log(start), surface.Resistivities.Low, surface.Resistivities.High),
            height = Math.Clamp(Math.Log(entry.Height), lowest, highest);
        double inPhaseWeight = reading.InPhaseNoise > 0 ? 1 / reading.InPhaseNoise : 1,
            quadratureWeight = reading.QuadratureNoise > 0 ? 1 / reading.QuadratureNoise : 1,
            damping = 1e-4;
        Vector128<double> Weighted(Complex value) =>
            Vector128.Create(value.Real * inPhaseWeight, value.Imaginary * quadratureWeight);
        Vector128<double> observed = Weighted(new(reading.InPhase, reading.Quadrature));
        var at = surface.At(rho, height);
        for (int iteration = 0; iteration < 60; iteration++)
        {
            Vector128<double> residual = observed - Weighted(at.Value),
                a = Weighted(at.ByResistivity),
                b = Weighted(at.ByHeight);
            double aa = Vector128.Dot(a, a) * (1 + damping),
                bb = Vector128.Dot(b, b) * (1 + damping),
                ab = Vector128.Dot(a, b),
                ar = Vector128.Dot(a, residual),
                br = Vector128.Dot(b, residual);

            // Where a bound stops the height, the resistivity takes the best step that is left.
            double nextHeight = Math.Clamp(
                height + Math.Clamp((aa * br - ab * ar) / (aa * bb - ab * ab), -0.5, 0.5),
                lowest,
                highest
            );
            double nextRho = Math.Clamp(
                rho + Math.Clamp((ar - ab * (nextHeight - height)) / aa, -1.5, 1.5),
                surface.Resistivities.Low,
                surface.Resistivities.High
            );
            if (!(Math.Abs(nextRho - rho) + Math.Abs(nextHeight - height) > 1e-5))
                break;
            var next = surface.At(nextRho, nextHeight);
            if (
                observed - Weighted(next.Value) is var left
                && Vector128.Dot(left, left) < Vector128.Dot(residual, residual)
            )
            {
                (rho, height, at, damping) = (nextRho, nextHeight, next, damping / 10);
            }
            else
            {
                damping = 10 * damping + 0.01;
            }
        }
        Vector128<double> misfit = observed - Weighted(at.Value);
        return new(
            Math.Exp(rho),
            Math.Exp(height),
            double.NaN,
            Math.Sqrt(Vector128.Dot(misfit, misfit) / 2),
            rho == surface.Resistivities.Low || rho == surface.Resistivities.High ? HalfSpaceFlag.OutOfRange
                : highest > lowest && (height == lowest || height == highest) ? HalfSpaceFlag.HeightAtBound
                : HalfSpaceFlag.None
        );
    }
}

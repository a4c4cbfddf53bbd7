using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// Fits a half-space and a height to one coil pair's reading by damped least squares: equation 7 of Beard (2000), on
/// the natural logarithms of the resistivity and the height. Threads may share an instance.
/// </summary>
/// <param name="heightTolerance">The share by which it may move a measured height; zero holds it.</param>
internal sealed class HalfSpaceInversion(Coils coils, double heightTolerance)
{
    private const int MostIterations = 60;

    // In natural logarithms: the longest steps, and the step in both together below which the fit has converged.
    private const double LongestResistivityStep = 1.5;
    private const double LongestHeightStep = 0.5;
    private const double ShortestStep = 1e-5;

    // Marquardt's damping, as a share of the diagonal. A step that fits better divides it by the factor. One that does
    // not multiplies it, and adds the increment.
    private const double FirstDamping = 1e-4;
    private const double DampingFactor = 10;
    private const double DampingIncrement = 0.01;

    // However large the tolerance, the height stays above this share of the measured one, and so has a logarithm.
    private const double LeastShareOfHeight = 1e-3;

    private readonly HalfSpaceSurface _surface = new(coils);

    /// <summary>The half-space that fits best. With no measured height, the height is free.</summary>
    /// <param name="start">What a lookup table finds for the reading.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HalfSpaceEstimate Invert(CoilReading reading, TableMatch start)
    {
        LogRange heights = AllowedHeights(reading.Height);
        WeightedReading target = new(reading);
        LogModel model = new(
            _surface.Resistivities.Clamp(Math.Log(start.Resistivity)),
            heights.Clamp(Math.Log(start.Entry.Height))
        );
        SurfacePoint response = _surface.At(model.Resistivity, model.Height);
        double damping = FirstDamping;

        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            LogModel next = Step(model, response, target, damping, heights);
            double length = Math.Abs(next.Resistivity - model.Resistivity) + Math.Abs(next.Height - model.Height);
            // Negated, so that NaN ends the fit too.
            if (!(length > ShortestStep))
                break;

            SurfacePoint nextResponse = _surface.At(next.Resistivity, next.Height);
            if (target.SquaredResidual(nextResponse.Value) < target.SquaredResidual(response.Value))
            {
                model = next;
                response = nextResponse;
                damping /= DampingFactor;
            }
            else
            {
                damping = DampingFactor * damping + DampingIncrement;
            }
        }

        double misfit = Math.Sqrt(target.SquaredResidual(response.Value) / 2);
        return new HalfSpaceEstimate(
            Math.Exp(model.Resistivity),
            Math.Exp(model.Height),
            Susceptibility: double.NaN,
            misfit,
            FlagOf(model, heights)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LogRange AllowedHeights(double measured)
    {
        if (!(measured > 0))
            return _surface.Heights;

        double lowest = measured * Math.Max(LeastShareOfHeight, 1 - heightTolerance);
        double highest = measured * (1 + heightTolerance);
        return new LogRange(_surface.Heights.Clamp(Math.Log(lowest)), _surface.Heights.Clamp(Math.Log(highest)));
    }

    // Solves the two normal equations, and returns where the step ends.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LogModel Step(
        LogModel model,
        in SurfacePoint response,
        in WeightedReading target,
        double damping,
        LogRange heights
    )
    {
        Vector128<double> residual = target.Residual(response.Value);
        Vector128<double> byResistivity = target.Weigh(response.ByResistivity);
        Vector128<double> byHeight = target.Weigh(response.ByHeight);

        double resistivityCurvature = Vector128.Dot(byResistivity, byResistivity) * (1 + damping);
        double heightCurvature = Vector128.Dot(byHeight, byHeight) * (1 + damping);
        double coupling = Vector128.Dot(byResistivity, byHeight);
        double resistivityPull = Vector128.Dot(byResistivity, residual);
        double heightPull = Vector128.Dot(byHeight, residual);

        double determinant = resistivityCurvature * heightCurvature - coupling * coupling;
        double heightStep = (resistivityCurvature * heightPull - coupling * resistivityPull) / determinant;
        double height = heights.Clamp(model.Height + Math.Clamp(heightStep, -LongestHeightStep, LongestHeightStep));

        // Where a bound stops the height, the resistivity takes the best step that is left.
        double resistivityStep = (resistivityPull - coupling * (height - model.Height)) / resistivityCurvature;
        double resistivity =
            model.Resistivity + Math.Clamp(resistivityStep, -LongestResistivityStep, LongestResistivityStep);
        return new LogModel(_surface.Resistivities.Clamp(resistivity), height);
    }

    private HalfSpaceFlag FlagOf(LogModel model, LogRange heights)
    {
        if (_surface.Resistivities.EndsAt(model.Resistivity))
            return HalfSpaceFlag.OutOfRange;

        bool heightWasFree = heights.High > heights.Low;
        return heightWasFree && heights.EndsAt(model.Height) ? HalfSpaceFlag.HeightAtBound : HalfSpaceFlag.None;
    }

    /// <summary>The two unknowns, as natural logarithms.</summary>
    private readonly record struct LogModel(double Resistivity, double Height);

    /// <summary>
    /// A reading as a vector of its two parts, in units of their noise. A part with no noise stays in ppm.
    /// </summary>
    private readonly struct WeightedReading
    {
        private readonly Vector128<double> _weights;
        private readonly Vector128<double> _observed;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public WeightedReading(CoilReading reading)
        {
            _weights = Vector128.Create(WeightOf(reading.InPhaseNoise), WeightOf(reading.QuadratureNoise));
            _observed = Vector128.Create(reading.InPhase, reading.Quadrature) * _weights;
        }

        /// <summary>A response, or a derivative of one, in the same units.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<double> Weigh(Complex value) => Vector128.Create(value.Real, value.Imaginary) * _weights;

        /// <summary>The reading less a response.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<double> Residual(Complex response) => _observed - Weigh(response);

        /// <summary>The sum of the squares of its two parts.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SquaredResidual(Complex response)
        {
            Vector128<double> residual = Residual(response);
            return Vector128.Dot(residual, residual);
        }

        private static double WeightOf(double noise) => noise > 0 ? 1 / noise : 1;
    }
}

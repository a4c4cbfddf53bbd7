using GisAem.GeoEngine.Electromagnetics;
using MathNet.Numerics.Distributions;

namespace GisAem.GeoEngine.Simulation;

/// <summary>East-west lines over a roughly square area.</summary>
internal sealed record FlightPlan
{
    public required int Soundings { get; init; }

    public SoundingGeometry Nominal { get; init; }

    public required Func<double, double, GroundTruth> Geology { get; init; }

    /// <summary>The additive noise of each datum.</summary>
    public IReadOnlyList<double> NoiseFloors { get; init; } = [];

    public double NoisePercent { get; init; }

    public double LineSpacing { get; init; } = 200;

    public double SoundingSpacing { get; init; } = 12.5;

    /// <summary>The receiver is a towed bird, whose position and pitch are known only roughly.</summary>
    public bool TowedBird { get; init; }

    /// <summary>Metres of altimeter error, whose sign follows the flight direction and whose size drifts along each line.</summary>
    public double HeightError { get; init; }

    /// <summary>The share by which a low-flying bird also rises and falls, over a few hundred metres.</summary>
    public double HeightSway { get; init; }

    public int Seed { get; init; }

    public int SoundingsPerLine =>
        (int)Math.Min(Soundings, Math.Ceiling(Math.Sqrt(Soundings * LineSpacing / SoundingSpacing)));
}

/// <param name="Line">From zero.</param>
/// <param name="Measured">The geometry as the survey reports it.</param>
/// <param name="Actual">The geometry that made the data.</param>
internal sealed record SimulatedSounding(
    int Line,
    double East,
    double North,
    GroundTruth Truth,
    SoundingGeometry Measured,
    SoundingGeometry Actual,
    double[] Secondary
);

/// <summary>Flies a plan. A sounding depends only on the seed and its index, so any order or number of threads gives the same survey.</summary>
internal sealed class SurveySimulator(FlightPlan plan, IForwardModel forward)
{
    private readonly Response _response = new(forward.DataCount);

    public SimulatedSounding Fly(int index)
    {
        var (line, step) = Math.DivRem(index, plan.SoundingsPerLine);
        int heading = line % 2 == 0 ? 1 : -1;
        double along = step * plan.SoundingSpacing,
            east = heading > 0 ? along : (plan.SoundingsPerLine - 1) * plan.SoundingSpacing - along;
        double Sway(double wavelength, int which) =>
            Math.Sin(along / wavelength + 2.4 * line + 1.7 * which + plan.Seed);
        double north = (line + 0.03 * Sway(480, 0)) * plan.LineSpacing;

        SoundingGeometry measured = plan.Nominal;
        measured[GeometryElement.TxHeight] *=
            1 + 0.04 * Sway(260, 1) + plan.HeightSway * (Sway(140, 21) + 0.7 * Sway(47, 22) + 0.3 * Sway(19, 23));
        if (plan.TowedBird)
        {
            foreach (
                GeometryElement element in SoundingGeometry.Elements.Where(element =>
                    element is not (GeometryElement.TxHeight or GeometryElement.TxYaw)
                )
            )
            {
                measured[element] += 1.5 * Sway(70 + 23 * (int)element, (int)element);
            }
        }
        foreach (GeometryElement element in SoundingGeometry.Elements)
            measured[element] = Math.Round(measured[element], 2);

        SoundingGeometry actual = measured;
        actual[GeometryElement.TxHeight] += plan.HeightError * heading * (1 + 0.3 * Sway(1500, 11));
        foreach (
            GeometryElement element in plan.TowedBird
                ? [GeometryElement.Dx, GeometryElement.Dz, GeometryElement.RxPitch]
                : (ReadOnlySpan<GeometryElement>)[]
        )
        {
            actual[element] += 0.5 * Sway(190, 12 + (int)element);
        }

        GroundTruth truth = plan.Geology(east, north);
        forward.Predict(truth.Earth, actual, Derivatives.None, _response);
        Random random = new(Scramble(plan.Seed, index));
        double[] data =
        [
            .. _response.Secondary.Select(
                (value, i) =>
                    Normal.Sample(random, value, double.Hypot(plan.NoiseFloors[i], plan.NoisePercent / 100 * value))
            ),
        ];
        return new(line, east, north, truth, measured, actual, data);
    }

    // Generators with neighbouring seeds give related first values; SplitMix64's mixing parts them.
    internal static int Scramble(int seed, int index)
    {
        ulong z = (((ulong)(uint)seed << 32) + (uint)index + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return (int)(z >> 33);
    }
}

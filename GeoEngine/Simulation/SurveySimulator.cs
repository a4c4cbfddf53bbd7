using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;
using MathNet.Numerics.Distributions;

namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// Flies a plan. A sounding depends only on the seed and its index, so any order or number of threads gives the same
/// survey. It holds scratch memory: use one instance a thread. The sizes and lengths of its sways are made up.
/// </summary>
internal sealed class SurveySimulator(FlightPlan plan, IForwardModel forward)
{
    /// <summary>How far a line wanders, as a share of the line spacing.</summary>
    private const double LineWander = 0.03;

    /// <summary>How far any aircraft rises and falls, as a share of its height.</summary>
    private const double HeightWander = 0.04;

    /// <summary>The share by which the altimeter's error drifts along a line.</summary>
    private const double HeightErrorDrift = 0.3;

    // Metres or degrees: how far a towed bird swings, and how far it is from where it is reported.
    private const double BirdSwing = 1.5;
    private const double BirdError = 0.5;

    private const int ReportedDecimals = 2;

    private static readonly GeometryElement[] PoorlyKnown =
    [
        GeometryElement.Dx,
        GeometryElement.Dz,
        GeometryElement.RxPitch,
    ];

    private readonly Response _response = new(forward.DataCount);

    /// <summary>The sounding at an index, which counts from zero in the order flown.</summary>
    public SimulatedSounding Fly(int index)
    {
        var (line, step) = Math.DivRem(index, plan.SoundingsPerLine);
        Track track = new(line, Flown: step * plan.SoundingSpacing, plan.Seed);
        double lineLength = (plan.SoundingsPerLine - 1) * plan.SoundingSpacing;
        double east = track.IsEastward ? track.Flown : lineLength - track.Flown;
        double north = (line + LineWander * track.Sway(length: 480, phase: 0)) * plan.LineSpacing;

        SoundingGeometry measured = MeasuredGeometry(track);
        SoundingGeometry actual = ActualGeometry(measured, track);
        GroundTruth truth = plan.Geology(east, north);
        forward.Predict(truth.Earth, actual, Derivatives.None, _response);
        double[] data = WithNoise(_response.Secondary, new Random(Seeds.Scramble(plan.Seed, index)));
        return new SimulatedSounding(line, east, north, truth, measured, actual, data);
    }

    private SoundingGeometry MeasuredGeometry(Track track)
    {
        SoundingGeometry geometry = plan.Nominal;
        double wander = track.Sway(length: 260, phase: 1);
        double bobbing =
            track.Sway(length: 140, phase: 21)
            + 0.7 * track.Sway(length: 47, phase: 22)
            + 0.3 * track.Sway(length: 19, phase: 23);
        geometry[GeometryElement.TxHeight] *= 1 + HeightWander * wander + plan.HeightSway * bobbing;

        foreach (GeometryElement element in SoundingGeometry.Elements)
        {
            if (plan.TowedBird && element is not (GeometryElement.TxHeight or GeometryElement.TxYaw))
                geometry[element] += BirdSwing * track.Sway(length: 70 + 23 * (int)element, phase: (int)element);
            geometry[element] = Math.Round(geometry[element], ReportedDecimals);
        }
        return geometry;
    }

    private SoundingGeometry ActualGeometry(SoundingGeometry measured, Track track)
    {
        SoundingGeometry actual = measured;
        double heightError = track.IsEastward ? plan.HeightError : -plan.HeightError;
        actual[GeometryElement.TxHeight] += heightError * (1 + HeightErrorDrift * track.Sway(length: 1500, phase: 11));
        if (!plan.TowedBird)
            return actual;

        foreach (GeometryElement element in PoorlyKnown)
            actual[element] += BirdError * track.Sway(length: 190, phase: 12 + (int)element);
        return actual;
    }

    private double[] WithNoise(double[] exact, Random random)
    {
        double[] noisy = new double[exact.Length];
        for (int i = 0; i < exact.Length; i++)
        {
            double deviation = double.Hypot(plan.NoiseFloors[i], plan.NoisePercent / 100 * exact[i]);
            noisy[i] = Normal.Sample(random, exact[i], deviation);
        }
        return noisy;
    }

    /// <summary>Where the aircraft is: on which line, and how many metres from that line's start.</summary>
    private readonly record struct Track(int Line, double Flown, int Seed)
    {
        // Radians, chosen so that no two lines or sways move together.
        private const double ShiftPerLine = 2.4;
        private const double ShiftPerPhase = 1.7;

        public bool IsEastward => Line % 2 == 0;

        /// <summary>A wave along the line, between −1 and 1.</summary>
        /// <param name="length">Metres flown for each radian.</param>
        /// <param name="phase">A number that tells this sway from the others.</param>
        public double Sway(double length, int phase) =>
            Math.Sin(Flown / length + ShiftPerLine * Line + ShiftPerPhase * phase + Seed);
    }
}

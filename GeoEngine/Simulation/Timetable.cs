using System.Globalization;
using GisAem.GeoEngine.Holistic;

namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// When the soundings of a plan are flown, and what its lines and flights are called. Indices count from zero.
/// </summary>
internal sealed class Timetable(FlightPlan plan)
{
    private const int LinesPerFlight = 8;

    // Lines are numbered 10010, 10020 and so on, as contractors do.
    private const int FirstLineNumber = 10010;
    private const int LineNumberStep = 10;

    // Fiducials are seconds, to one decimal.
    private const double FirstFiducial = 1000;
    private const double SecondsPerSounding = 0.2;
    private const int SecondsPerTurn = 60;

    // Seconds. It keeps a flight of one sounding from dividing by zero.
    private const double ShortestFlight = 1e-9;

    private static readonly DateOnly FirstDay = new(year: 2024, month: 3, day: 4);

    public int Flights => (plan.Soundings - 1) / SoundingsPerFlight + 1;

    private int SoundingsPerFlight => LinesPerFlight * plan.SoundingsPerLine;

    /// <summary>A day of the survey, as yyyy-mm-dd.</summary>
    public static string DateOf(int day) => FirstDay.AddDays(day).ToString("O", CultureInfo.InvariantCulture);

    /// <summary>The line, time, flight and date of a sounding.</summary>
    public TimetableEntry EntryOf(int sounding)
    {
        int flight = FlightOf(sounding);
        return new TimetableEntry(
            Line: $"{FirstLineNumber + LineNumberStep * LineOf(sounding)}",
            FiducialOf(sounding),
            NameOf(flight),
            DateOf(SimulatedCalibration.DayOf(flight))
        );
    }

    /// <summary>Which phase and which biases apply to a sounding.</summary>
    public CalibrationPlace PlaceOf(int sounding)
    {
        int flight = FlightOf(sounding);
        double start = TimeOf(flight, progress: 0);
        double duration = Math.Max(ShortestFlight, TimeOf(flight, progress: 1) - start);
        return SimulatedCalibration.Place(flight, (FiducialOf(sounding) - start) / duration);
    }

    /// <summary>The knots of a <see cref="SimulatedCalibration"/>, one flight after another.</summary>
    public List<BiasKnot> BiasKnots()
    {
        List<BiasKnot> knots = [];
        for (int flight = 0; flight < Flights; flight++)
        {
            for (int knot = 0; knot < SimulatedCalibration.Knots; knot++)
                knots.Add(new BiasKnot(NameOf(flight), TimeOf(flight, knot / (SimulatedCalibration.Knots - 1.0))));
        }
        return knots;
    }

    private static string NameOf(int flight) => $"{flight + 1}";

    private int LineOf(int sounding) => sounding / plan.SoundingsPerLine;

    private int FlightOf(int sounding) => LineOf(sounding) / LinesPerFlight;

    private double FiducialOf(int sounding) =>
        Math.Round(FirstFiducial + sounding * SecondsPerSounding + SecondsPerTurn * LineOf(sounding), digits: 1);

    // From the fiducial of a flight's first sounding, at 0, to that of its last, at 1.
    private double TimeOf(int flight, double progress)
    {
        int first = flight * SoundingsPerFlight;
        int last = Math.Min(plan.Soundings, (flight + 1) * SoundingsPerFlight) - 1;
        return double.Lerp(FiducialOf(first), FiducialOf(last), progress);
    }
}

/// <summary>When a sounding was flown, as a survey records it.</summary>
internal readonly record struct TimetableEntry(string Line, double Fiducial, string Flight, string Date);

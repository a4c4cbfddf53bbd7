namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Divides a survey into the days that have their own phases and the flights that have their own biases, and sets the
/// prior of each calibration parameter. Without flights, each line has its own biases. Without dates, each flight has
/// its own phases; with neither, one phase for each coil pair serves the whole survey.
/// </summary>
internal sealed class CalibrationPlan
{
    private const int KnotsPerFlight = 7;
    private const int KnotsPerLine = 2;

    // Ppm: how far a bias strays from zero, and from a measured zero level.
    private const double BiasDeviation = 100;
    private const double BiasDeviationFromZeroLevel = 10;

    // A solved value of more than this many prior deviations probably stands in for some other error.
    private const int SuspiciousDeviations = 3;

    private readonly CalibrationChoices _choices;
    private readonly Flight[] _flights;
    private readonly int _knotsPerFlight;

    /// <param name="pairs">The coil pairs whose two parts are both fitted; zero in the time domain.</param>
    public CalibrationPlan(SurveyTrack track, int pairs, CalibrationChoices choices)
    {
        _choices = choices;
        CalibrationTerms usual =
            pairs > 0 ? CalibrationTerms.Gain | CalibrationTerms.Phase | CalibrationTerms.Bias : CalibrationTerms.None;
        Terms = choices.Terms ?? usual;
        _knotsPerFlight = choices.Knots ?? (track.HasFlights ? KnotsPerFlight : KnotsPerLine);

        string[] flightOf = NamesOrBlank(track.HasFlights ? track.Flights : track.Lines);
        string[] dayOf = NamesOrBlank(track.HasDates ? track.Dates : track.Flights);
        double[] times = track.DriftTimes();
        IEnumerable<IGrouping<string, double>> timesByFlight = Enumerable
            .Range(0, times.Length)
            .GroupBy(i => flightOf[i], i => times[i]);
        _flights = [.. timesByFlight.Select(flight => new Flight(flight.Key, flight.Min(), flight.Max()))];
        Days = [.. dayOf.Distinct()];
        Knots = [.. _flights.SelectMany(KnotsOf)];

        int[] flightStarts = [.. Enumerable.Range(0, _flights.Length + 1).Select(flight => flight * _knotsPerFlight)];
        Layout = new Calibration(pairs, Days.Length, flightStarts);
        Places = PlacesOf(dayOf, flightOf, times);
        References = new float[Layout.Count];
        Deviations = [.. Enumerable.Range(0, Layout.Count).Select(PriorDeviation)];
    }

    /// <summary>What is solved for.</summary>
    public CalibrationTerms Terms { get; }

    public Calibration Layout { get; }

    /// <summary>The name of each day.</summary>
    public string[] Days { get; }

    /// <summary>The knots of all the flights, one flight after another.</summary>
    public BiasKnot[] Knots { get; }

    /// <summary>Which phase and biases apply to each sounding.</summary>
    public CalibrationPlace[] Places { get; }

    /// <summary>What each parameter starts from and is drawn to.</summary>
    public float[] References { get; }

    /// <summary>The standard deviation of each parameter's prior; zero holds it at its reference.</summary>
    public float[] Deviations { get; }

    /// <summary>How many parameters are solved for.</summary>
    public int SolvedCount => Deviations.Count(deviation => deviation > 0);

    /// <summary>
    /// Draws the biases towards readings at high altitude, between which they are taken to drift evenly.
    /// </summary>
    /// <param name="readings">By flight, and in the order of their times.</param>
    public void UseZeroLevels(ILookup<string, ZeroLevel> readings)
    {
        float deviation = (float)(_choices.BiasDeviation ?? BiasDeviationFromZeroLevel);
        foreach (var (index, knot) in Knots.Index())
        {
            for (int datum = 0; datum < Layout.BiasesPerKnot; datum++)
            {
                if (LevelAt(knot.Time, readings[knot.Flight], datum) is not { } level)
                    continue;
                int place = Layout.BiasIndex(index, datum);
                References[place] = (float)level;
                if (Deviations[place] > 0)
                    Deviations[place] = deviation;
            }
        }
    }

    /// <summary>The prior deviation of each common parameter. The flights' independent biases average out.</summary>
    public double[] CommonPriors() =>
        Array.ConvertAll(Layout.CommonGroups(), group =>
            group.Max(index => Deviations[index]) / (Layout.Biases.Contains(group[0]) ? Math.Sqrt(_flights.Length) : 1)
        );

    /// <summary>Whether a solved gain, phase or height error is far larger than was expected.</summary>
    public bool IsSuspicious(float[] solved) =>
        Layout.SteadyIndices.Any(place =>
            Deviations[place] > 0 && Math.Abs(solved[place]) > SuspiciousDeviations * Deviations[place]
        );

    private static string[] NamesOrBlank(IEnumerable<string?> names) => [.. names.Select(name => name ?? "")];

    // Before the first reading and after the last, the level stays as it was read. Null if the datum was never read.
    private static double? LevelAt(double time, IEnumerable<ZeroLevel> readings, int datum)
    {
        ZeroLevel[] usable = [.. readings.Where(reading => double.IsFinite(reading.Time + reading.Levels[datum]))];
        if (usable.Length == 0)
            return null;
        ZeroLevel before = usable.LastOrDefault(reading => reading.Time <= time, usable[0]);
        ZeroLevel after = usable.FirstOrDefault(reading => reading.Time > time, usable[^1]);
        if (after.Time <= before.Time)
            return before.Levels[datum];
        return double.Lerp(
            before.Levels[datum],
            after.Levels[datum],
            (time - before.Time) / (after.Time - before.Time)
        );
    }

    private IEnumerable<BiasKnot> KnotsOf(Flight flight) =>
        Enumerable
            .Range(0, _knotsPerFlight)
            .Select(knot => new BiasKnot(
                flight.Name,
                double.Lerp(flight.Start, flight.End, (double)knot / (_knotsPerFlight - 1))
            ));

    private CalibrationPlace[] PlacesOf(string[] dayOf, string[] flightOf, double[] times)
    {
        Dictionary<string, int> dayNumbers = Days.Index().ToDictionary(day => day.Item, day => day.Index);
        Dictionary<string, int> flightNumbers = _flights
            .Index()
            .ToDictionary(flight => flight.Item.Name, flight => flight.Index);
        var places = new CalibrationPlace[times.Length];
        for (int i = 0; i < places.Length; i++)
        {
            int number = flightNumbers[flightOf[i]];
            Flight flight = _flights[number];
            double inKnots =
                flight.End > flight.Start
                    ? (times[i] - flight.Start) / (flight.End - flight.Start) * (_knotsPerFlight - 1)
                    : 0;
            int knotBefore = Math.Min(_knotsPerFlight - 2, (int)inKnots);
            places[i] = new CalibrationPlace(
                dayNumbers[dayOf[i]],
                number * _knotsPerFlight + knotBefore,
                (float)(inKnots - knotBefore)
            );
        }
        return places;
    }

    private float PriorDeviation(int index)
    {
        CalibrationTerms term = Layout.TermAt(index);
        double deviation = term switch
        {
            CalibrationTerms.Height => _choices.HeightDeviation,
            CalibrationTerms.Gain => _choices.GainDeviation,
            CalibrationTerms.Phase => double.DegreesToRadians(_choices.PhaseDeviation),
            CalibrationTerms.Bias => _choices.BiasDeviation ?? BiasDeviation,
            _ => throw new InvalidOperationException($"The calibration term {term} has no prior."),
        };
        return Terms.HasFlag(term) ? (float)deviation : 0;
    }

    private sealed record Flight(string Name, double Start, double End);
}

/// <summary>A corner of a flight's piecewise-linear bias.</summary>
internal readonly record struct BiasKnot(string Flight, double Time);

/// <summary>A reading at high altitude, where the ground gives nothing.</summary>
/// <param name="Levels">Ppm: the in-phase of each coil pair, and then the quadrature.</param>
internal sealed record ZeroLevel(double Time, double[] Levels);

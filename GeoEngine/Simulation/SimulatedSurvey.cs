namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// A made-up survey as a whole: an instrument flown by a plan over a site, with any errors of calibration.
/// </summary>
internal sealed class SimulatedSurvey
{
    // So many soundings are held at a time, whatever the size of the survey.
    private const int SoundingsPerBatch = 4096;

    // Positions and elevations are reported to the centimetre.
    private const int ReportedDecimals = 2;

    private readonly FlightPlan _plan;

    /// <param name="calibrationErrors">Whether to put errors into the data, which must be of coil pairs.</param>
    public SimulatedSurvey(SimulatedInstrument instrument, Site site, FlightPlan plan, bool calibrationErrors)
    {
        _plan = instrument.Complete(plan);
        Instrument = instrument;
        Site = site;
        Timetable = new Timetable(_plan);
        if (calibrationErrors)
            Errors = new SimulatedCalibration(pairs: instrument.Systems[0].Count, Timetable.Flights, plan.Seed);
    }

    public SimulatedInstrument Instrument { get; }

    public Site Site { get; }

    public Timetable Timetable { get; }

    /// <summary>Null if the survey is calibrated.</summary>
    public SimulatedCalibration? Errors { get; }

    /// <summary>Streams the soundings in the order flown, without those over ground that is closed.</summary>
    public IEnumerable<FlownSounding> Fly(Work work)
    {
        for (int first = 0; first < _plan.Soundings; first += SoundingsPerBatch)
        {
            foreach (var (index, sounding) in FlyBatch(first, work).Index())
            {
                if (!Site.IsClosed(sounding.East, sounding.North))
                    yield return Record(sounding, first + index);
            }
        }
    }

    private SimulatedSounding[] FlyBatch(int first, Work work)
    {
        var batch = new SimulatedSounding[Math.Min(SoundingsPerBatch, _plan.Soundings - first)];
        Work part = work.Part((double)first / _plan.Soundings, (double)(first + batch.Length) / _plan.Soundings);
        part.For(batch.Length, () => new SurveySimulator(_plan, Instrument.CreateModel()), FlyOne);
        return batch;

        void FlyOne(int index, SurveySimulator simulator) => batch[index] = simulator.Fly(first + index);
    }

    private FlownSounding Record(SimulatedSounding sounding, int index)
    {
        Errors?.Layout.Apply(Errors.Parameters, Timetable.PlaceOf(index), sounding.Secondary);
        return new FlownSounding(
            Easting: Math.Round(Site.West + sounding.East, ReportedDecimals),
            Northing: Math.Round(Site.South + sounding.North, ReportedDecimals),
            Elevation: Math.Round(sounding.Truth.Elevation, ReportedDecimals),
            Timetable.EntryOf(index),
            sounding,
            Instrument.Primary(sounding.Actual)
        );
    }
}

/// <summary>A sounding as its survey records it, with the truth behind it.</summary>
/// <param name="Sounding">Its data include the survey's calibration errors.</param>
/// <param name="Primary">The primary field of each channel that has one delivered.</param>
internal sealed record FlownSounding(
    double Easting,
    double Northing,
    double Elevation,
    TimetableEntry Time,
    SimulatedSounding Sounding,
    double[] Primary
);

namespace GisAem.GeoEngine.Holistic;

/// <summary>What an iteration is for. <see cref="HolisticSchedule"/> explains the stages.</summary>
internal enum HolisticStage
{
    /// <summary>Lowers λ until the data fit.</summary>
    Cooling,

    /// <summary>Starts a round: solves for the height, gains and phases under almost no regularisation.</summary>
    Calibrating,

    /// <summary>Ends a round: fits the ground and the biases to that calibration.</summary>
    Refitting,

    /// <summary>Goes on fitting them, until little more is gained.</summary>
    Finishing,
}

/// <summary>An iteration's place in the schedule.</summary>
/// <param name="Round">From zero, while calibrating and refitting.</param>
/// <param name="Pass">How many iterations of its stage came just before it, while refitting and finishing.</param>
internal readonly record struct SchedulePlace(HolisticStage Stage, int Round = 0, int Pass = 0)
{
    public static SchedulePlace Cooling => new(HolisticStage.Cooling);

    public static SchedulePlace Finishing => new(HolisticStage.Finishing);
}

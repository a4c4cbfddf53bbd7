namespace GisAem.GeoEngine.Holistic;

/// <summary>What of the calibration a step may move. The common part is the height, the gains, and each frequency's mean phase.</summary>
internal enum Freedom
{
    All,
    AllButCommon,
    DaysTogether,
    None,
}

/// <summary>
/// What each iteration does. Brodie and Sambridge lower λ by hand until the data fit; here it falls by itself. At that λ, gain and
/// phase would be spent on making the ground smooth, by 10% and more. So they are then found in rounds: one linear solve under
/// almost no regularisation, of which only height, gain and phase are kept, and two ordinary steps that refit the ground and the biases.
/// Those also set how the days' phases differ, since only a laterally smooth ground ties one day's lines to the next.
/// </summary>
internal sealed class HolisticSchedule(HolisticProblem problem)
{
    private const double Cooling = 3,
        LeastGain = 0.05;

    // Of the data's curvature. Below it, data that no layered earth fits buy a little misfit with wild models.
    private const double LeastLambda = 0.02;

    // A round that moves less than this, in metres and in ln gain or radians, is the last.
    private const double SettledHeight = 0.1,
        SettledTurn = 0.007;
    private const int Round = 3,
        Calibrating = 5 * Round,
        Finishing = 10;

    /// <summary>How many calibration parameters, from the first, the rounds solve.</summary>
    public int Common => problem.Calibration.Bias(0, 0);

    public static bool Calibrates(HolisticState state) => state.Settled <= Calibrating && state.Settled % Round == 1;

    public static Freedom FreedomOf(HolisticState state) =>
        state.Smoothing ? Freedom.None
        : Calibrates(state) ? Freedom.DaysTogether
        : state.Settled == 0 ? Freedom.All
        : Freedom.AllButCommon;

    /// <summary>The later rounds are averaged, since on real data they scatter.</summary>
    public static float ShareOfRound(HolisticState state) => Math.Min(1, 2f / (state.Settled / Round));

    public static double Progress(HolisticState state) =>
        Math.Min(0.3, (state.Iteration - state.Settled) / 24.0)
        + 0.7 * Math.Max(0, state.Settled - 1) / (Calibrating + Finishing - 1);

    /// <param name="gain">The share by which the objective fell.</param>
    /// <param name="whole">Whether the step could be taken at its full length.</param>
    /// <param name="moves">The step in the height, the gains and the phases.</param>
    public HolisticState Next(
        HolisticState state,
        double lambda,
        double stiffness,
        double misfit,
        double gain,
        bool whole,
        ReadOnlySpan<float> moves
    )
    {
        bool fitted =
            misfit <= problem.TargetMisfit
            || lambda * problem.Lateral < LeastLambda * stiffness
            || (state.Iteration >= 4 && misfit > (1 - (whole ? LeastGain : 0.1 * LeastGain)) * state.Misfit);
        int settled =
            state.Settled > 0 ? state.Settled + 1
            : !fitted ? 0
            : problem.CalibrationDeviations.Take(Common).Any(deviation => deviation > 0) ? 1
            : Calibrating + 1;
        if (
            Calibrates(state)
            && Math.Abs(moves[0]) < SettledHeight
            && !moves[1..].ToArray().Any(move => Math.Abs(move) > SettledTurn)
        )
        {
            settled = Calibrating - 1;
        }
        bool overfitted = state.Settled >= Calibrating && misfit < 0.8 * problem.TargetMisfit;
        bool done =
            state.Settled >= Calibrating + Finishing
            || (state.Settled > Calibrating && !(gain > 3e-3) && !overfitted)
            || state.Iteration + 1 >= problem.MostIterations;
        return state with
        {
            Nodes = [],
            Calibration = [],
            Lambda =
                overfitted ? lambda * Math.Min(Cooling, problem.TargetMisfit / misfit)
                : settled > 0 || !whole ? lambda
                : lambda / Cooling,
            Iteration = state.Iteration + 1,
            Settled = settled,
            Done = done,
            Misfit = misfit,
            Smoothing = state.Smoothing || overfitted,
            Damping =
                Calibrates(state) ? state.Damping
                : whole ? state.Damping / 2
                : Math.Max(4 * state.Damping, 0.001),
        };
    }
}

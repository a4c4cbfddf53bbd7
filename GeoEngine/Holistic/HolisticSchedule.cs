namespace GisAem.GeoEngine.Holistic;

/// <summary>Decides what each iteration does, from how the one before went.</summary>
/// <remarks>
/// Brodie and Sambridge (2009) lower λ by hand until the data fit; here it falls by itself. At that λ, gain and phase
/// would be spent on making the ground smooth, by 10% and more. So they are then found in rounds: one linear solve
/// under almost no regularisation, of which only height, gain and phase are kept, and two ordinary steps that refit the
/// ground and the biases. Those also set how the days' phases differ, since only a laterally smooth ground ties one
/// day's lines to the next. Ordinary steps then finish the fit.
/// </remarks>
internal sealed class HolisticSchedule(HolisticProblem problem)
{
    private const int Rounds = 5;
    private const int RefitsPerRound = 2;
    private const int MostFinishingSteps = 10;

    // λ is divided by this while cooling, and multiplied by no more than this when the data are overfitted.
    private const double CoolingFactor = 3;

    // λ stays above this multiple of Φd. What is left in Φd is error that the mesh cannot follow, and it counts as
    // noise. A lower λ would buy a little of it with wild models.
    private const double LeastLambdaPerMisfit = 1.5;

    // After this many iterations, cooling ends when a whole step lowers the misfit by less than this share. A step that
    // was shortened need gain only a tenth of that.
    private const int LeastCoolingSteps = 4;
    private const double LeastCoolingGain = 0.05;
    private const double ShortStepAllowance = 0.1;

    // A round that moves less than this, in metres and in ln gain or radians, is the last.
    private const double SettledHeight = 0.1;
    private const double SettledTurn = 0.007;

    // The data are overfitted below this share of the target misfit.
    private const double OverfittedShare = 0.8;

    // Finishing ends when a step lowers the objective by no more than this share.
    private const double LeastFinishingGain = 3e-3;

    // Damping rises when a step had to be shortened, from no less than the first, and falls when one had not.
    private const double FirstDamping = 0.001;
    private const double DampingRise = 4;
    private const double DampingFall = 2;

    // The share of the progress that cooling stands for, and how much of it each iteration does.
    private const double CoolingProgress = 0.3;
    private const double IterationsPerWholeProgress = 24;

    private static readonly SchedulePlace LastRefit = new(HolisticStage.Refitting, Rounds - 1, RefitsPerRound - 1);

    /// <summary>What of the calibration the next step may move.</summary>
    public static CalibrationFreedom FreedomOf(HolisticState state)
    {
        if (state.Smoothing)
            return CalibrationFreedom.None;

        return state.Next.Stage switch
        {
            HolisticStage.Cooling => CalibrationFreedom.All,
            HolisticStage.Calibrating => CalibrationFreedom.DaysTogether,
            _ => CalibrationFreedom.AllButCommon,
        };
    }

    /// <summary>
    /// How much of a round's step is taken: all of the first three, and then 2/3 and 2/4. That averages the later
    /// rounds, which on real data scatter.
    /// </summary>
    public static float ShareOfRound(int round) => round <= 2 ? 1 : 2f / round;

    /// <summary>The share that is done, from 0 to 1, as if every round and finishing step will be needed.</summary>
    public static double Progress(HolisticState state)
    {
        int reached = NumberAfterCooling(state.Next);
        int last = NumberAfterCooling(SchedulePlace.Finishing with { Pass = MostFinishingSteps - 1 });
        double cooling = Math.Min(CoolingProgress, (state.Iteration - reached) / IterationsPerWholeProgress);
        return cooling + (1 - CoolingProgress) * Math.Max(0, reached - 1) / (last - 1);
    }

    /// <summary>The state after an iteration, without its nodes and calibration.</summary>
    public HolisticState Advance(HolisticState state, IterationOutcome outcome)
    {
        SchedulePlace place = state.Next;
        SchedulePlace next = PlaceAfter(state, outcome);
        bool isCalibrated = place == LastRefit || place.Stage == HolisticStage.Finishing;
        bool isOverfitted = isCalibrated && outcome.Misfit < OverfittedShare * problem.TargetMisfit;
        int iterations = state.Iteration + 1;

        return state with
        {
            Nodes = [],
            Calibration = [],
            Iteration = iterations,
            Next = next,
            Done = IsFinished(place, outcome, isOverfitted) || iterations >= problem.MostIterations,
            Lambda = isOverfitted ? RaisedLambda(outcome) : CooledLambda(next, outcome, state.Redundancy),
            Misfit = outcome.Misfit,
            Damping =
                place.Stage == HolisticStage.Calibrating ? state.Damping : AdjustedDamping(state.Damping, outcome),
            Smoothing = state.Smoothing || isOverfitted,
        };
    }

    // From 1 for the first iteration of the first round.
    private static int NumberAfterCooling(SchedulePlace place)
    {
        const int IterationsPerRound = 1 + RefitsPerRound;
        return place.Stage switch
        {
            HolisticStage.Cooling => 0,
            HolisticStage.Calibrating => place.Round * IterationsPerRound + 1,
            HolisticStage.Refitting => place.Round * IterationsPerRound + 2 + place.Pass,
            _ => Rounds * IterationsPerRound + 1 + place.Pass,
        };
    }

    private static SchedulePlace AfterRefitting(SchedulePlace place)
    {
        if (place == LastRefit)
            return SchedulePlace.Finishing;
        if (place.Pass + 1 == RefitsPerRound)
            return new SchedulePlace(HolisticStage.Calibrating, place.Round + 1);
        return place with { Pass = place.Pass + 1 };
    }

    private static bool IsFinished(SchedulePlace place, IterationOutcome outcome, bool isOverfitted)
    {
        if (place.Stage != HolisticStage.Finishing)
            return false;

        bool isWorthAnotherStep = outcome.ObjectiveGain > LeastFinishingGain || isOverfitted;
        return !isWorthAnotherStep || place.Pass + 1 >= MostFinishingSteps;
    }

    // λ waits for a model whose step had to be shortened to catch up.
    private double CooledLambda(SchedulePlace next, IterationOutcome outcome, double redundancy)
    {
        if (next.Stage != HolisticStage.Cooling)
            return outcome.Lambda;
        double cooled = outcome.WasWhole ? outcome.Lambda / CoolingFactor : outcome.Lambda;
        return Math.Max(cooled, LeastLambda(outcome) * Math.Sqrt(redundancy));
    }

    // Smoothness never has to weigh more than the data do, or a sparse survey would not be followed at all.
    private double LeastLambda(IterationOutcome outcome) =>
        Math.Min(LeastLambdaPerMisfit * outcome.Misfit, outcome.Stiffness) / problem.Lateral;

    private static double AdjustedDamping(double damping, IterationOutcome outcome) =>
        outcome.WasWhole ? damping / DampingFall : Math.Max(DampingRise * damping, FirstDamping);

    private double RaisedLambda(IterationOutcome outcome) =>
        outcome.Lambda * Math.Min(CoolingFactor, problem.TargetMisfit / outcome.Misfit);

    private SchedulePlace PlaceAfter(HolisticState state, IterationOutcome outcome) =>
        state.Next.Stage switch
        {
            HolisticStage.Cooling => AfterCooling(state, outcome),
            HolisticStage.Calibrating => AfterCalibrating(state.Next.Round, outcome.CalibrationStep),
            HolisticStage.Refitting => AfterRefitting(state.Next),
            _ => state.Next with { Pass = state.Next.Pass + 1 },
        };

    private SchedulePlace AfterCooling(HolisticState state, IterationOutcome outcome)
    {
        double leastGain = outcome.WasWhole ? LeastCoolingGain : ShortStepAllowance * LeastCoolingGain;
        bool hasStalled =
            state.Iteration - state.FirstIteration >= LeastCoolingSteps
            && outcome.Misfit > (1 - leastGain) * state.Misfit;
        bool isFitted = outcome.Misfit <= problem.TargetMisfit;
        if (!isFitted && !hasStalled)
            return SchedulePlace.Cooling;

        bool needsRounds = problem.Calibration.SteadyIndices.Any(place => problem.CalibrationDeviations[place] > 0);
        return needsRounds ? new SchedulePlace(HolisticStage.Calibrating) : SchedulePlace.Finishing;
    }

    // A round that has settled counts as the last.
    private SchedulePlace AfterCalibrating(int round, float[] step)
    {
        Calibration layout = problem.Calibration;
        float[] turns = [.. step[layout.Gains.Range], .. step[layout.Phases.Range]];
        bool hasSettled =
            Math.Abs(step[layout.HeightIndex]) < SettledHeight && !turns.Any(turn => Math.Abs(turn) > SettledTurn);
        return new SchedulePlace(HolisticStage.Refitting, hasSettled ? Rounds - 1 : round);
    }
}

/// <summary>How an iteration went.</summary>
/// <param name="Lambda">The weight of the regularisation in its ordinary steps.</param>
/// <param name="Stiffness">The mean curvature of the data's misfit, by a parameter of a node.</param>
/// <param name="Misfit">Φd of the survey.</param>
/// <param name="CalibrationStep">The step that was solved for, in the order of the calibration.</param>
internal sealed record IterationOutcome(double Lambda, double Stiffness, double Misfit, float[] CalibrationStep)
{
    /// <summary>The share by which the objective fell.</summary>
    public double ObjectiveGain { get; init; }

    /// <summary>Whether the step did not have to be shortened.</summary>
    public bool WasWhole { get; init; } = true;
}

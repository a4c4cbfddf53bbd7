using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// The holistic inversion of Brodie and Sambridge (2009): one spline model and one calibration for the whole survey, by
/// Gauss-Newton steps. Roughness is that of the departure from the reference model, so a layered reference keeps its
/// steps. Every rank makes one of these, and runs it.
/// </summary>
internal sealed class HolisticInversion
{
    // λ of a calibrating step, as a share of the data's curvature: almost no regularisation.
    private const double CalibratingLambda = 1e-5;

    // A step is tried whole, and then halved until it lowers the objective, so many times in all.
    private const int MostTries = 6;

    // Natural logarithms: the most that a step changes a node's parameter by, and the bounds of a thickness in metres.
    private const float LongestStep = 2;
    private const float LowestThickness = -14;
    private const float HighestThickness = 9;

    private readonly HolisticProblem _problem;
    private readonly HolisticSchedule _schedule;
    private readonly VectorLayout _layout;
    private readonly DataTerm _data;
    private readonly Preconditioner _preconditioner;
    private readonly StepSolver _solver;
    private readonly float[] _reference;
    private float[] _model = [];

    /// <param name="boundaries">From <see cref="HolisticProblem.FirstRowsOfRanks"/>.</param>
    /// <param name="samples">Those in this rank's rows, in the order flown.</param>
    /// <param name="createModel">Makes a forward model, for one thread.</param>
    public HolisticInversion(
        HolisticProblem problem,
        int[] boundaries,
        IEnumerable<HolisticSample> samples,
        HolisticState reference,
        Func<IForwardModel> createModel,
        IRanks ranks
    )
    {
        MeshShare share = new(problem.Mesh, boundaries, ranks);
        Preconditioner.RequireRoom(problem.Node, share);

        _problem = problem;
        _schedule = new HolisticSchedule(problem);
        _layout = new VectorLayout(problem, share, ranks);
        SampleStrips strips = new(problem, share, samples, ranks);
        _data = new DataTerm(problem, _layout, strips, createModel, ranks);

        bool tiesElevations = problem.ByElevation && !problem.SolveThicknesses;
        MeshRoughness roughness = new(problem, share, tiesElevations ? strips.GroundAtNodes() : null);
        _preconditioner = new Preconditioner(problem, _layout, strips, roughness, ranks);
        NormalEquations equations = new(problem, _layout, strips, _data, roughness);
        _reference = _layout.VectorOf(reference);
        _solver = new StepSolver(_layout, equations, _preconditioner, _reference);
    }

    /// <summary>Iterates from a state until the schedule ends.</summary>
    /// <param name="reached">Hears the whole state after each iteration, on the first rank alone.</param>
    public void Run(HolisticState state, Action<HolisticState> reached, Work work)
    {
        _model = _layout.VectorOf(state);
        while (!state.Done)
        {
            work.Progress?.Invoke(HolisticSchedule.Progress(state));
            Work silent = work with { Progress = null };
            state = state.Next.Stage == HolisticStage.Calibrating ? Calibrate(state, silent) : Fit(state, silent);
            if (_layout.Gather(state, _model) is { } whole)
                reached(whole);
        }
    }

    // An ordinary iteration.
    private HolisticState Fit(HolisticState state, Work work)
    {
        Misfits misfits = _data.Linearise(_model, state.HeightVariance, work);
        double stiffness = _preconditioner.Assemble(work);
        TermWeights weights = new(LambdaOf(state, stiffness), state.Redundancy) { Held = state.Held };
        double objective = misfits.Total + _solver.StartFrom(_model, weights, work);

        TermWeights damped = weights with { Damping = state.Damping * stiffness };
        float[] step = _solver.Solve(damped, HolisticSchedule.FreedomOf(state), StepEffort.Ordinary, work);
        Descent descent = Descend(step, objective, weights, state.HeightVariance, work);

        double misfit = (descent.Reached ?? misfits).Survey / _data.Count;
        IterationOutcome outcome = new(weights.Lambda, stiffness, misfit, step[_layout.Calibration.Range])
        {
            ObjectiveGain = 1 - descent.Objective / objective,
            WasWhole = descent.WasWhole,
        };
        return _schedule.Advance(state, outcome);
    }

    // Moves the model along a step, as far as lowers the objective. It stays where it is if no try does.
    private Descent Descend(float[] step, double objective, TermWeights weights, double heightVariance, Work work)
    {
        double trialObjective = objective;
        for (int halvings = 0; halvings < MostTries; halvings++)
        {
            float[] trial = Stepped(step, share: 1f / (1 << halvings));
            Misfits misfits = _data.Evaluate(trial, heightVariance, work);
            trialObjective = misfits.Total + _solver.Penalty(trial, weights, work);
            if (trialObjective < objective)
            {
                _model = trial;
                return new Descent(misfits, trialObjective, WasWhole: halvings == 0);
            }
        }
        return new Descent(Reached: null, trialObjective, WasWhole: false);
    }

    // The iteration that starts a round. Only the height, gains and phases of its step are kept.
    private HolisticState Calibrate(HolisticState state, Work work)
    {
        if (_problem.DenselySampled)
            state = state with { HeightVariance = _data.MeasureHeightVariance(_model, work) };

        Misfits misfits = _data.Linearise(_model, state.HeightVariance, work);
        state = state with { Redundancy = MeasureRedundancy(state, misfits) };
        bool mayStartAgain =
            state.Next.Round == 0 && state.FirstIteration == 0 && 2 * state.Iteration < _problem.MostIterations;
        int[] untold = mayStartAgain ? [.. _problem.HeldAt(state.Redundancy).Except(state.Held)] : [];
        if (untold.Length > 0)
            return StartAgainHolding(state, untold);

        double stiffness = _preconditioner.Assemble(work);
        double lambda = LambdaOf(state, stiffness);
        TermWeights weights = new(Math.Min(lambda, CalibratingLambda * stiffness), state.Redundancy)
        {
            Held = state.Held,
        };
        _solver.StartFrom(_model, weights, work);
        float[] step = _problem.SolvesSteadyErrors(state.Held)
            ? _solver.Solve(weights, HolisticSchedule.FreedomOf(state), StepEffort.OfRound(state.Next.Round), work)
            : new float[_layout.Count];

        float[] calibrationStep = step[_layout.Calibration.Range];
        float share = HolisticSchedule.ShareOfRound(state.Next.Round);
        foreach (int index in _problem.Calibration.SteadyIndices)
            _model[_layout.Calibration[index]] += share * calibrationStep[index];

        IterationOutcome outcome = new(lambda, stiffness, misfits.Survey / _data.Count, calibrationStep);
        return _schedule.Advance(state, outcome);
    }

    // The ground has already made room for what is now held, so none of the model can be kept.
    private HolisticState StartAgainHolding(HolisticState state, int[] untold)
    {
        _model = [.. _reference];
        return new HolisticState(Nodes: [], Calibration: [])
        {
            Iteration = state.Iteration + 1,
            FirstIteration = state.Iteration + 1,
            Misfit = state.Misfit,
            HeightVariance = state.HeightVariance,
            Redundancy = state.Redundancy,
            Held = [.. state.Held, .. untold],
        };
    }

    // At first, lateral smoothness weighs as much as the data do.
    private double LambdaOf(HolisticState state, double stiffness) =>
        state.Lambda > 0 ? state.Lambda : stiffness / _problem.Lateral;

    // A later round may start from a model that has not caught up with the one before, so it may only lower it.
    private double MeasureRedundancy(HolisticState state, Misfits misfits)
    {
        double most = state.Next.Round > 0 ? state.Redundancy : double.MaxValue;
        double measured = _problem.DenselySampled
            ? _data.MeasureRedundancy()
            : Math.Max(1, misfits.Survey / _data.Count);
        return Math.Min(most, measured);
    }

    private float[] Stepped(float[] step, float share)
    {
        float[] trial = new float[_layout.Count];
        float lowest = (float)Math.Log(_problem.LowestConductivity);
        float highest = (float)Math.Log(_problem.HighestConductivity);
        for (int place = _layout.Nodes.Start; place < _layout.Nodes.End; place++)
        {
            float value = _model[place] + share * Math.Clamp(step[place], -LongestStep, LongestStep);
            trial[place] = _problem.Node.Conductivities.Contains(place % _problem.Node.Width)
                ? Math.Clamp(value, lowest, highest)
                : Math.Clamp(value, LowestThickness, HighestThickness);
        }

        Range calibration = _layout.Calibration.Range;
        TensorPrimitives.MultiplyAdd(
            step.AsSpan(calibration),
            share,
            _model.AsSpan(calibration),
            trial.AsSpan(calibration)
        );
        return trial;
    }

    /// <summary>How the search along a step ended.</summary>
    /// <param name="Reached">The misfits of the model that it moved to; null if it did not move.</param>
    /// <param name="Objective">That of its last try.</param>
    private readonly record struct Descent(Misfits? Reached, double Objective, bool WasWhole);
}

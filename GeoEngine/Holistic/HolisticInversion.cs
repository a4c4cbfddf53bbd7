using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Brodie and Sambridge (2009): one spline model and one calibration for the whole survey, by Gauss-Newton steps solved with
/// preconditioned conjugate gradients.
/// Roughness is that of the departure from the reference model, so a layered reference keeps its steps.
/// </summary>
internal sealed class HolisticInversion
{
    private const double LongestStep = 2,
        Slack = 1e-5;

    // Gain and phase lie along the flattest directions, which conjugate gradients reach last.
    private static readonly (int Steps, double Tolerance) Ordinary = (60, 1e-6),
        Thorough = (2000, 1e-9);
    private readonly HolisticSchedule _schedule;

    private readonly HolisticProblem _problem;
    private readonly NormalEquations _equations;
    private readonly float[] _reference,
        _residual,
        _scaled,
        _direction,
        _product;

    /// <param name="boundaries">From <see cref="HolisticProblem.Divide"/>.</param>
    /// <param name="samples">Those in this rank's rows.</param>
    public HolisticInversion(
        HolisticProblem problem,
        int[] boundaries,
        IEnumerable<HolisticSample> samples,
        HolisticState reference,
        Func<IForwardModel> createModel,
        IRanks ranks
    )
    {
        (_problem, _schedule) = (problem, new(problem));
        _equations = new(problem, new(problem.Mesh, boundaries, ranks), samples, createModel, ranks);
        _reference = Local(reference);
        (_residual, _scaled, _direction, _product) = (
            new float[_reference.Length],
            new float[_reference.Length],
            new float[_reference.Length],
            new float[_reference.Length]
        );
    }

    /// <param name="reached">Hears of each iteration, on the first rank alone.</param>
    public void Run(HolisticState state, Action<HolisticState> reached, Work work)
    {
        float[] model = Local(state);
        while (!state.Done)
        {
            work.Progress?.Invoke(HolisticSchedule.Progress(state));
            state = Iterate(ref model, state, work with { Progress = null });
            if (_equations.Share.Gather(model, _problem.Width) is { } nodes)
                reached(state with { Nodes = nodes, Calibration = model[_equations.Start..] });
        }
    }

    private HolisticState Iterate(ref float[] model, HolisticState state, Work work)
    {
        bool calibrates = HolisticSchedule.Calibrates(state),
            appraises = calibrates && _problem.DenselySampled;
        state = appraises ? state with { HeightVariance = _equations.MeasureHeightVariance(model, work) } : state;
        _equations.HeightVariance = state.HeightVariance;
        var (survey, bores) = _equations.Misfit(model, linearise: true, work);

        // A later round may start from a model that has not caught up with the one before.
        state = appraises
            ? state with
            {
                Redundancy = Math.Min(
                    state.Settled > 1 ? state.Redundancy : double.MaxValue,
                    _equations.MeasureRedundancy()
                ),
            }
            : state;
        _equations.Redundancy = state.Redundancy;
        double stiffness = _equations.AssembleBlocks(work),
            fitting = state.Lambda > 0 ? state.Lambda : stiffness / _problem.Lateral;
        double lambda = calibrates ? Math.Min(fitting, Slack * stiffness) : fitting;
        _equations.Freedom = HolisticSchedule.FreedomOf(state);
        double before = survey + bores + Penalty(model, lambda, work),
            after = before;

        // The penalty has left its own gradient in the product.
        _equations.Pull(_residual, work);
        TensorPrimitives.Subtract(_residual, _product, _residual.AsSpan());
        _equations.Damping = calibrates ? 0 : state.Damping * stiffness;
        _equations.InvertBlocks(lambda, work);
        float[] step = Solve(lambda, calibrates ? Thorough : Ordinary, work);
        _equations.Damping = 0;
        for (int k = _equations.Start; calibrates && k < _equations.Start + _schedule.Common; k++)
            model[k] += HolisticSchedule.ShareOfRound(state) * step[k];
        int tries = 0;
        for (; !calibrates && tries < 6 && !(after < before); tries++)
        {
            float[] trial = Stepped(model, step, 1f / (1 << tries));
            var misfit = _equations.Misfit(trial, linearise: false, work);
            after = misfit.Survey + misfit.Bores + Penalty(trial, lambda, work);
            (model, survey) = after < before ? (trial, misfit.Survey) : (model, survey);
        }
        return _schedule.Next(
            state,
            fitting,
            stiffness,
            survey / _equations.DataCount,
            gain: 1 - after / before,
            whole: tries <= 1,
            step.AsSpan(_equations.Start, _schedule.Common)
        );
    }

    private float[] Local(HolisticState state) =>
        [.. state.Nodes.AsSpan(_equations.Share.Offset * _problem.Width, _equations.Start), .. state.Calibration];

    private double Penalty(float[] model, double lambda, Work work)
    {
        TensorPrimitives.Subtract(model, _reference, _scaled.AsSpan());
        _equations.Product(_scaled, lambda, data: false, _product, work);
        return _equations.Dot(_scaled, _product);
    }

    private float[] Stepped(float[] model, float[] step, float share)
    {
        float[] trial = new float[model.Length];
        TensorPrimitives.MultiplyAdd(step, share, model, trial.AsSpan());
        for (int k = 0; k < _equations.Start; k++)
            trial[k] = Math.Clamp(model[k] + share * (float)Math.Clamp(step[k], -LongestStep, LongestStep), -14, 9);
        return trial;
    }

    private float[] Solve(double lambda, (int Steps, double Tolerance) effort, Work work)
    {
        float[] step = new float[_reference.Length];
        Array.Clear(_direction);
        for (double count = 0, previous = 1, first = 0; count < effort.Steps; count++)
        {
            _equations.Precondition(_residual, _scaled, work);
            double size = _equations.Dot(_residual, _scaled);
            first = count == 0 ? size : first;
            if (!(size > effort.Tolerance * first))
                break;
            TensorPrimitives.MultiplyAddEstimate(_direction, (float)(size / previous), _scaled, _direction.AsSpan());
            _equations.Product(_direction, lambda, data: true, _product, work);
            float length = (float)((previous = size) / _equations.Dot(_direction, _product));
            TensorPrimitives.MultiplyAddEstimate(_direction, length, step, step.AsSpan());
            TensorPrimitives.MultiplyAddEstimate(_product, -length, _residual, _residual.AsSpan());
        }
        return step;
    }
}

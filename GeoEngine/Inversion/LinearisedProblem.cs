using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Equation 22 about the current model, within bounds, and the search for λ on it. It makes no forward call.</summary>
internal sealed class LinearisedProblem(ModelNorm norm, int dataCount)
{
    // A parameter is held at a bound by a spring this much stiffer than its own curvature.
    private const double PinStiffness = 1e8;
    private const int MostPinRounds = 6,
        MostTrials = 8;

    private readonly SmallMatrix _transposed = new(),
        _normal = new();
    private readonly SmallCholesky _cholesky = new();
    private readonly double[] _model = new double[norm.Count],
        _dataPull = new double[norm.Count],
        _normPull = new double[norm.Count],
        _work = new double[norm.Count];
    private readonly double[] _residuals = new double[dataCount],
        _predicted = new double[dataCount];
    private readonly int[] _pins = new int[norm.Count];

    /// <summary>Filled by the caller before <see cref="Linearise"/>: a row for each parameter.</summary>
    public SmallMatrix Jacobian { get; } = new();

    public double[] Step { get; } = new double[norm.Count];

    public void ReleaseBounds() => Array.Clear(_pins);

    public void Linearise(ReadOnlySpan<double> model, ReadOnlySpan<double> residuals)
    {
        model.CopyTo(_model);
        residuals.CopyTo(_residuals);
        _transposed.SetTranspose(Jacobian);
        _normal.SetProduct(Jacobian, _transposed, upperOnly: true);
        Project(_residuals, _dataPull);
        norm.Gradient(model, _normPull);
    }

    /// <summary>
    /// The λ whose step is predicted to bring Φd to the target (equation 24), by Newton's method in ln λ.
    /// Leaves that step in <see cref="Step"/>.
    /// </summary>
    public double FindLambda(double guess, double lowest, double target, double tolerance)
    {
        double lambda = Math.Max(guess, lowest),
            below = 0,
            above = double.PositiveInfinity;
        for (int trial = 1; ; trial++)
        {
            double misfit = Solve(lambda);
            if (double.IsNaN(misfit) && trial < MostTrials)
            {
                lowest = lambda *= 100;
                continue;
            }
            if (trial == MostTrials || Math.Abs(misfit - target) <= tolerance || (misfit > target && lambda <= lowest))
                return lambda;
            (below, above) = misfit > target ? (below, lambda) : (lambda, above);
            double next =
                lambda
                * Math.Exp(Math.Clamp(Math.Log(target / misfit) * misfit / (MisfitSlope(lambda) + 1e-300), -4, 4));
            lambda = Math.Max(lowest, next > below && next < above ? next : Math.Sqrt(below * above));
        }
    }

    /// <summary>Leaves the step for this λ in <see cref="Step"/>, and returns its predicted Φd; NaN if it cannot be solved.</summary>
    public double Solve(double lambda)
    {
        for (int round = 1; ; round++)
        {
            SmallMatrix matrix = _cholesky.Matrix;
            matrix.SetSum(_normal, lambda, norm.Matrix);
            TensorPrimitives.MultiplyAddEstimate(_normPull, -lambda, _dataPull, Step.AsSpan());
            for (int i = 0; i < _pins.Length; i++)
            {
                if (_pins[i] == 0)
                    continue;
                double stiffness = PinStiffness * matrix[i, i];
                matrix[i, i] += stiffness;
                Step[i] += stiffness * ((_pins[i] > 0 ? norm.Upper[i] : norm.Lower[i]) - _model[i]);
            }
            if (!_cholesky.Factor())
                return double.NaN;
            _cholesky.Solve(Step);
            if (!UpdatePins() || round == MostPinRounds)
                break;
        }
        KeepWithinBounds();
        return TensorPrimitives.SumOfSquares<double>(PredictResiduals());
    }

    /// <summary>
    /// Adds the step that cancels what the linearisation missed at the trial model. Total-field data need this:
    /// a metre of receiver movement bends the primary field by ten times the late windows' noise.
    /// </summary>
    public void CorrectForCurvature(ReadOnlySpan<double> trialResiduals)
    {
        TensorPrimitives.Subtract(trialResiduals, PredictResiduals(), _predicted);
        Project(_predicted, _work);
        _cholesky.Solve(_work);
        TensorPrimitives.Add(Step, _work, Step.AsSpan());
        KeepWithinBounds();
    }

    /// <summary>Standard deviations from (dataWeight·JᵀJ + the inverse prior covariance)⁻¹.</summary>
    public double[] PosteriorDeviations(double dataWeight)
    {
        _cholesky.Matrix.SetSum(_normal, 0, _normal);
        norm.AddPriorPrecision(_cholesky.Matrix, 1 / dataWeight);
        double[] deviations = [.. norm.Deviations];
        bool solvable = _cholesky.Factor();
        for (int i = 0; solvable && i < norm.Count; i++)
        {
            Array.Clear(_work);
            _work[i] = 1;
            deviations[i] = Math.Sqrt(_cholesky.InverseForm(_work) / dataWeight);
        }
        return deviations;
    }

    // dΦd/d ln λ = 2λ²·vᵀH⁻¹v, where v is half the gradient of Φm after the step.
    private double MisfitSlope(double lambda)
    {
        Span<double> stepped = stackalloc double[norm.Count];
        TensorPrimitives.Add<double>(_model, Step, stepped);
        norm.Gradient(stepped, _work);
        return 2 * lambda * lambda * _cholesky.InverseForm(_work);
    }

    // A pinned parameter's spring yields a little towards the side that it is pulled to, which tells when to let go.
    private bool UpdatePins()
    {
        bool changed = false;
        for (int i = 0; i < _pins.Length; i++)
        {
            double value = _model[i] + Step[i];
            int pin =
                value >= norm.Upper[i] ? 1
                : value <= norm.Lower[i] ? -1
                : 0;
            changed |= pin != _pins[i];
            _pins[i] = pin;
        }
        return changed;
    }

    private void KeepWithinBounds()
    {
        for (int i = 0; i < Step.Length; i++)
            Step[i] = Math.Clamp(Step[i], norm.Lower[i] - _model[i], norm.Upper[i] - _model[i]);
    }

    private double[] PredictResiduals()
    {
        for (int i = 0; i < _predicted.Length; i++)
            _predicted[i] = _residuals[i] - TensorPrimitives.Dot<double>(_transposed.Row(i), Step);
        return _predicted;
    }

    private void Project(ReadOnlySpan<double> residuals, Span<double> pull)
    {
        for (int i = 0; i < pull.Length; i++)
            pull[i] = TensorPrimitives.Dot<double>(Jacobian.Row(i), residuals);
    }
}

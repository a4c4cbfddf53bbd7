using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The step from the current model by equation 22 of Brodie and Fisher (2008), kept within the bounds, and the search
/// for its λ. It makes no forward call.
/// </summary>
internal sealed class LinearisedProblem(ModelNorm norm, int dataCount)
{
    // An unknown is held at a bound by a spring this much stiffer than its own curvature.
    private const double PinStiffness = 1e8;
    private const int MostPinRounds = 6;

    private const int MostLambdaTrials = 8;

    // λ grows by this factor when the equations cannot be solved.
    private const double RescueFactor = 100;

    // The longest step of Newton's method, in ln λ.
    private const double LongestLogStep = 4;

    // Keeps a slope of zero from being divided by.
    private const double LeastSlope = 1e-300;

    private readonly SmallMatrix _transposed = new();
    private readonly SmallMatrix _normal = new();
    private readonly SmallCholesky _cholesky = new();
    private readonly double[] _model = new double[norm.Count];
    private readonly double[] _dataPull = new double[norm.Count];
    private readonly double[] _normPull = new double[norm.Count];
    private readonly double[] _scratch = new double[norm.Count];
    private readonly Pin[] _pins = new Pin[norm.Count];
    private readonly double[] _residuals = new double[dataCount];
    private readonly double[] _predictedResiduals = new double[dataCount];

    private enum Pin
    {
        None,
        AtLower,
        AtUpper,
    }

    /// <summary>Filled by the caller before <see cref="Linearise"/>: a row for each unknown.</summary>
    public SmallMatrix Jacobian { get; } = new();

    /// <summary>The change of the unknowns that was last solved for.</summary>
    public double[] Step { get; } = new double[norm.Count];

    /// <summary>Forgets which unknowns were at their bounds, for a new sounding.</summary>
    public void ReleaseBounds() => Array.Clear(_pins);

    /// <summary>Forms the normal equations about a model.</summary>
    public void Linearise(ReadOnlySpan<double> model, ReadOnlySpan<double> residuals)
    {
        model.CopyTo(_model);
        residuals.CopyTo(_residuals);
        _transposed.SetTranspose(Jacobian);
        _normal.SetProduct(Jacobian, _transposed, upperOnly: true);
        Project(_residuals, _dataPull);
        WeighNormAt(model);
    }

    /// <summary>
    /// Leaves the step for a λ in <see cref="Step"/>, after weighing the roughness anew so many times at where the step
    /// leads. False if it cannot be solved.
    /// </summary>
    public bool SolveReweighted(double lambda, int reweightings)
    {
        Span<double> stepped = stackalloc double[norm.Count];
        _model.CopyTo(stepped);
        for (int round = 0; round <= reweightings; round++)
        {
            WeighNormAt(stepped);
            if (double.IsNaN(Solve(lambda)))
                return false;
            TensorPrimitives.Add<double>(_model, Step, stepped);
        }
        return true;
    }

    /// <summary>
    /// The λ whose step is predicted to bring Φd to the target of equation 24, by Newton's method in ln λ. Leaves that
    /// step in
    /// <see cref="Step"/>.
    /// </summary>
    public double FindLambda(double guess, double lowest, double target, double tolerance)
    {
        double lambda = Math.Max(guess, lowest);
        double tooSmall = 0;
        double tooLarge = double.PositiveInfinity;
        for (int trial = 1; trial < MostLambdaTrials; trial++)
        {
            double misfit = Solve(lambda);
            if (double.IsNaN(misfit))
            {
                lambda *= RescueFactor;
                lowest = lambda;
                continue;
            }

            bool cannotGoLower = misfit > target && lambda <= lowest;
            if (Math.Abs(misfit - target) <= tolerance || cannotGoLower)
                return lambda;
            if (misfit > target)
                tooLarge = lambda;
            else
                tooSmall = lambda;

            // Where Newton's step leaves the bracket, the bracket is halved instead.
            double newton = NewtonStep(lambda, misfit, target);
            bool isInBracket = newton > tooSmall && newton < tooLarge;
            lambda = Math.Max(lowest, isInBracket ? newton : Math.Sqrt(tooSmall * tooLarge));
        }

        Solve(lambda);
        return lambda;
    }

    /// <summary>
    /// Adds the step that cancels what the linearisation missed at the trial model. Total-field data need this: a metre
    /// of receiver movement bends the primary field by ten times the late windows' noise.
    /// </summary>
    public void CorrectForCurvature(ReadOnlySpan<double> trialResiduals)
    {
        double[] missed = PredictResiduals();
        TensorPrimitives.Subtract(trialResiduals, missed, missed);
        Project(missed, _scratch);
        _cholesky.Solve(_scratch);
        TensorPrimitives.Add(Step, _scratch, Step.AsSpan());
        KeepWithinBounds();
    }

    /// <summary>Standard deviations from (dataWeight·JᵀJ + precision)⁻¹; the prior's if that is singular.</summary>
    /// <param name="precision">The upper triangle of the inverse of the prior covariance.</param>
    public double[] PosteriorDeviations(double dataWeight, SmallMatrix precision)
    {
        _cholesky.Matrix.SetSum(_normal, 1 / dataWeight, precision);
        double[] deviations = [.. norm.Deviations];
        if (!_cholesky.Factor())
            return deviations;

        for (int i = 0; i < norm.Count; i++)
        {
            Array.Clear(_scratch);
            _scratch[i] = 1;
            deviations[i] = Math.Sqrt(_cholesky.InverseForm(_scratch) / dataWeight);
        }
        return deviations;
    }

    /// <summary>For each datum, the share of a change in it that its own prediction would follow at a λ.</summary>
    public double[] Leverages(double lambda)
    {
        double[] leverages = new double[dataCount];
        _cholesky.Matrix.SetSum(_normal, lambda, norm.Matrix);
        if (!_cholesky.Factor())
            return leverages;
        for (int datum = 0; datum < dataCount; datum++)
            leverages[datum] = _cholesky.InverseForm(_transposed.Row(datum));
        return leverages;
    }

    private void WeighNormAt(ReadOnlySpan<double> values)
    {
        norm.WeighAt(values);
        norm.Gradient(_model, _normPull);
    }

    // Leaves the step for this λ in Step, and returns its predicted Φd; NaN if it cannot be solved.
    private double Solve(double lambda)
    {
        for (int round = 0; round < MostPinRounds; round++)
        {
            _cholesky.Matrix.SetSum(_normal, lambda, norm.Matrix);
            TensorPrimitives.MultiplyAddEstimate(_normPull, -lambda, _dataPull, Step.AsSpan());
            AddPinSprings(_cholesky.Matrix);
            if (!_cholesky.Factor())
                return double.NaN;
            _cholesky.Solve(Step);
            if (!UpdatePins())
                break;
        }

        KeepWithinBounds();
        return TensorPrimitives.SumOfSquares<double>(PredictResiduals());
    }

    private void AddPinSprings(SmallMatrix matrix)
    {
        for (int i = 0; i < _pins.Length; i++)
        {
            if (_pins[i] == Pin.None)
                continue;
            double stiffness = PinStiffness * matrix[i, i];
            double bound = _pins[i] == Pin.AtUpper ? norm.Upper[i] : norm.Lower[i];
            matrix[i, i] += stiffness;
            Step[i] += stiffness * (bound - _model[i]);
        }
    }

    // A pinned unknown's spring yields a little towards the side that it is pulled to, which tells when to let go.
    private bool UpdatePins()
    {
        bool changed = false;
        for (int i = 0; i < _pins.Length; i++)
        {
            double value = _model[i] + Step[i];
            Pin pin = Pin.None;
            if (value >= norm.Upper[i])
                pin = Pin.AtUpper;
            else if (value <= norm.Lower[i])
                pin = Pin.AtLower;
            changed |= pin != _pins[i];
            _pins[i] = pin;
        }
        return changed;
    }

    private double NewtonStep(double lambda, double misfit, double target)
    {
        double logStep = Math.Log(target / misfit) * misfit / (MisfitSlope(lambda) + LeastSlope);
        return lambda * Math.Exp(Math.Clamp(logStep, -LongestLogStep, LongestLogStep));
    }

    // dΦd/d ln λ = 2λ²·vᵀH⁻¹v, where v is half the gradient of Φm after the step.
    private double MisfitSlope(double lambda)
    {
        Span<double> stepped = stackalloc double[norm.Count];
        TensorPrimitives.Add<double>(_model, Step, stepped);
        norm.Gradient(stepped, _scratch);
        return 2 * lambda * lambda * _cholesky.InverseForm(_scratch);
    }

    private void KeepWithinBounds()
    {
        for (int i = 0; i < Step.Length; i++)
            Step[i] = Math.Clamp(Step[i], norm.Lower[i] - _model[i], norm.Upper[i] - _model[i]);
    }

    // The residuals after the step, if the problem were linear.
    private double[] PredictResiduals()
    {
        for (int i = 0; i < _predictedResiduals.Length; i++)
            _predictedResiduals[i] = _residuals[i] - TensorPrimitives.Dot<double>(_transposed.Row(i), Step);
        return _predictedResiduals;
    }

    // Jᵀ·residuals.
    private void Project(ReadOnlySpan<double> residuals, Span<double> pull)
    {
        for (int i = 0; i < pull.Length; i++)
            pull[i] = TensorPrimitives.Dot<double>(Jacobian.Row(i), residuals);
    }
}

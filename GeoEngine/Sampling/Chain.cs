using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// A Markov chain through a sounding's posterior. Each leap is a walk of many cheap steps on a linearisation, whose end
/// the forward model then accepts or refuses (Liu 2001; Christen and Fox 2005). So the linearisations
/// decide how fast the chain moves, but not where it spends its time.
/// </summary>
internal sealed class Chain
{
    // The noise is never less than stated, and is over k times that with a prior probability of k to minus this.
    private const double NoiseTail = 2;

    // A linearisation is chosen by one over the square of its error, which counts as no less than this.
    private const float LeastError = 1;

    private readonly Likelihood _likelihood;
    private readonly Linearisations _linearisations;
    private readonly EarthPrior _prior;
    private readonly RandomStream _random;
    private readonly LinearWalk _walk;
    private readonly double[] _residuals;

    // One for each number of layers, less one.
    private readonly LayeredEarth[] _earths;
    private ChainState _trial;

    public Chain(Likelihood likelihood, Linearisations linearisations, EarthPrior prior, RandomStream random)
    {
        _likelihood = likelihood;
        _linearisations = linearisations;
        _prior = prior;
        _random = random;
        _walk = new LinearWalk(prior, random);
        _residuals = new double[likelihood.Count];
        _earths =
        [
            .. Enumerable.Range(0, prior.MostLayers).Select(n => new LayeredEarth(new double[n + 1], new double[n])),
        ];
        State = new ChainState(prior.MostLayers, likelihood.GeometryCount);
        _trial = new ChainState(prior.MostLayers, likelihood.GeometryCount);
    }

    public ChainState State { get; private set; }

    /// <summary>How many times its stated size the noise now is.</summary>
    public double NoiseFactor { get; private set; } = 1;

    /// <summary>The least that it may be. More than 1 frees a chain from its start.</summary>
    public double LeastNoiseFactor { get; set; } = 1;

    /// <summary>How well the best linearisation gives the residuals here, as a χ².</summary>
    public double LinearError
    {
        get
        {
            UpdateErrors(State);
            return TensorPrimitives.Min<float>(State.Errors.AsSpan(0, _linearisations.Count)) / Variance;
        }
    }

    private float Variance => (float)(NoiseFactor * NoiseFactor);

    /// <summary>Puts the chain at a profile and a geometry.</summary>
    public void Start(Profile profile, ReadOnlySpan<double> shifts)
    {
        State.Profile.CopyFrom(profile);
        shifts.CopyTo(State.Shifts);
        Evaluate(State);
        NoiseFactor = Math.Max(LeastNoiseFactor, Math.Sqrt(State.Squares / _likelihood.Used));
    }

    public Draw ToDraw() => new(State.Profile.ToEarth(_prior), [.. State.Shifts], State.Squares, NoiseFactor);

    /// <summary>Adds a linearisation about where the chain is.</summary>
    public void LineariseHere() => _linearisations.Add(State, EarthOf(State.Profile));

    /// <summary>Walks some steps on a linearisation, draws a geometry to suit, and goes there or stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Leap(int steps)
    {
        DataBasis basis = _linearisations.Basis;
        int choice = ChooseLinearisation();
        Linearisation linear = _linearisations.Use(choice);
        float weight = 0.5f / Variance;

        _walk.Start(State.Profile, linear, basis.EarthLanes);
        float squaresBefore = _walk.Squares;
        _walk.Walk(steps, weight);
        _trial.Profile.CopyFrom(_walk.Profile);
        float linearRise = _walk.Squares - squaresBefore + DrawGeometry(linear);

        // The walk has already paid for the rise in χ² that the linearisation foresaw.
        GoOrStay(choice, weight * linearRise);
    }

    /// <summary>
    /// Takes one step that the linearisation has no say in. This reaches earths that none of them describes, such as
    /// one with a conductor so good that it hides its own depths.
    /// </summary>
    public void Step()
    {
        int choice = ChooseLinearisation();
        Linearisation linear = _linearisations.Use(choice);
        _walk.Start(State.Profile, linear, _linearisations.Basis.EarthLanes);
        if (_walk.Walk(steps: 1, weight: 0) == 0)
            return;
        _trial.Profile.CopyFrom(_walk.Profile);
        State.Shifts.CopyTo(_trial.Shifts, 0);
        GoOrStay(choice, logCredit: 0);
    }

    /// <summary>
    /// Draws all the ground below a place anew from the prior. This crosses at once what would take a walk many leaps.
    /// </summary>
    public void RedrawBelow(float place)
    {
        _trial.Profile.CopyFrom(State.Profile);
        PriorDraws.RedrawBelow(_trial.Profile, place, _prior, _random);
        State.Shifts.CopyTo(_trial.Shifts, 0);
        GoOrStay(choice: null, logCredit: 0);
    }

    /// <summary>Takes a step in the logarithm of the noise factor.</summary>
    public void ChangeNoise()
    {
        double step = 2 * _random.Signed() / Math.Sqrt(_likelihood.Used);
        double factor = NoiseFactor * Math.Exp(step);
        double fall = 0.5 * State.Squares * (1 / (NoiseFactor * NoiseFactor) - 1 / (factor * factor));
        if (factor >= LeastNoiseFactor && Math.Log(_random.Uniform()) < fall - (_likelihood.Used + NoiseTail) * step)
            NoiseFactor = factor;
    }

    private void GoOrStay(int? choice, double logCredit)
    {
        Evaluate(_trial);
        double logOdds = logCredit - 0.5 * (_trial.Squares - State.Squares) / Variance;
        if (!double.IsFinite(logOdds))
            return;

        // The way back must choose the same linearisation.
        double odds = Math.Exp(logOdds);
        if (choice is { } chosen)
            odds *= ChanceOf(_trial, chosen) / ChanceOf(State, chosen);
        if (!(_random.Uniform() < odds))
            return;
        ChainState left = State;
        State = _trial;
        _trial = left;
    }

    // By the linearisation, the residuals in the geometry's lanes are plain noise. Returns the rise in their χ².
    private float DrawGeometry(Linearisation linear)
    {
        if (_trial.Shifts.Length == 0)
            return 0;
        DataBasis basis = _linearisations.Basis;
        Vector512<float> geometryLanes = Vector512<float>.One - basis.EarthLanes;
        Vector512<float> before = (linear.ResidualsOf(State.Profile) - basis.EffectOf(State.Shifts)) * geometryLanes;

        // Keeping a random share of the old residuals gives short steps too, for where the linearisation is poor.
        float fresh = _random.Uniform();
        Vector512<float> after = before * MathF.Sqrt(1 - fresh * fresh);
        for (int lane = 0; lane < _trial.Shifts.Length; lane++)
            after = after.WithElement(lane, after[lane] + fresh * (float)NoiseFactor * _random.Normal());

        basis.ShiftsFor(linear.ResidualsOf(_trial.Profile) - after, _trial.Shifts);
        return Vector512.Dot(after, after) - Vector512.Dot(before, before);
    }

    private int ChooseLinearisation()
    {
        float left = _random.Uniform() * TotalMerit(State);
        for (int i = 0; i < _linearisations.Count - 1; i++)
        {
            left -= Merit(State.Errors[i]);
            if (left < 0)
                return i;
        }
        return _linearisations.Count - 1;
    }

    private double ChanceOf(ChainState state, int choice)
    {
        double total = TotalMerit(state);
        return Merit(state.Errors[choice]) / total;
    }

    private float TotalMerit(ChainState state)
    {
        UpdateErrors(state);
        float total = 0;
        for (int i = 0; i < _linearisations.Count; i++)
            total += Merit(state.Errors[i]);
        return total;
    }

    private float Merit(float error)
    {
        float inverse = 1 / (LeastError * Variance + error);
        return inverse * inverse;
    }

    private void UpdateErrors(ChainState state)
    {
        if (state.ErrorsVersion != _linearisations.Version)
            _linearisations.FindErrors(state.Profile, state.Shifts, state.Residuals, state.Errors);
        state.ErrorsVersion = _linearisations.Version;
    }

    private void Evaluate(ChainState state)
    {
        state.Squares = _likelihood.Residuals(EarthOf(state.Profile), state.Shifts, _residuals);
        state.Residuals = _linearisations.Basis.Project(_residuals);
        state.ErrorsVersion = -1;
    }

    private LayeredEarth EarthOf(Profile profile)
    {
        LayeredEarth earth = _earths[profile.Count - 1];
        profile.WriteTo(earth, _prior);
        return earth;
    }
}

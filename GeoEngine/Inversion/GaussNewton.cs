using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Fits one set of unknowns to a sounding, by the iterations of Brodie and Fisher (2008), section A.4. Each chooses the
/// λ that should lower Φd by a set share, and takes that step if it truly lowers it.
/// </summary>
internal sealed class GaussNewton
{
    // Each iteration aims at this share of the misfit (their equation 24).
    private const double MisfitReduction = 0.7;

    // The last step aims just under the final target, so that it seldom needs another.
    private const double FinalAim = 0.98;

    // How near the search for λ must come, as shares of the present misfit and of the aim.
    private const double LoosestTolerance = 0.04;
    private const double TightestTolerance = 0.015;

    // λ stays above this multiple of Φd, counted up to a cap. Data that no layered earth fits (steep conductors, power
    // lines) would otherwise drive it to zero, and buy a few percent of misfit with wild models.
    private const double LeastLambdaPerMisfit = 0.03;
    private const double MisfitCap = 30;

    // In one iteration λ falls by at most this factor, and its first guess by at most this share.
    private const double LargestLambdaDrop = 10;
    private const double SteepestTrend = 0.2;

    private const int MostHalvings = 6;
    private const int SlowIterationsToStop = 2;

    private readonly IForwardModel _forward;
    private readonly InversionSettings _settings;
    private readonly DataMisfit _data;
    private readonly Unknowns _unknowns;
    private readonly ModelNorm _norm;
    private readonly LinearisedProblem _linear;
    private readonly DepthOfInvestigation _depth;
    private readonly Response _response;
    private readonly LayeredEarth _earth;
    private readonly double[] _model;
    private readonly double[] _residuals;
    private readonly double[] _trial;
    private readonly double[] _trialResiduals;
    private readonly double[] _plainStep;
    private SoundingGeometry _geometry;

    public GaussNewton(IForwardModel forward, InversionSettings settings, DataMisfit data, Unknowns unknowns)
    {
        _forward = forward;
        _settings = settings;
        _data = data;
        _unknowns = unknowns;
        _norm = new ModelNorm(unknowns, settings.Smoothness);
        _linear = new LinearisedProblem(_norm, data.Count);
        _depth = new DepthOfInvestigation(forward, unknowns.IsSmooth);
        _response = new Response(forward.DataCount);

        int layers = unknowns.Conductivities.Count;
        _earth = new LayeredEarth(new double[layers], new double[layers - 1]);
        _model = new double[unknowns.Count];
        _trial = new double[unknowns.Count];
        _plainStep = new double[unknowns.Count];
        _residuals = new double[data.Count];
        _trialResiduals = new double[data.Count];
    }

    /// <summary>
    /// Starts from the reference model. The sounding must already be loaded in the <see cref="DataMisfit"/>.
    /// </summary>
    /// <param name="uniformStart">S/m: a uniform ground to start from instead.</param>
    public FittedModel Fit(FitStart start, double? uniformStart = null)
    {
        Load(start, uniformStart);
        double misfit = Linearise();

        // Equation 23 of Brodie and Fisher (2008).
        Progress progress = new(misfit, Lambda: misfit / _norm.OfPerturbedReference());
        while (StopRule(progress) is null)
            progress = Iterate(progress);
        return Appraise(start.Sounding, progress);
    }

    private void Load(FitStart start, double? uniformStart)
    {
        _norm.Load(start);
        _linear.ReleaseBounds();
        _geometry = start.Sounding.Geometry;
        for (int j = 0; j < start.Thicknesses.Count; j++)
            _earth.Thicknesses[j] = start.Thicknesses[j];

        _norm.Reference.CopyTo(_model, 0);
        if (uniformStart is not { } conductivity)
            return;
        ParameterBlock layers = _unknowns.Conductivities;
        double bounded = Math.Clamp(Math.Log10(conductivity), _norm.Lower[layers.Start], _norm.Upper[layers.Start]);
        _model.AsSpan(layers.Range).Fill(bounded);
    }

    // Section A.4.3 of Brodie and Fisher (2008).
    private StopReason? StopRule(Progress progress)
    {
        if (progress.Misfit <= _settings.TargetMisfit)
            return StopReason.TargetReached;
        if (progress.IsStuck || !double.IsFinite(progress.Misfit))
            return StopReason.NoImprovement;
        if (progress.SlowIterations >= SlowIterationsToStop)
            return StopReason.SmallImprovement;
        return progress.Iterations >= _settings.MostIterations ? StopReason.IterationLimit : null;
    }

    private Progress Iterate(Progress before)
    {
        bool isFirst = before.Iterations == 0;
        double misfit = before.Misfit;
        double aim = Math.Max(MisfitReduction * misfit, FinalAim * _settings.TargetMisfit);
        double tolerance = Math.Min(
            LoosestTolerance * misfit,
            Math.Max(TightestTolerance * aim, aim - _settings.TargetMisfit)
        );
        double floor = LeastLambdaPerMisfit * Math.Min(misfit, MisfitCap);
        double lowest = Math.Max(floor, isFirst ? 0 : before.Lambda / LargestLambdaDrop);

        double lambda = _linear.FindLambda(before.Lambda * before.Trend, lowest, aim, tolerance);
        double trend = isFirst ? 1 : Math.Clamp(lambda / before.Lambda, SteepestTrend, 1);
        bool isHeldBack = lambda <= lowest && lowest > floor;
        bool stepped = TakeStep(misfit, aim);

        // From a rough reference, smoothing alone may meet the first aim, at a λ so large that a tenth of it moves
        // nothing.
        if (!stepped && isHeldBack)
        {
            double freshGuess = Math.Min(lambda, misfit / _norm.OfPerturbedReference());
            lambda = _linear.FindLambda(freshGuess, floor, aim, tolerance);
            isHeldBack = false;
            stepped = TakeStep(misfit, aim);
        }

        if (!stepped)
        {
            // The trials have overwritten the response of the model that is kept.
            Linearise();
            return before with { IsStuck = true, Lambda = isFirst ? lambda : before.Lambda };
        }

        _trial.CopyTo(_model, 0);
        double improved = Linearise();

        // While λ is still on its way down, a small gain says nothing about what the data allow.
        bool wasSlow = !isHeldBack && improved > (1 - _settings.LeastImprovement) * misfit;
        return new Progress(improved, lambda, trend, before.Iterations + 1, wasSlow ? before.SlowIterations + 1 : 0);
    }

    // Leaves a model of lower Φd in the trial, if the step, its corrected form or a part of it gives one.
    private bool TakeStep(double misfit, double aim)
    {
        double[] step = _linear.Step;
        for (int halving = 0; halving <= MostHalvings; halving++)
        {
            double plainMisfit = Try(step);
            bool getsHalfway = plainMisfit < (misfit + aim) / 2;
            if (getsHalfway)
                return true;

            step.CopyTo(_plainStep, 0);
            if (double.IsFinite(plainMisfit))
            {
                _linear.CorrectForCurvature(_trialResiduals);
                if (Try(step) < Math.Min(plainMisfit, misfit))
                    return true;
            }

            if (plainMisfit < misfit)
            {
                TensorPrimitives.Add(_model, _plainStep, _trial.AsSpan());
                return true;
            }
            TensorPrimitives.Multiply(_plainStep, 0.5, step.AsSpan());
        }
        return false;
    }

    // Φd of the model after a step.
    private double Try(double[] step)
    {
        TensorPrimitives.Add(_model, step, _trial.AsSpan());
        return Predict(_trial, Derivatives.None, _trialResiduals);
    }

    // Forms the normal equations about the model, and returns its Φd.
    private double Linearise()
    {
        double misfit = Predict(_model, _unknowns.Wanted, _residuals);
        _data.Jacobian(_response, _unknowns, _linear.Jacobian);
        _linear.Linearise(_model, _residuals);
        return misfit;
    }

    // Returns Φd, which is infinite for values that cannot be modelled.
    private double Predict(double[] model, Derivatives wanted, double[] residuals)
    {
        _unknowns.Apply(model, _earth, ref _geometry);
        if (!TensorPrimitives.IsFiniteAll<double>(model) || _forward.FaultOf(_geometry) is not null)
            return double.PositiveInfinity;
        _forward.Predict(_earth, _geometry, wanted, _response);
        return _data.Residuals(_response, residuals);
    }

    private FittedModel Appraise(Sounding sounding, Progress end)
    {
        // Data that cannot be fitted are noisier than stated, by the root of Φd.
        double[] deviations = _linear.PosteriorDeviations(_data.Used / Math.Max(1, end.Misfit));
        return new FittedModel
        {
            Earth = new LayeredEarth([.. _earth.Conductivities], [.. _earth.Thicknesses]),
            Geometry = _geometry,
            ConductivityDeviations = deviations[_unknowns.Conductivities.Range],
            ThicknessDeviations = deviations[_unknowns.Thicknesses.Range],
            GeometryDeviations = deviations[_unknowns.Geometry.Range],
            PredictedSecondary = [.. _response.Secondary],
            DepthOfInvestigation = double.IsFinite(end.Misfit) ? _depth.Of(_earth, _geometry, sounding) : double.NaN,
            Misfit = end.Misfit,
            Lambda = end.Lambda,
            Iterations = end.Iterations,
            DataUsed = _data.Used,
            Stop = StopRule(end)!.Value,
        };
    }

    /// <summary>Where the iterations have got to.</summary>
    /// <param name="Trend">The factor by which λ last changed, which gives the next search its first guess.</param>
    /// <param name="SlowIterations">How many of the last iterations, one after another, gained too little.</param>
    /// <param name="IsStuck">No step lowered Φd.</param>
    private readonly record struct Progress(
        double Misfit,
        double Lambda,
        double Trend = 1,
        int Iterations = 0,
        int SlowIterations = 0,
        bool IsStuck = false
    );
}

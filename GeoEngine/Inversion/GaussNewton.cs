using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>The minimisation of section A.4 for one set of unknowns.</summary>
internal sealed class GaussNewton
{
    private const double MisfitReduction = 0.7;
    private const int MostHalvings = 6;

    // λ stays above this multiple of Φd. Data that no layered earth fits (steep conductors, power lines) would
    // otherwise drive it to zero, and buy a few percent of misfit with wild models.
    private const double LeastLambdaPerMisfit = 0.03,
        MisfitCap = 30,
        LargestLambdaDrop = 10;

    private readonly IForwardModel _forward;
    private readonly InversionSettings _settings;
    private readonly DataMisfit _data;
    private readonly ModelNorm _norm;
    private readonly LinearisedProblem _linear;
    private readonly LayeredEarth _earth;
    private readonly Response _response;
    private readonly DepthOfInvestigation _depth;
    private readonly double[] _model,
        _trial,
        _residuals,
        _trialResiduals,
        _plainStep;
    private SoundingGeometry _geometry;

    public GaussNewton(
        IForwardModel forward,
        InversionSettings settings,
        DataMisfit data,
        int layers,
        bool solveThicknesses
    )
    {
        (_forward, _settings, _data) = (forward, settings, data);
        _norm = new(settings, layers, solveThicknesses);
        _linear = new(_norm, data.Count);
        _earth = new(new double[layers], new double[layers - 1]);
        _response = new(forward.DataCount);
        _depth = new(forward, InversionSettings.IsSmooth(layers, solveThicknesses));
        (_model, _trial, _plainStep) = (new double[_norm.Count], new double[_norm.Count], new double[_norm.Count]);
        (_residuals, _trialResiduals) = (new double[data.Count], new double[data.Count]);
    }

    /// <summary>Starts from the reference model. The sounding is already loaded in the <see cref="DataMisfit"/>.</summary>
    /// <param name="start">S/m: a uniform ground to start from instead.</param>
    public FittedModel Fit(
        Sounding sounding,
        ReferenceModel reference,
        IReadOnlyList<double> thicknesses,
        double? start = null
    )
    {
        _norm.Load(sounding, reference, thicknesses);
        _linear.ReleaseBounds();
        _geometry = sounding.Geometry;
        for (int j = 0; j < thicknesses.Count; j++)
            _earth.Thicknesses[j] = thicknesses[j];
        _norm.Reference.CopyTo(_model, 0);
        if (start is { } uniform)
            Array.Fill(_model, Math.Clamp(Math.Log10(uniform), _norm.Lower[0], _norm.Upper[0]), 0, _earth.Count);

        double misfit = Linearise(),
            lambda = misfit / _norm.OfPerturbedReference(),
            trend = 1;
        int iterations = 0,
            slowIterations = 0;
        StopReason? stop;
        while ((stop = StopRule(misfit, iterations, slowIterations)) is null)
        {
            // The last step aims just under the final target, so that it seldom needs another.
            double target = Math.Max(MisfitReduction * misfit, 0.98 * _settings.TargetMisfit),
                previous = lambda;
            double tolerance = Math.Min(0.04 * misfit, Math.Max(0.015 * target, target - _settings.TargetMisfit));
            double floor = LeastLambdaPerMisfit * Math.Min(misfit, MisfitCap),
                lowest = Math.Max(floor, iterations == 0 ? 0 : lambda / LargestLambdaDrop);
            lambda = _linear.FindLambda(lambda * trend, lowest, target, tolerance);
            trend = iterations == 0 ? 1 : Math.Clamp(lambda / previous, 0.2, 1);
            bool stepped = TakeStep(misfit, target);

            // From a rough reference, smoothing alone may meet the first target, at a λ so large that a tenth of it moves nothing.
            if (!stepped && lambda <= lowest && lowest > floor)
            {
                lambda = _linear.FindLambda(
                    Math.Min(lambda, misfit / _norm.OfPerturbedReference()),
                    lowest = floor,
                    target,
                    tolerance
                );
                stepped = TakeStep(misfit, target);
            }
            if (!stepped)
            {
                (stop, lambda) = (StopReason.NoImprovement, iterations == 0 ? lambda : previous);
                Linearise();
                break;
            }
            _trial.CopyTo(_model, 0);
            double improved = Linearise();
            // While λ is still on its way down, a small gain says nothing about what the data allow.
            bool heldBack = lambda <= lowest && lowest > floor;
            slowIterations = !heldBack && improved > (1 - _settings.LeastImprovement) * misfit ? slowIterations + 1 : 0;
            (misfit, iterations) = (improved, iterations + 1);
        }
        return Appraise(sounding, misfit, lambda, iterations, stop.Value);
    }

    private StopReason? StopRule(double misfit, int iterations, int slowIterations) =>
        misfit <= _settings.TargetMisfit ? StopReason.TargetReached
        : !double.IsFinite(misfit) ? StopReason.NoImprovement
        : slowIterations >= 2 ? StopReason.SmallImprovement
        : iterations >= _settings.MostIterations ? StopReason.IterationLimit
        : null;

    /// <summary>Leaves a model of lower Φd in the trial, if the step or a part of it gives one.</summary>
    private bool TakeStep(double misfit, double target)
    {
        double[] step = _linear.Step;
        for (int halving = 0; halving <= MostHalvings; halving++)
        {
            double plain = Try(step);
            if (plain < (misfit + target) / 2)
                return true;
            step.CopyTo(_plainStep, 0);
            if (double.IsFinite(plain))
            {
                _linear.CorrectForCurvature(_trialResiduals);
                if (Try(step) < Math.Min(plain, misfit))
                    return true;
            }
            if (plain < misfit)
            {
                TensorPrimitives.Add(_model, _plainStep, _trial.AsSpan());
                return true;
            }
            TensorPrimitives.Multiply(_plainStep, 0.5, step.AsSpan());
        }
        return false;
    }

    private double Try(double[] step)
    {
        TensorPrimitives.Add(_model, step, _trial.AsSpan());
        return Predict(_trial, Derivatives.None, _trialResiduals);
    }

    private double Linearise()
    {
        double misfit = Predict(_model, _norm.Wanted, _residuals);
        _data.Jacobian(_response, _linear.Jacobian);
        _linear.Linearise(_model, _residuals);
        return misfit;
    }

    private double Predict(double[] model, Derivatives wanted, double[] residuals)
    {
        _norm.Unpack(model, _earth, ref _geometry);
        if (!TensorPrimitives.IsFiniteAll<double>(model) || _forward.FaultOf(_geometry) is not null)
            return double.PositiveInfinity;
        _forward.Predict(_earth, _geometry, wanted, _response);
        return _data.Residuals(_response, residuals);
    }

    private FittedModel Appraise(Sounding sounding, double misfit, double lambda, int iterations, StopReason stop)
    {
        // Data that cannot be fitted are noisier than stated, by the root of Φd.
        double[] deviations = _linear.PosteriorDeviations(_data.Used / Math.Max(1, misfit));
        int layers = _earth.Count,
            firstGeometry = _norm.Wanted.EarthCount(layers);
        return new()
        {
            Earth = new([.. _earth.Conductivities], [.. _earth.Thicknesses]),
            Geometry = _geometry,
            ConductivityDeviations = deviations[..layers],
            ThicknessDeviations = deviations[layers..firstGeometry],
            GeometryDeviations = deviations[firstGeometry..],
            PredictedSecondary = [.. _response.Secondary],
            DepthOfInvestigation = double.IsFinite(misfit) ? _depth.Of(_earth, _geometry, sounding) : double.NaN,
            Misfit = misfit,
            Lambda = lambda,
            Iterations = iterations,
            DataUsed = _data.Used,
            Stop = stop,
        };
    }
}

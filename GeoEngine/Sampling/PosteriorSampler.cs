using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// Samples the posterior of one sounding after another. A result depends on its own sounding alone, whose data are its
/// seed. An instance holds scratch memory: use one a thread.
/// </summary>
internal sealed class PosteriorSampler
{
    // Chains that do not yet agree go on for further rounds, up to this many in all.
    private const int MostRounds = 5;

    private readonly SamplingSettings _settings;
    private readonly SoundingInverter _inverter;
    private readonly Likelihood _likelihood;
    private readonly Ensemble _ensemble;
    private readonly SampleCode _code;

    public PosteriorSampler(IForwardModel forward, SamplingSettings settings)
    {
        _settings = settings;
        _inverter = new SoundingInverter(forward, settings.Fit);
        _likelihood = new Likelihood(forward, settings.Fit);
        _ensemble = new Ensemble(_likelihood, settings.Prior, settings.Effort);
        _code = new SampleCode(settings.Prior);
    }

    /// <summary>Bad data or geometry give a reason in place of a posterior, never an exception.</summary>
    public SampledSounding Sample(Sounding sounding)
    {
        SoundingResult start = _inverter.Invert(sounding);
        if (start.Model is not { } fit)
            return new SampledSounding(start, Posterior: null);

        _likelihood.Load(sounding, fit);
        _ensemble.Start(fit, Seeds.Of(sounding.Secondary));
        for (int round = 1; ; round++)
        {
            Draw[] draws = _ensemble.DrawRound();
            LayerStatistics[] layers = LayerStatistics.Of(draws, fit.Earth.Thicknesses);
            PosteriorDoubts doubts = new(fit, layers, _settings.Prior);
            if (doubts.Agreement > ChainAgreement.Good && round < MostRounds)
                continue;

            if (!_settings.Thicknesses.SequenceEqual(fit.Earth.Thicknesses))
                layers = LayerStatistics.Of(draws, _settings.Thicknesses);
            FittedModel median = Median(sounding, fit, draws, layers, doubts);
            return new SampledSounding(new SoundingResult(median, Fault: null), Summary(draws, layers, doubts));
        }
    }

    private Posterior Summary(Draw[] draws, LayerStatistics[] layers, PosteriorDoubts doubts) =>
        new()
        {
            P10 = Array.ConvertAll(layers, layer => double.Exp10(layer.Logs.P10)),
            P90 = Array.ConvertAll(layers, layer => double.Exp10(layer.Logs.P90)),
            InterfaceProbabilities = Array.ConvertAll(layers, layer => layer.Interface),
            Agreement = doubts.Agreement,
            NoiseFactor = Robust.Median(draws.Select(draw => draw.NoiseFactor)),
            Samples = _code.Write(Array.ConvertAll(draws, draw => draw.Earth)),
        };

    // The median of each layer is no sample, and need not fit. So the misfit and the data are a typical sample's.
    private FittedModel Median(
        Sounding sounding,
        FittedModel fit,
        Draw[] draws,
        LayerStatistics[] layers,
        PosteriorDoubts doubts
    )
    {
        Draw typical = draws.OrderBy(draw => draw.Squares).ElementAt(draws.Length / 2);
        _likelihood.Residuals(typical.Earth, typical.Shifts, new double[_likelihood.Count]);

        double[][] shifts =
        [
            .. typical.Shifts.Select((_, element) => Array.ConvertAll(draws, draw => draw.Shifts[element])),
        ];
        SoundingGeometry geometry = _likelihood.GeometryAt(Array.ConvertAll(shifts, Robust.Median));
        SoundingFlags ofGeometry = PosteriorDoubts.AboutGeometry(geometry, sounding.Geometry, _settings.Fit.Geometry);
        double[] conductivities = Array.ConvertAll(layers, layer => double.Exp10(layer.Logs.Median));
        return fit with
        {
            Earth = new LayeredEarth(conductivities, _settings.Thicknesses),
            ConductivityDeviations = Array.ConvertAll(layers, layer =>
                double.Hypot(layer.Deviation, _settings.Fit.FineLayering)
            ),
            Geometry = geometry,
            GeometryDeviations = Array.ConvertAll(shifts, values => TensorPrimitives.StdDev<double>(values)),

            // The last layer holds only the value at its top, and must not pass for all the ground that was seen.
            DepthOfInvestigation = Math.Min(doubts.DepthOfInvestigation, _settings.Thicknesses.Sum()),
            PredictedSecondary = [.. _likelihood.Secondary],
            Misfit = _likelihood.PlainMisfit(),
            Flags = doubts.Flags(typical.Squares / _likelihood.Used) | ofGeometry,
        };
    }
}

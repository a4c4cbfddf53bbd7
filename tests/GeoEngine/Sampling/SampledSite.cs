using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Sampling;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Sampling;

/// <summary>A helicopter sounding over a known earth, with long chains through its posterior.</summary>
internal sealed class SampledSite
{
    public const double Height = 35;

    // The noise factor's prior is 2/s³ from 1 upward. It is summed in these steps of ln s.
    private const double NoiseStep = 0.01;
    private const int NoiseSteps = 150;

    private static readonly EmSystem[] s_systems = [Systems.Load("helicopter-lm"), Systems.Load("helicopter-hm")];
    private static readonly Channel[] s_channels = [new(0, Component.Z), new(1, Component.Z)];
    private static readonly Instrument s_instrument = Instrument.Of(s_systems);

    private readonly IForwardModel _forward = s_instrument.CreateModel(s_channels);
    private readonly Response _response;
    private readonly Sounding _sounding;
    private readonly InversionSettings _settings;
    private readonly double? _heightDeviation;
    private readonly Dictionary<int, double> _likelihoods = [];

    /// <param name="noise">As a share of each datum. The data themselves are exact.</param>
    /// <param name="heightDeviation">Metres; null takes the height as known.</param>
    public SampledSite(LayeredEarth earth, double noise, double? heightDeviation = null)
    {
        _response = new Response(_forward.DataCount);
        _heightDeviation = heightDeviation;
        double[] data = _forward.Predict(earth, GeometryAt(Height)).Secondary;
        _sounding = new Sounding(
            GeometryAt(Height),
            data,
            new double[data.Length],
            [.. data.Select(datum => noise * Math.Abs(datum))]
        );
        _settings = InversionSettings.For(s_systems, s_channels, totalField: false) with
        {
            Geometry = heightDeviation is { } deviation ? [new(GeometryElement.TxHeight, deviation, Bound: 15)] : [],
        };
    }

    /// <summary>Some thousands of draws, in which the one shift is from the true height.</summary>
    public Draw[] Draws(EarthPrior prior)
    {
        FittedModel fit = new SoundingInverter(_forward, _settings).Invert(_sounding).Model! with
        {
            Geometry = GeometryAt(Height),
        };
        Likelihood likelihood = new(_forward, _settings);
        likelihood.Load(_sounding, fit);
        Ensemble ensemble = new(likelihood, prior, effort: 3);
        ensemble.Start(fit, seed: 1);
        return Enumerable.Range(0, 12).Select(_ => ensemble.DrawRound()).ToArray()[^1];
    }

    /// <summary>
    /// The likelihood by its definition, summed over the noise factor, with none of the sampler's code.
    /// </summary>
    public double LikelihoodOf(LayeredEarth earth, double shift = 0)
    {
        _forward.Predict(earth, GeometryAt(Height + shift), Derivatives.None, _response);
        double squares = Math.Pow(shift / (_heightDeviation ?? 1), 2);
        for (int i = 0; i < _forward.DataCount; i++)
            squares += Math.Pow((_response.Secondary[i] - _sounding.Secondary[i]) / _sounding.Noise[i], 2);

        // It is found once for each hundredth of χ².
        int key = (int)Math.Min(100 * squares, 1e5);
        if (!_likelihoods.ContainsKey(key))
            _likelihoods[key] = OverNoiseFactors(key / 100.0);
        return _likelihoods[key];
    }

    private static SoundingGeometry GeometryAt(double height) => Systems.Geometry(height, 0, 0, 0, -13, 0, 2);

    private double OverNoiseFactors(double squares)
    {
        int count = _forward.DataCount + _settings.Geometry.Count;
        IEnumerable<double> factors = Enumerable
            .Range(0, NoiseSteps)
            .Select(step => Math.Exp((step + 0.5) * NoiseStep));
        return factors.Sum(factor => Math.Pow(factor, -count - 2) * Math.Exp(-squares / (2 * factor * factor)));
    }
}

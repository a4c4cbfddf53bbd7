using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>Runs the chains of one sounding: first to forget their start, and then to draw samples in rounds.</summary>
internal sealed class Ensemble
{
    public const int Chains = 4;

    // For each chain, at an effort of 1.
    private const int WarmUpLeaps = 160;
    private const int LeapsPerRound = 400;
    private const int MostDrawsPerRound = 200;

    // A leap's walk is this long, or is halved up to this many times.
    private const int LongestWalk = 256;
    private const int WalkHalvings = 1;

    private const int LeapsPerStep = 8;
    private const int LeapsPerRedraw = 4;

    // Ground is redrawn below this share of the depth of investigation, or of the prior's depth if that is less.
    private const double RedrawnBelow = 0.75;

    // All chains but the first begin with the noise this many times too large, and so lose the detail of their start.
    private const double StartingNoise = 4;

    // Shares of the warm-up: when the noise is back to its size, and when chains that fit far worse are replaced.
    private const double Cooled = 0.4;
    private const double Judged = 0.7;

    // A chain is in a false minimum if its likelihood is lower than the best one's by this, in its logarithm.
    private const double FalseMinimum = 7;

    // A new linearisation is made where the best is out by this χ². The warm-up looks each so many leaps.
    private const double TolerableError = 1;
    private const int LeapsPerLook = 8;

    private readonly Likelihood _likelihood;
    private readonly EarthPrior _prior;
    private readonly Linearisations _linearisations;
    private readonly RandomStream _random = new();
    private readonly Chain[] _chains;
    private readonly List<Draw>[] _draws;
    private readonly int _warmUpLeaps;
    private readonly int _drawsPerRound;
    private readonly int _leapsPerDraw;
    private float _firstRedrawn;

    /// <param name="effort">Multiplies the number of leaps.</param>
    public Ensemble(Likelihood likelihood, EarthPrior prior, double effort)
    {
        _likelihood = likelihood;
        _prior = prior;
        _linearisations = new Linearisations(likelihood, prior);
        _chains = [.. Enumerable.Range(0, Chains).Select(_ => new Chain(likelihood, _linearisations, prior, _random))];
        _draws = Array.ConvertAll(_chains, _ => new List<Draw>());
        _warmUpLeaps = (int)Math.Ceiling(effort * WarmUpLeaps);
        _leapsPerDraw = (int)Math.Ceiling(effort * LeapsPerRound / MostDrawsPerRound);
        _drawsPerRound = (int)Math.Ceiling(effort * LeapsPerRound / _leapsPerDraw);
    }

    /// <summary>Warms the chains up, from the best fit of the sounding that the likelihood has loaded.</summary>
    public void Start(FittedModel fit, ulong seed)
    {
        _random.Restart(seed);
        _linearisations.Restart(fit.Earth);
        _firstRedrawn = (float)_prior.PlaceOf(RedrawnBelow * Math.Min(fit.DepthOfInvestigation, _prior.Deepest));
        Profile start = StartingProfile.Of(fit.Earth, _prior);
        foreach (var (index, chain) in _chains.Index())
        {
            chain.LeastNoiseFactor = index == 0 ? 1 : StartingNoise;
            chain.Start(start, new double[_likelihood.GeometryCount]);
            _draws[index].Clear();
        }
        _chains[0].LineariseHere();
        WarmUp();
    }

    /// <summary>Lengthens the chains, and returns all their draws so far: those of one chain after another.</summary>
    public Draw[] DrawRound()
    {
        int first = _draws[0].Count * _leapsPerDraw;
        for (int leap = first; leap < first + _drawsPerRound * _leapsPerDraw; leap++)
        {
            // Looking ever more seldom leaves the chains' distribution right (Roberts and Rosenthal 2007).
            bool looks = double.IsInteger(Math.Sqrt(leap));
            foreach (var (index, chain) in _chains.Index())
            {
                Advance(chain, leap, looks);
                if ((leap + 1) % _leapsPerDraw == 0)
                    _draws[index].Add(chain.ToDraw());
            }
        }
        return [.. _draws.SelectMany(draws => draws)];
    }

    private void WarmUp()
    {
        double[] logLikelihoods = new double[Chains];
        int firstCool = (int)(Cooled * _warmUpLeaps);
        int judgement = (int)(Judged * _warmUpLeaps);
        int firstJudged = (firstCool + judgement) / 2;
        for (int leap = 0; leap < _warmUpLeaps; leap++)
        {
            double heat = Math.Max(0, 1 - (leap + 1.0) / (firstCool + 1));
            foreach (var (index, chain) in _chains.Index())
            {
                chain.LeastNoiseFactor = index == 0 ? 1 : Math.Pow(StartingNoise, heat);
                Advance(chain, leap, looks: leap % LeapsPerLook == 0);
                if (leap >= firstJudged)
                    logLikelihoods[index] += LogLikelihood(chain) / (judgement - firstJudged + 1);
            }
            if (leap == judgement)
                ReplaceLostChains(logLikelihoods);
        }
    }

    // At the noise factor that suits it best.
    private double LogLikelihood(Chain chain) =>
        -0.5 * DataMisfit.ComparableSquares(chain.State.Squares / _likelihood.Used, _likelihood.Used);

    private void ReplaceLostChains(double[] logLikelihoods)
    {
        double highest = logLikelihoods.Max();
        ChainState best = _chains[Array.IndexOf(logLikelihoods, highest)].State;
        for (int i = 0; i < Chains; i++)
        {
            if (logLikelihoods[i] < highest - FalseMinimum)
                _chains[i].Start(best.Profile, best.Shifts);
        }
    }

    private void Advance(Chain chain, int leap, bool looks)
    {
        if (looks && chain.LinearError > TolerableError)
            chain.LineariseHere();
        chain.Leap(LongestWalk >> _random.Below(WalkHalvings + 1));
        if (leap % LeapsPerStep == 0)
            chain.Step();
        if (leap % LeapsPerRedraw == 0)
            chain.RedrawBelow(float.Lerp(_firstRedrawn, 1, _random.Uniform()));
        chain.ChangeNoise();
    }
}

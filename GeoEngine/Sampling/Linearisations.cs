using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// Linearisations about earths from all over a sounding's posterior, so that one of them is right wherever a chain is.
/// When there is no more room, a new one takes the place of the one that was used longest ago.
/// </summary>
internal sealed class Linearisations
{
    public const int Most = 32;

    private readonly Likelihood _likelihood;
    private readonly Linearisation[] _all = [.. Enumerable.Range(0, Most).Select(_ => new Linearisation())];
    private readonly long[] _lastUses = new long[Most];
    private readonly LayeredEarth _cells;
    private readonly double[] _tops;

    private readonly SmallMatrix _slopes = new();
    private long _uses;

    public Linearisations(Likelihood likelihood, EarthPrior prior)
    {
        _likelihood = likelihood;

        Basis = new DataBasis(likelihood.Count, likelihood.GeometryCount);

        const int Cells = Linearisation.Cells;
        _tops = [.. Enumerable.Range(0, Cells + 1).Select(cell => prior.DepthAt((double)cell / Cells))];
        _cells = new LayeredEarth(new double[Cells + 1], [.. _tops.Zip(_tops[1..], (top, bottom) => bottom - top)]);
    }

    public DataBasis Basis { get; }

    public int Count { get; private set; }

    /// <summary>Changes whenever a linearisation is added.</summary>
    public long Version { get; private set; }

    /// <summary>Forgets them all, and suits the basis to the best fit of the sounding that is loaded.</summary>
    public void Restart(LayeredEarth fit)
    {
        Linearise(fit, new double[_likelihood.GeometryCount]);
        Basis.Choose(_slopes);
        Count = 0;
    }

    /// <summary>Adds one that is exact at a chain's state.</summary>
    /// <param name="earth">Of that state.</param>
    public void Add(ChainState state, LayeredEarth earth)
    {
        Linearise(earth, state.Shifts);
        Linearisation linear = Use(Count < Most ? Count++ : Array.IndexOf(_lastUses, _lastUses.Min()));
        linear.SetSlopes(Basis, _slopes);
        linear.Pin(state.Profile, state.Residuals + Basis.EffectOf(state.Shifts));
        Version++;
    }

    /// <summary>One of them, which is noted as used.</summary>
    public Linearisation Use(int index)
    {
        _lastUses[index] = ++_uses;
        return _all[index];
    }

    /// <summary>For each, the sum of the squares by which it misses the true residuals of a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindErrors(Profile profile, ReadOnlySpan<double> shifts, Vector512<float> residuals, Span<float> errors)
    {
        // A profile is a sum of steps, each of which changes all the ground below it.
        Span<CellWeights> steps = stackalloc CellWeights[profile.Count];
        float above = 0;
        for (int layer = 0; layer < steps.Length; layer++)
        {
            steps[layer] = CellWeights.At(profile.Places[layer], profile.Conductivities[layer] - above);
            above = profile.Conductivities[layer];
        }

        Vector512<float> unshifted = residuals + Basis.EffectOf(shifts);
        for (int i = 0; i < Count; i++)
        {
            Linearisation linear = _all[i];
            Vector512<float> error = unshifted - linear.Intercept;
            foreach (ref readonly CellWeights step in steps)
                error += linear.Below(step);
            errors[i] = Vector512.Dot(error, error);
        }
    }

    private void Linearise(LayeredEarth earth, ReadOnlySpan<double> shifts)
    {
        for (int cell = 0; cell < Linearisation.Cells; cell++)
            _cells.Conductivities[cell] = earth.MeanConductivity(_tops[cell], _tops[cell + 1]);
        _cells.Conductivities[^1] = earth.Conductivities[^1];
        _likelihood.Linearise(_cells, shifts, _slopes);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// A reversible-jump walk (Green 1995; Malinverno 2002) through the posterior that one linearisation gives. A step
/// changes a conductivity, or moves, adds or removes an interface, and costs a hundredth of a forward model.
/// </summary>
[SkipLocalsInit]
internal sealed class LinearWalk(EarthPrior prior, RandomStream random)
{
    // The sizes of steps halve so many times from their largest, since some layers are known far better than others.
    private const int ValueHalvings = 5;
    private const int PlaceHalvings = 5;
    private const int BirthHalvings = 3;

    // Of an interface, as a share of the range of places.
    private const float LargestShift = 0.15f;

    // A step that loses more log-likelihood than this is refused at once. Its chance is far under rounding.
    private const float Hopeless = -40;

    private readonly float _lowest = (float)prior.Lowest;
    private readonly float _highest = (float)prior.Highest;
    private readonly float _logRange = (float)Math.Log(prior.Highest / prior.Lowest);
    private readonly Rebalancing _rebalancing = new((float)prior.Lowest, (float)prior.Highest);
    private LinearEarth _earth = new(prior.MostLayers);
    private LinearEarth _trial = new(prior.MostLayers);
    private Linearisation _linear = new();
    private Vector512<float> _lanes;
    private Vector512<float> _intercept;

    private float _squares;

    /// <summary>Where the walk now is.</summary>
    public Profile Profile => _earth.Profile;

    /// <summary>Its χ² by the linearisation, in the lanes that the geometry cannot change.</summary>
    public float Squares => _squares;

    /// <summary>Sets out from a profile.</summary>
    public void Start(Profile profile, Linearisation linear, Vector512<float> earthLanes)
    {
        _linear = linear;
        _lanes = earthLanes;
        _intercept = linear.Intercept * earthLanes;
        Profile.CopyFrom(profile);
        for (int layer = 0; layer < profile.Count; layer++)
            SetTop(_earth, layer, profile.Places[layer]);
        _earth.Residuals = _intercept - _earth.Effect();
        _squares = Vector512.Dot(_earth.Residuals, _earth.Residuals);
    }

    /// <summary>Takes some steps by the rule of Metropolis and Hastings, and returns how many were accepted.</summary>
    /// <param name="weight">Of χ²: one over twice the variance. Zero walks through the prior.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Walk(int steps, float weight)
    {
        int accepted = 0;
        for (int step = 0; step < steps; step++)
        {
            float odds = random.Below(4) switch
            {
                0 => AddInterface(),
                1 => RemoveInterface(),
                2 => MoveInterface(),
                _ => ChangeConductivity(),
            };
            if (!(odds > 0))
                continue;

            float squares = Vector512.Dot(_trial.Residuals, _trial.Residuals);
            float gain = weight * (_squares - squares);
            if (!(gain > Hopeless && random.Uniform() < odds * MathF.Exp(gain)))
                continue;
            LinearEarth left = _earth;
            _earth = _trial;
            _trial = left;

            _squares = squares;
            accepted++;
        }
        return accepted;
    }

    // Each move fills in the trial, and returns its odds by all but the likelihood. Zero refuses it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float ChangeConductivity()
    {
        int count = Profile.Count;
        int layer = random.Below(count);
        float conductivity = Nudged(Profile.Conductivities[layer], _logRange / (1 << random.Below(ValueHalvings)));
        if (!IsInRange(conductivity))
            return 0;

        _trial.CopyFrom(_earth);
        _trial.Profile.Conductivities[layer] = conductivity;
        Neighbours neighbours = ChooseNeighbours(gap: layer, others: count - 1) with { Skipped = layer };
        return Rebalance(neighbours, neighbours);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float MoveInterface()
    {
        int count = Profile.Count;
        if (count == 1)
            return 0;
        float[] places = Profile.Places;
        int top = 1 + random.Below(count - 1);
        float place = places[top] + random.Signed() * LargestShift / (1 << random.Below(PlaceHalvings));
        if (!(place > places[top - 1] && place < (top + 1 < count ? places[top + 1] : 1)))
            return 0;

        _trial.CopyFrom(_earth);
        SetTop(_trial, top, place);
        Neighbours neighbours = ChooseNeighbours(gap: top, others: count);
        return Rebalance(neighbours, neighbours);
    }

    // The interface comes from the prior. One side of it gets a new conductivity, from the prior or from near the old.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float AddInterface()
    {
        int count = Profile.Count;
        if (count == prior.MostLayers)
            return 0;
        float place = random.Uniform();
        int top = 1;
        while (top < count && Profile.Places[top] < place)
            top++;

        int halvings = random.Below(BirthHalvings);
        float width = _logRange / (1 << halvings);
        float middle = halvings == 0 ? MathF.Sqrt(_lowest * _highest) : Profile.Conductivities[top - 1];
        float conductivity = Nudged(middle, width);
        if (!IsInRange(conductivity))
            return 0;

        int layer = top - random.Below(2);
        _trial.CopyFrom(_earth, change: 1, top, layer);
        SetTop(_trial, top, place);
        _trial.Profile.Conductivities[layer] = conductivity;
        Neighbours neighbours = ChooseNeighbours(gap: layer, others: count);
        return Rebalance(neighbours, neighbours with { Skipped = layer }) * width / _logRange;
    }

    // The reverse of AddInterface.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float RemoveInterface()
    {
        int count = Profile.Count;
        if (count == prior.FewestLayers)
            return 0;
        int top = 1 + random.Below(count - 1);
        int layer = top - random.Below(2);
        _trial.CopyFrom(_earth, change: -1, top, layer);
        Neighbours neighbours = ChooseNeighbours(gap: layer, others: count - 1);
        float odds = Rebalance(neighbours with { Skipped = layer }, neighbours);

        int halvings = random.Below(BirthHalvings);
        if (halvings == 0 || odds == 0)
            return odds;
        float width = _logRange / (1 << halvings);
        float step = MathF.Log(Profile.Conductivities[layer] / _trial.Profile.Conductivities[top - 1]);
        return MathF.Abs(step) < width / 2 ? odds * _logRange / width : 0;
    }

    // From none to a few of the layers that a move leaves alone, in a row that touches the gap where it acts.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Neighbours ChooseNeighbours(int gap, int others)
    {
        int count = Math.Min(others, random.Below(Rebalancing.MostLayers + 1));
        int first = gap - random.Below(count + 1);
        return new Neighbours(Math.Max(0, Math.Min(first, others - count)), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Rebalance(in Neighbours before, in Neighbours after)
    {
        _trial.Residuals = _intercept - _trial.Effect();
        return before.Count == 0 ? 1 : _rebalancing.Apply(_earth, before, _trial, after);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTop(LinearEarth earth, int layer, float place) =>
        earth.SetTop(layer, place, _linear.Below(CellWeights.At(place)) * _lanes);

    // Uniform in the logarithm, within a width about a conductivity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Nudged(float conductivity, float width) => conductivity * MathF.Exp(0.5f * width * random.Signed());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInRange(float conductivity) => conductivity >= _lowest && conductivity <= _highest;
}

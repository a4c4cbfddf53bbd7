namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Gives the percentiles of Φd over a survey of any size in constant memory, by counting in narrow steps.
/// </summary>
internal sealed class MisfitPercentiles
{
    private const double StepsPerDecade = 1000;

    // Any smaller misfit counts as this, so that zero has a step.
    private const double Smallest = 1e-6;
    private const int Decimals = 3;

    private readonly SortedDictionary<int, long> _countsByStep = [];

    /// <summary>How many misfits were added.</summary>
    public long Count { get; private set; }

    /// <summary>Counts one sounding's Φd.</summary>
    public void Add(double misfit)
    {
        int step = (int)Math.Round(StepsPerDecade * Math.Log10(Math.Max(misfit, Smallest)));
        _countsByStep[step] = _countsByStep.GetValueOrDefault(step) + 1;
        Count++;
    }

    /// <summary>The Φd that a fraction of the soundings do not pass, to about 0.1%; NaN if there are none.</summary>
    public double At(double fraction)
    {
        long counted = 0;
        foreach (var (step, count) in _countsByStep)
        {
            counted += count;
            if (counted >= fraction * Count)
                return Math.Round(Math.Pow(10, step / StepsPerDecade), Decimals);
        }
        return double.NaN;
    }
}

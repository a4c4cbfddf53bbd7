namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// The samples that a window averages, and their weights. Sample n is taken at n over the sample rate.
/// </summary>
/// <param name="Weights">Of one sample after another. They need not add to one.</param>
internal sealed record SampledWindow(int FirstSample, double[] Weights)
{
    /// <summary>Seconds. A sample this near an edge is inside, since system files round their window times.</summary>
    private const double EdgeTolerance = 1e-7;

    /// <summary>One of a system's windows. Throws <see cref="InputException"/> if it holds no sample.</summary>
    public static SampledWindow Of(TimeDomainSystem system, int index, double sampleRate)
    {
        TimeWindow window = system.Windows[index];
        int first = (int)Math.Ceiling((window.Open - EdgeTolerance) * sampleRate);
        int last = (int)Math.Floor((window.Close + EdgeTolerance) * sampleRate);
        int inside = last - first + 1;
        if (inside < 1)
        {
            throw new InputException(
                $"System '{system.Name}': window {index + 1} holds no sample. "
                    + "Raise the digitising frequency, or leave it out for continuous windows."
            );
        }

        int taper = system.Weighting == WindowWeighting.LinearTaper ? inside : 0;
        double[] weights = new double[inside + 2 * taper];
        for (int i = 0; i < weights.Length; i++)
        {
            int sample = first - taper + i;
            weights[i] = system.Weighting == WindowWeighting.AreaUnderCurve ? AreaWeight(sample) : TaperWeight(sample);
        }
        return new SampledWindow(first - taper, weights);

        // The trapezoid rule: the gaps to either side, as far as they lie within the window.
        double AreaWeight(int sample) =>
            Math.Min(1, window.Close * sampleRate - sample) + Math.Min(1, sample - window.Open * sampleRate);

        // It is 1 throughout a boxcar, which has no samples outside.
        double TaperWeight(int sample)
        {
            int outside = Math.Max(0, Math.Max(first - sample, sample - last));
            return 1 - outside / (inside + 1.0);
        }
    }

    /// <summary>The samples at which the weight changes, and by what share of the total.</summary>
    public IEnumerable<(int Sample, double Change)> Changes()
    {
        double total = Weights.Sum();
        double previous = 0;
        for (int i = 0; i <= Weights.Length; i++)
        {
            double weight = i < Weights.Length ? Weights[i] : 0;
            double change = (weight - previous) / total;
            if (change != 0)
                yield return (FirstSample + i, change);
            previous = weight;
        }
    }
}

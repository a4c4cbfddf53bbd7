namespace GisAem.GeoEngine.Inversion;

/// <summary>How much each datum of every sounding counts, against what its stated noise says.</summary>
/// <param name="Factors">They multiply the noise. NaN leaves a datum out.</param>
internal sealed record DatumWeighting(double[] Factors)
{
    /// <summary>Leaves so many data as they are.</summary>
    public static DatumWeighting None(int data) => new([.. Enumerable.Repeat(1.0, data)]);

    /// <summary>The data behind one of the values that are fitted: itself, or the two parts of an amplitude.</summary>
    public static int[] DataOf(int fitted, InversionSettings settings) =>
        settings.AmplitudePairs.Count > 0
            ? [settings.AmplitudePairs[fitted].X, settings.AmplitudePairs[fitted].Z]
            : [fitted];

    /// <summary>This weighting, with some data left out too.</summary>
    public DatumWeighting Skipping(IReadOnlySet<int> data) =>
        new([.. Factors.Select((factor, datum) => data.Contains(datum) ? double.NaN : factor)]);

    /// <summary>This weighting, with a further factor for each value that is fitted.</summary>
    public DatumWeighting Discounting(double[] further, InversionSettings settings)
    {
        double[] factors = [.. Factors];
        for (int fitted = 0; fitted < further.Length; fitted++)
        {
            foreach (int datum in DataOf(fitted, settings))
                factors[datum] *= further[fitted];
        }
        return new DatumWeighting(factors);
    }

    /// <summary>A sounding with its noise so multiplied.</summary>
    public Sounding Apply(Sounding sounding) =>
        sounding with
        {
            Noise = [.. sounding.Noise.Zip(Factors, (noise, factor) => noise * factor)],
        };
}

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// What a sounding's residuals say of the altimeter. Noise is alike in all directions of the data, and unfitted ground changes little
/// from one sounding to the next. So what the implied heights scatter by, beyond the noise, is the altimeter's.
/// </summary>
/// <param name="Rise">The change of height that fits best.</param>
/// <param name="Curvature">The squared derivative by height, in units of the noise; zero where nothing is known.</param>
/// <param name="Across">The mean square residual that no height removes.</param>
internal readonly record struct HeightEvidence(float Rise, float Curvature, float Across)
{
    public const int Sums = 4;

    /// <summary>The variance that <see cref="SampleHeight"/> takes; zero unless the altimeter scatters more than the noise does.</summary>
    public static double Variance(ReadOnlySpan<double> sums) =>
        sums[0] > 2 * sums[1] ? (sums[0] / sums[1] - 1) * sums[3] / sums[2] : 0;

    public void AddTo(Span<double> sums, HeightEvidence before)
    {
        double trust = Curvature > 0 && before.Curvature > 0 ? 1 / Math.Max(1, Math.Max(Across, before.Across) / 4) : 0;
        sums[0] += trust * Curvature * (Rise - before.Rise) * (Rise - before.Rise) / 2;
        (sums[1], sums[2], sums[3]) = (sums[1] + trust * Across, sums[2] + trust * Curvature, sums[3] + trust);
    }
}

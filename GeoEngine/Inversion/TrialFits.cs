using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>What quick fits to a sample of a survey tell about it, before the whole is inverted.</summary>
internal static class TrialFits
{
    private const int Layers = 15;
    private const int MostRounds = 3;

    // A fit takes up about half of the noise's variance, so its residuals show only the other half.
    private const double NoiseOverResidualVariance = 2;

    // Ppm. A floor below this may be only a poor zero level, however weak the signal.
    private const double LargestZeroLevel = 150;

    // Metres. Readings closer than this are smoothed by the instrument, so their scatter understates their noise.
    private const double FilteredSpacing = 30;

    // S/m, for a sample in which nothing can be modelled.
    private const double FallbackConductivity = 0.01;

    /// <summary>S/m: the median of the soundings' best half-spaces.</summary>
    public static double TypicalConductivity(IForwardModel forward, IEnumerable<Sounding> sample)
    {
        HalfSpaceSearch search = new(forward);
        IEnumerable<Sounding> usable = sample.Where(sounding => forward.FaultOf(sounding.Geometry) is null);
        return Robust.Median(usable.Select(search.Conductivity).DefaultIfEmpty(FallbackConductivity));
    }

    /// <summary>Whether coil readings at these distances from each other, in metres, share their noise.</summary>
    public static bool MayBeFiltered(IEnumerable<double> steps) => Robust.Median(steps) < FilteredSpacing;

    /// <summary>
    /// Raises the floors of a frequency-domain survey until trial models fit. Their residuals hold the levelling errors
    /// that scatter along the line does not show.
    /// </summary>
    /// <param name="sample">In the order flown.</param>
    /// <param name="laws">For each of the forward model's channels.</param>
    /// <param name="scatterOnly">Leaves out what neighbours have in common, which a calibration will explain.</param>
    public static NoiseLaw[] RaiseFloors(
        IForwardModel forward,
        FrequencyDomainSystem system,
        Sounding[] sample,
        NoiseLaw[] laws,
        bool scatterOnly
    )
    {
        InversionSettings settings = new()
        {
            Thicknesses = Layering.Geometric(Layers, Layering.DepthFor([system])),
            Smoothness = InversionDefaults.FrequencyDomainSmoothness,
        };
        SoundingInverter inverter = new(forward, settings);
        for (int round = 0; round < MostRounds; round++)
        {
            List<Trial> trials = Fit(inverter, sample, laws);
            bool fitsPoorly = Robust.Median(trials.Select(trial => trial.Model.Misfit)) > SurveyTrials.AcceptedMisfit;
            if (!fitsPoorly)
                break;
            laws =
            [
                .. laws.Select(
                    (law, channel) => Covering(law, trials, firstDatum: channel * system.Count, scatterOnly)
                ),
            ];
        }
        return laws;
    }

    /// <summary>Raises the floors of each channel of a time-domain survey to what some trial fits leave over.</summary>
    /// <param name="fits">One for each sounding of the sample.</param>
    public static NoiseLaw[] ScaleFloors(
        NoiseLaw[] laws,
        InversionSettings trial,
        Sounding[] sample,
        FittedModel?[] fits
    )
    {
        double[][] residuals = [.. sample.Zip(fits, (sounding, fit) => InDataUnits(sounding, fit, trial))];
        List<NoiseLaw> scaled = [];
        int first = 0;
        foreach (NoiseLaw law in laws)
        {
            Range channel = first..(first + law.Floors.Length);
            double[][] data = Array.ConvertAll(sample, sounding => sounding.Secondary[channel]);
            scaled.Add(FloorScaling.Covering(law, data, Array.ConvertAll(residuals, all => all[channel])));
            first += law.Floors.Length;
        }
        return [.. scaled];
    }

    /// <summary>
    /// Whether a floor is over half of its coil pair's signal, and too large for a zero level. A good Φd would then
    /// only hide a mistake, since even poorly levelled surveys need no more than a third.
    /// </summary>
    public static bool DrownTheSignal(NoiseLaw[] laws, Sounding[] sample)
    {
        int pairs = laws[0].Floors.Length;
        for (int pair = 0; pair < pairs; pair++)
        {
            double signal = Robust.Median(sample.Select(sounding => Amplitude(sounding.Secondary, pair, pairs)));
            double largestFloor = Math.Max(LargestZeroLevel, signal / 2);
            if (laws.Any(law => law.Floors[pair] > largestFloor))
                return true;
        }
        return false;
    }

    // Both parts of an amplitude are taken to be out by as many times their noise as it is.
    private static double[] InDataUnits(Sounding sounding, FittedModel? fit, InversionSettings trial)
    {
        double[] residuals = [.. Enumerable.Repeat(double.NaN, sounding.Noise.Length)];
        foreach (var (fitted, residual) in (fit?.Residuals?.Values ?? []).Index())
        {
            foreach (int datum in DatumWeighting.DataOf(fitted, trial))
                residuals[datum] = residual * sounding.Noise[datum];
        }
        return residuals;
    }

    private static double Amplitude(double[] data, int pair, int pairs)
    {
        double squares = 0;
        for (int datum = pair; datum < data.Length; datum += pairs)
            squares += data[datum] * data[datum];
        return Math.Sqrt(squares);
    }

    private static List<Trial> Fit(SoundingInverter inverter, Sounding[] sample, NoiseLaw[] laws)
    {
        int pairs = laws[0].Floors.Length;
        List<Trial> trials = [];
        foreach (Sounding sounding in sample)
        {
            double[] noise =
            [
                .. laws.SelectMany((law, channel) => law.Deviations(sounding.Secondary.AsSpan(channel * pairs, pairs))),
            ];
            if (inverter.Invert(sounding with { Noise = noise }).Model is { } model)
                trials.Add(new Trial(sounding.Secondary, model));
        }
        return trials;
    }

    private static NoiseLaw Covering(NoiseLaw law, List<Trial> trials, int firstDatum, bool scatterOnly)
    {
        double[] floors = [.. law.Floors];
        for (int pair = 0; pair < floors.Length; pair++)
        {
            int datum = firstDatum + pair;
            double[] residuals =
            [
                .. trials.Select(trial => trial.Observed[datum] - trial.Model.PredictedSecondary[datum]),
            ];
            double residual = Robust.Deviation(scatterOnly ? ScatterOf(residuals) : residuals);
            double proportional = law.Fraction * Robust.Median(trials.Select(trial => Math.Abs(trial.Observed[datum])));

            // This is NaN where the proportional noise already covers the residuals, and then the floor stays.
            double needed = Math.Sqrt(NoiseOverResidualVariance * residual * residual - proportional * proportional);
            floors[pair] = double.MaxNumber(floors[pair], needed);
        }
        return law with { Floors = floors };
    }

    private static IEnumerable<double> ScatterOf(double[] values) =>
        values.Zip(values.Skip(1), (first, next) => (next - first) / Math.Sqrt(2));

    private sealed record Trial(double[] Observed, FittedModel Model);
}

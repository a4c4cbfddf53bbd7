using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Mistakes of sign, unit and height that would otherwise show only after a long run.</summary>
internal static class SurveyChecks
{
    // Ppm.
    private const double LargestZeroLevel = 150;

    public static readonly Option<bool> Skip = Option.Flag(
        "skip-checks",
        "Go on even if the data's sign or size looks wrong."
    ) with
    {
        Advanced = true,
    };

    public static string? Complaint(DataPlausibility plausibility, SurveyLayout layout, Channel channel)
    {
        string letter = SurveyLayout.Letter(channel);
        double scale = Math.Pow(10, -3 * Math.Round(Math.Log10(plausibility.ScaleError) / 3));
        return plausibility.ScaleError != 1
                ? $"{layout.Describe(channel)} is about {plausibility.ScaleError:0e0} times the size that ground can give in the system's unit ({layout.Unit(channel)}). Check --system, or import with --scale {scale:0e0}."
            : plausibility.OppositeSign
                ? $"{layout.Describe(channel)} has the opposite sign to the system's convention. Import with the sign reversed: add or remove the - in --column {letter}=-NAME."
            : null;
    }

    /// <summary>Whether a noise floor is over half its coil pair's signal, and too large for a zero level. Poorly levelled surveys need a third of the signal.</summary>
    /// <param name="floors">In-phase, then quadrature, like each of the soundings.</param>
    public static bool DrownTheSignal(double[] floors, int pairs, double[][] soundings) =>
        floors
            .Index()
            .Any(floor =>
                floor.Item
                > Math.Max(
                    LargestZeroLevel,
                    Robust.Median(
                        soundings.Select(data =>
                            Math.Sqrt(
                                data.Where((_, d) => d % pairs == floor.Index % pairs).Sum(value => value * value)
                            )
                        )
                    ) / 2
                )
            );

    /// <summary>Whether the receiver trails far behind, as from a fixed-wing aircraft.</summary>
    public static bool IsTowed(InputLayer survey) =>
        survey.Info.IndexOf(SoundingGeometry.NameOf(GeometryElement.Dx)) is >= 0 and var dx
        && Robust.Median(survey.Read([dx]).Take(100).Select(row => row.Values[0].Number)) < -50;

    public static void Run(
        ToolContext context,
        SurveyReader reader,
        Instrument instrument,
        IReadOnlyList<Feature> sample,
        bool towed
    )
    {
        var soundings = sample
            .Where((_, i) => i % (sample.Count / 100 + 1) == 0)
            .Select(feature => (Geometry: reader.Geometry(feature), Feature: feature))
            .ToArray();
        // Over resistive or magnetic ground the in-phase may have any sign and size.
        foreach (Channel channel in reader.Channels.Where(channel => channel.Component != Component.Ip))
        {
            DataPlausibility plausibility = DataPlausibility.Of(
                instrument.CreateModel([channel]),
                soundings.Select(entry => (entry.Geometry, reader.Data(entry.Feature, channel)))
            );
            if (Complaint(plausibility, reader.Layout, channel) is { } complaint)
                Object(complaint);
            double ratio = Robust.Median(
                soundings.Select(entry =>
                    reader.SuppliedPrimary(entry.Feature, channel) / instrument.Primary(channel, entry.Geometry)
                )
            );
            if (instrument.MeasuresOnTime && channel.Component != Component.Y && ratio is < 0.3 or > 3)
            {
                Object(
                    $"{reader.Layout.Primary(channel)} is {ratio:G2} times the primary field of the stated geometry. Check its sign (--column primary_{SurveyLayout.Letter(channel)}=-NAME) and the separations, which are negative for a towed receiver."
                );
            }
        }
        double height = Robust.Median(soundings.Select(entry => entry.Geometry[GeometryElement.TxHeight]));
        if (
            height
            > (
                towed ? 250
                : reader.Layout.Coils?.Coils[0].Separation > 15 ? 150
                : 95
            )
        )
        {
            context.Warn(
                $"The typical height is {height:F0} m, which is high for this system. If the column is in feet, import with --height-unit feet; if it is above sea level, name another with --column tx_height=NAME."
            );
        }

        void Object(string complaint)
        {
            if (!context.Get(Skip))
                throw new InputException($"{complaint} (--skip-checks goes on regardless.)");
            context.Warn(complaint);
        }
    }
}

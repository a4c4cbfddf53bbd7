using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Where the primary field of a total-field fit comes from.</summary>
internal enum PrimarySource
{
    Auto,
    Supplied,
    Reconstructed,
    None,
}

/// <summary>
/// What the user asks of each sounding's fit, before the survey is known. What is empty or null is left to the engine's
/// defaults. <see cref="InversionSettings"/> explains the numbers.
/// </summary>
internal sealed record FitSettings
{
    /// <summary>Words such as "xz" or "ip".</summary>
    public string[] Components { get; init; } = [];

    public bool Amplitude { get; init; }

    /// <summary>
    /// Whether trial fits may choose the amplitude, since the user has said nothing of the components.
    /// </summary>
    public bool ChoosesForm { get; init; }

    public Regularisation? Regularisation { get; init; }

    public bool StopsAtTarget { get; init; }

    public PrimarySource Primary { get; init; }

    /// <summary>Null takes the defaults; empty solves for none.</summary>
    public GeometryElement[]? Solved { get; init; }

    public double[] GeometryDeviations { get; init; } = [];

    public double[] GeometryBounds { get; init; } = [];

    public double ReferenceDeviation { get; init; } = InversionDefaults.ReferenceDeviation;

    public double ThicknessDeviation { get; init; } = InversionDefaults.ThicknessDeviation;

    public double? Smoothness { get; init; }

    /// <summary>A smooth model's, where the tool has a default of its own.</summary>
    public double? DefaultSmoothness { get; init; }

    public double GeometryWeight { get; init; } = InversionDefaults.GeometryWeight;

    public double LowestConductivity { get; init; } = InversionDefaults.LowestConductivity;

    public double HighestConductivity { get; init; } = InversionDefaults.HighestConductivity;

    public double TargetMisfit { get; init; } = InversionDefaults.TargetMisfit;

    public double LeastImprovement { get; init; } = InversionDefaults.LeastImprovement;

    public int MostIterations { get; init; } = InversionDefaults.MostIterations;

    /// <summary>The channels to fit, of those that a survey has. Refuses a component that it lacks.</summary>
    public Channel[] ChooseChannels(Channel[] present, bool towed)
    {
        string[] wanted = [.. Components.SelectMany(SurveyLayout.Letters)];
        if (wanted.Length == 0)
            return InversionDefaults.Channels(present, withX: towed || Amplitude);

        string[] letters = [.. present.Select(SurveyLayout.Letter).Distinct()];
        if (wanted.Except(letters).FirstOrDefault() is { } absent)
        {
            throw new InputException(
                $"--components: the survey has no '{absent}' data; it has {string.Join(" and ", letters)}."
            );
        }
        return Array.FindAll(present, channel => wanted.Contains(SurveyLayout.Letter(channel)));
    }

    /// <summary>Where the primary field comes from for a survey; never <see cref="PrimarySource.Auto"/>.</summary>
    public PrimarySource ChoosePrimary(SurveyReader reader, Instrument instrument)
    {
        if (Primary == PrimarySource.Auto && !instrument.MeasuresOnTime)
            return PrimarySource.None;
        if (Primary == PrimarySource.Auto)
            return reader.HasPrimary ? PrimarySource.Supplied : PrimarySource.Reconstructed;

        if (Primary != PrimarySource.None && reader.Layout.Coils is not null)
            throw new InputException("--primary is for time-domain surveys.");
        if (Primary == PrimarySource.Supplied && !reader.HasPrimary)
        {
            throw new InputException(
                "--primary supplied: the survey has no primary field columns. "
                    + "Import them with --column primary_x=… and primary_z=…, or use --primary reconstructed."
            );
        }
        return Primary;
    }

    /// <summary>The engine's defaults for a survey, with these choices laid over them.</summary>
    public InversionSettings ToInversionSettings(SurveyReader reader, LayeringSettings layering, bool totalField)
    {
        IReadOnlyList<EmSystem> systems = reader.Layout.Systems;
        InversionSettings defaults = InversionSettings.For(systems, reader.Channels, totalField);
        return defaults with
        {
            Thicknesses = layering.ThicknessesFor(systems, InversionDefaults.SmoothLayers),
            SolveThicknesses = layering.SolveThicknesses,
            BlockyLayers = layering.BlockyLayers,
            AmplitudePairs = Amplitude ? RequireAmplitudePairs(reader) : [],
            Geometry = ChooseGeometry(reader, totalField, Amplitude),
            Regularisation = Regularisation
                ?? (Smoothness is null ? defaults.Regularisation : GeoEngine.Inversion.Regularisation.Smooth),
            StepWeight = Smoothness / defaults.Smoothness ?? 1,
            StopsAtTarget = StopsAtTarget,
            ReferenceDeviation = ReferenceDeviation,
            ThicknessDeviation = ThicknessDeviation,
            Smoothness = Smoothness ?? DefaultSmoothness ?? defaults.Smoothness,
            GeometryWeight = GeometryWeight,
            LowestConductivity = LowestConductivity,
            HighestConductivity = HighestConductivity,
            TargetMisfit = TargetMisfit,
            LeastImprovement = LeastImprovement,
            MostIterations = MostIterations,
        };
    }

    /// <summary>Some settings, changed to fit amplitudes; null if the user or the survey rules that out.</summary>
    public InversionSettings? AsAmplitudes(SurveyReader reader, InversionSettings settings)
    {
        bool listsGeometry = Solved is not null || GeometryDeviations.Length > 1 || GeometryBounds.Length > 1;
        if (!ChoosesForm || listsGeometry)
            return null;
        if (InversionDefaults.AmplitudePairs(reader.Layout.Systems, reader.Channels) is not { } pairs)
            return null;
        return settings with
        {
            AmplitudePairs = pairs,
            Geometry = ChooseGeometry(reader, settings.TotalField, amplitude: true),
        };
    }

    /// <summary>
    /// Some settings, with the height as an unknown; null if the user has listed the unknowns. A total field has too
    /// many already.
    /// </summary>
    public InversionSettings? WithHeightSolved(InversionSettings settings)
    {
        if (Solved is not null || settings.TotalField)
            return null;
        return settings with { Geometry = [AsAsked(InversionDefaults.DoubtedHeight, element: 0, elements: 1)] };
    }

    /// <summary>
    /// Some settings, with the height as one more unknown, unless it is one already or the user has listed them.
    /// </summary>
    public InversionSettings WithTrustedHeight(InversionSettings settings, SolvedGeometry height)
    {
        if (Solved is not null || settings.Geometry.Any(solved => solved.Element == height.Element))
            return settings;

        // A list of deviations is for the unknowns that there were, but one value is for all.
        SolvedGeometry added = GeometryDeviations is [double deviation]
            ? height with
            {
                Deviation = deviation,
            }
            : height;
        return settings with { Geometry = [.. settings.Geometry, added] };
    }

    private static (int X, int Z)[] RequireAmplitudePairs(SurveyReader reader) =>
        InversionDefaults.AmplitudePairs(reader.Layout.Systems, reader.Channels)
        ?? throw new InputException("--amplitude needs both x and z data, and no others.");

    // From a list that is empty, or has one value for all, or has a value for each.
    private static double? ValueFor(int element, int elements, double[] values, Parameter option)
    {
        if (values.Length <= 1)
            return values.Length == 0 ? null : values[0];
        if (values.Length != elements)
            throw new InputException($"{option.Label} has {values.Length} values, for {elements} solved elements.");
        return values[element];
    }

    private SolvedGeometry[] ChooseGeometry(SurveyReader reader, bool totalField, bool amplitude)
    {
        GeometryElement[] elements = Solved ?? InversionDefaults.SolvedElements(reader.Channels, totalField, amplitude);
        bool loosely = totalField && !reader.Measures(GeometryElement.RxPitch);
        var solved = new SolvedGeometry[elements.Length];
        for (int i = 0; i < solved.Length; i++)
            solved[i] = AsAsked(InversionDefaults.Solved(elements[i], loosely), i, elements.Length);
        return solved;
    }

    private SolvedGeometry AsAsked(SolvedGeometry usual, int element, int elements)
    {
        double? deviation = ValueFor(element, elements, GeometryDeviations, FitOptions.GeometryDeviations);
        double? bound = ValueFor(element, elements, GeometryBounds, FitOptions.GeometryBounds);
        return usual with { Deviation = deviation ?? usual.Deviation, Bound = bound ?? usual.Bound };
    }
}

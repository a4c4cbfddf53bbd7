using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// A survey made ready for inversion: checked, with its channels, noise, primary field and settings chosen.
/// </summary>
internal sealed class PreparedSurvey
{
    // The most soundings that are fitted to find the floors of coil pairs, and to settle the other defaults.
    private const int FloorTrials = 200;
    private const int TuningTrials = 96;

    private readonly ToolContext _context;
    private readonly SurveyNoise _noise;
    private readonly SoundingMaker _soundings;
    private readonly PrimarySource _primary;
    private readonly List<Feature> _sample;
    private readonly Feature[] _trialRows;
    private readonly SurveyTuning _tuning;

    public PreparedSurvey(ToolContext context, InputLayer layer, SurveySettings settings)
    {
        _context = context;
        SurveyLayout layout = context.Inputs.SystemsOf(layer, settings.Systems);
        Instrument = Instrument.Of(layout.Systems, settings.Accuracy);
        bool towed = Instrument.MeasuresOnTime || SurveyChecks.IsTowed(layer);
        Reader = new SurveyReader(layer, layout, present => settings.Fit.ChooseChannels(present, towed));
        Recipe = ForwardRecipe.Of(layout.Systems, Reader.Channels, Instrument);

        SystemOptions.WarnIfPastFast(context, settings.Accuracy, settings.Fit.HighestConductivity);

        _primary = settings.Fit.ChoosePrimary(Reader, Instrument);
        InversionSettings untuned = settings.Fit.ToInversionSettings(
            Reader,
            settings.Layering,
            totalField: _primary != PrimarySource.None
        );

        Count = layer.CountAtMost();
        List<Feature> sample = Reader.Sample(Count, wholeSurvey: true);
        Instrument fast = Instrument.Accuracy == Accuracy.Fast ? Instrument : Instrument.Of(layout.Systems);
        new SurveyChecks(context, Reader, fast, onlyWarn: settings.SkipChecks).Run(sample, towed);

        _noise = new SurveyNoise(context, Reader, settings.Noise, sample);
        _soundings = new SoundingMaker(
            Reader,
            Instrument,
            _primary,
            _noise,
            new Culling(context, layer, settings.Culling)
        );
        _soundings.Weighting = _soundings.Weighting.Skipping(settings.Windows.SkippedData(Reader));
        _trialRows = Thinned(sample, FloorTrials);
        if (layout.Coils is { } coils && FloorsNeedTrials(settings, sample))
            RaiseFloors(fast, coils, scatterOnly: settings.Calibrates);

        _sample = sample;
        Trials = new SurveyTrials(
            () => fast.CreateModel(Reader.Channels),
            context.Begin("Trial fits") with
            {
                Progress = null,
            }
        );
        _tuning = new SurveyTuning(context, settings, _soundings, Trials, Thinned(sample, TuningTrials));
        Settings = _tuning.Tune(untuned, towed);
    }

    public Instrument Instrument { get; }

    public SurveyReader Reader { get; }

    public InputLayer Layer => Reader.Layer;

    /// <summary>What makes a forward model of the chosen channels, here or on another rank.</summary>
    public ForwardRecipe Recipe { get; }

    public InversionSettings Settings { get; private set; }

    /// <summary>
    /// Roughly how many soundings in a row repeat one error. Errors of k times the scatter must be alike over about k².
    /// </summary>
    public double Redundancy { get; private set; } = 1;

    /// <summary>Makes quick fits of a few of its soundings.</summary>
    public SurveyTrials Trials { get; }

    /// <summary>The rows to invert, or more if a mask leaves some out.</summary>
    public long Count { get; }

    /// <summary>Audits the windows and the height of coil data that were to be calibrated, but will not be.</summary>
    public void TakeAsCalibrated() => Settings = _tuning.TuneWithoutCalibration(Settings);

    /// <summary>Streams every row with its sounding.</summary>
    public IEnumerable<SurveyRow> Rows() =>
        Layer.Read().Select(feature => new SurveyRow(feature, _soundings.Of(feature)));

    /// <summary>
    /// The same, for a fit of the secondary field alone. That is the total field less the primary field of the row's
    /// own geometry, which an earlier inversion may have solved.
    /// </summary>
    public IEnumerable<SurveyRow> SecondaryRows()
    {
        foreach (SurveyRow row in Rows())
        {
            if (Settings.TotalField)
                PrimaryField.SubtractModelled(row.Sounding, Instrument, Reader.Channels);
            yield return row;
        }
    }

    /// <summary>Some thousands of rows from all over the survey, in runs of consecutive ones.</summary>
    public IEnumerable<SurveyRow> Sample() => _sample.Select(feature => new SurveyRow(feature, _soundings.Of(feature)));

    /// <summary>S/m: the median of some soundings' best half-spaces.</summary>
    public double TypicalConductivity() =>
        TrialFits.TypicalConductivity(Recipe.CreateModel(), _trialRows.Select(_soundings.Of));

    /// <summary>A sentence that tells the user what will be fitted.</summary>
    public string Describe()
    {
        string geometry = string.Concat(
            Settings.Geometry.Select(solved => $", {SoundingGeometry.NameOf(solved.Element)} ±{solved.Bound:G3}")
        );
        return $"Fitting the {DescribeData()} with {DescribeLayers()}{geometry}.";
    }

    /// <summary>Which field of which channels is fitted.</summary>
    public string DescribeData()
    {
        string field =
            _primary == PrimarySource.None ? "secondary field" : $"total field (primary {EnumWord.Of(_primary)})";
        string amplitude = Settings.AmplitudePairs.Count > 0 ? " amplitude" : "";
        return $"{field}{amplitude} of {string.Join(" and ", Reader.Channels.Select(Reader.Layout.Describe))}";
    }

    private static Feature[] Thinned(List<Feature> rows, int most)
    {
        int stride = (rows.Count + most - 1) / most;
        return [.. rows.Where((_, index) => index % stride == 0)];
    }

    private static double Distance(Feature first, Feature next) =>
        first.Geometry is null || next.Geometry is null ? double.NaN : first.Geometry.Distance(next.Geometry);

    private string DescribeLayers()
    {
        if (Settings.SolveThicknesses)
            return $"{Settings.LayerCount} layers of solved thickness";
        return Settings.LayerCount == 1
            ? "a half-space"
            : $"{Settings.LayerCount} layers to {Settings.Thicknesses.Sum():F0} m";
    }

    // Scatter misses levelling errors. A tool that solves for those needs trials only if filtering hides the scatter
    // too.
    private bool FloorsNeedTrials(SurveySettings settings, List<Feature> sample)
    {
        if (!settings.Noise.EstimatesAll(Reader))
            return false;
        return !settings.Calibrates || TrialFits.MayBeFiltered(sample.Zip(sample.Skip(1), Distance));
    }

    private void RaiseFloors(Instrument fast, FrequencyDomainSystem coils, bool scatterOnly)
    {
        Sounding[] trials = Array.ConvertAll(_trialRows, _soundings.Of);
        NoiseLaw[] raised = TrialFits.RaiseFloors(
            fast.CreateModel(Reader.Channels),
            coils,
            trials,
            _noise.Laws,
            scatterOnly
        );
        if (raised.SelectMany(law => law.Floors).SequenceEqual(_noise.Floors))
            return;
        if (TrialFits.DrownTheSignal(raised, trials))
        {
            _context.Warn(
                "No layered ground gives these data. Check each coil pair's orientation, "
                    + "frequency and sign against --system, that in-phase and quadrature are not swapped, "
                    + "and that the height is in metres."
            );
            return;
        }

        double[] ofScatter = _noise.Floors;
        _noise.Replace(raised);
        Redundancy = Math.Pow(Robust.Median(_noise.Floors.Zip(ofScatter, (now, before) => now / before)), 2);
        string floors = string.Join(",", _noise.Floors.Select(floor => $"{floor:F0}"));
        _context.Note($"Trial models did not fit to that noise, so the floors were raised to {floors} ppm.");
    }
}

/// <summary>A row of a survey, and the sounding that is made of it.</summary>
internal sealed record SurveyRow(Feature Feature, Sounding Sounding);

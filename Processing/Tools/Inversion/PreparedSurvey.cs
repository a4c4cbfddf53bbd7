using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Noise;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// A survey made ready for inversion: checked, with its channels, noise, primary field and settings chosen.
/// </summary>
internal sealed class PreparedSurvey
{
    private const int TrialSoundings = 200;

    private readonly ToolContext _context;
    private readonly SurveyNoise _noise;
    private readonly Culling _culling;
    private readonly PrimarySource _primary;
    private readonly Feature[] _trialRows;

    // The positions of the separations that the contractor derived, or −1.
    private readonly int _primaryDx;
    private readonly int _primaryDz;

    public PreparedSurvey(ToolContext context, InputLayer layer, SurveySettings settings)
    {
        _context = context;
        SurveyLayout layout = context.Inputs.SystemsOf(layer, settings.Systems);
        Instrument = Instrument.Of(layout.Systems, settings.Accuracy);
        bool towed = Instrument.MeasuresOnTime || SurveyChecks.IsTowed(layer);
        Reader = new SurveyReader(layer, layout, present => settings.Fit.ChooseChannels(present, towed));
        Recipe = ForwardRecipe.Of(layout.Systems, Reader.Channels, Instrument);

        _primary = settings.Fit.ChoosePrimary(Reader, Instrument);
        _primaryDx = layer.Info.IndexOf(SoundingColumns.PrimaryDx);
        _primaryDz = layer.Info.IndexOf(SoundingColumns.PrimaryDz);
        Settings = settings.Fit.ToInversionSettings(
            Reader,
            settings.Layering,
            totalField: _primary != PrimarySource.None
        );

        Count = layer.CountAtMost();
        List<Feature> sample = Reader.Sample(Count, wholeSurvey: settings.Noise.MustEstimate(Reader));
        Instrument fast = Instrument.Accuracy == Accuracy.Fast ? Instrument : Instrument.Of(layout.Systems);
        new SurveyChecks(context, Reader, fast, onlyWarn: settings.SkipChecks).Run(sample, towed);

        _noise = new SurveyNoise(context, Reader, settings.Noise, sample);
        _culling = new Culling(context, layer, settings.Culling);
        int stride = sample.Count / TrialSoundings + 1;
        _trialRows = [.. sample.Where((_, index) => index % stride == 0)];
        if (layout.Coils is { } coils && FloorsNeedTrials(settings, sample))
            RaiseFloors(fast, coils, scatterOnly: settings.Calibrates);
    }

    public Instrument Instrument { get; }

    public SurveyReader Reader { get; }

    public InputLayer Layer => Reader.Layer;

    /// <summary>What makes a forward model of the chosen channels, here or on another rank.</summary>
    public ForwardRecipe Recipe { get; }

    public InversionSettings Settings { get; }

    /// <summary>The rows to invert, or more if a mask leaves some out.</summary>
    public long Count { get; }

    /// <summary>Streams every row with its sounding.</summary>
    public IEnumerable<SurveyRow> Rows() => Layer.Read().Select(feature => new SurveyRow(feature, ToSounding(feature)));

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

    /// <summary>S/m: the median of some soundings' best half-spaces.</summary>
    public double TypicalConductivity() =>
        TrialFits.TypicalConductivity(Recipe.CreateModel(), _trialRows.Select(ToSounding));

    /// <summary>A sentence that tells the user what will be fitted.</summary>
    public string Describe()
    {
        string field =
            _primary == PrimarySource.None ? "secondary field" : $"total field (primary {EnumWord.Of(_primary)})";
        string amplitude = Settings.AmplitudePairs.Count > 0 ? " amplitude" : "";
        string channels = string.Join(" and ", Reader.Channels.Select(Reader.Layout.Describe));
        string geometry = string.Concat(
            Settings.Geometry.Select(solved => $", {SoundingGeometry.NameOf(solved.Element)} ±{solved.Bound:G3}")
        );
        return $"Fitting the {field}{amplitude} of {channels} with {DescribeLayers()}{geometry}.";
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
        Sounding[] trials = Array.ConvertAll(_trialRows, ToSounding);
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

        _noise.Replace(raised);
        string floors = string.Join(",", _noise.Floors.Select(floor => $"{floor:F0}"));
        _context.Note($"Trial models did not fit to that noise, so the floors were raised to {floors} ppm.");
    }

    private Sounding ToSounding(Feature row)
    {
        SoundingGeometry geometry = Reader.Geometry(row);
        int count = Reader.DataCount;
        Sounding sounding = new(
            geometry,
            Secondary: new double[count],
            Primary: new double[count],
            Noise: new double[count]
        )
        {
            Fault = _culling.ReasonFor(row)?.Text,
        };

        int first = 0;
        foreach (Channel channel in Reader.Channels)
        {
            double[] data = Reader.Data(row, channel);
            data.CopyTo(sounding.Secondary, first);
            _noise.Of(row, channel, data).CopyTo(sounding.Noise, first);
            double primary = PrimaryOf(row, channel, geometry);
            ReadOnlySpan<double> shares = Instrument.PrimaryShares(channel.System);
            for (int window = 0; window < shares.Length; window++)
                sounding.Primary[first + window] = shares[window] * primary;
            first += data.Length;
        }
        return sounding;
    }

    // A row that lacks its supplied primary field gets it rebuilt.
    private double PrimaryOf(Feature row, Channel channel, SoundingGeometry geometry)
    {
        if (_primary == PrimarySource.None)
            return 0;
        double supplied = _primary == PrimarySource.Supplied ? Reader.SuppliedPrimary(row, channel) : double.NaN;
        return double.IsNaN(supplied) ? Instrument.Primary(channel, ContractorsGeometry(row, geometry)) : supplied;
    }

    private SoundingGeometry ContractorsGeometry(Feature row, SoundingGeometry measured)
    {
        if (_primaryDx < 0 || _primaryDz < 0)
            return measured;
        Value dx = row.Values[_primaryDx];
        Value dz = row.Values[_primaryDz];
        return dx.IsNull || dz.IsNull ? measured : PrimaryField.AsTheContractorAssumed(measured, dx.Number, dz.Number);
    }
}

/// <summary>A row of a survey, and the sounding that is made of it.</summary>
internal sealed record SurveyRow(Feature Feature, Sounding Sounding);

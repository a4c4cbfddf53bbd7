using GisAem.FileFormats.Systems;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Distributing;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>A survey made ready for inversion: its data, noise, primary field and settings.</summary>
internal sealed class SurveyInversion
{
    private readonly ToolContext _context;
    private readonly NoiseModel _noise;
    private readonly Culling _culling;
    private readonly Feature[] _examples;
    private readonly PrimaryField _primary;
    private readonly int _primaryDx,
        _primaryDz;

    /// <param name="calibrates">The caller solves for levelling errors, so they are not to be counted as noise.</param>
    public SurveyInversion(ToolContext context, InputLayer layer, bool calibrates = false)
    {
        _context = context;
        SurveyLayout layout = SurveyLayout.Of(layer);
        Instrument = Instrument.Of(layout.Systems, context.Get(SurveyLayout.AccuracyOption));
        bool towed = Instrument.MeasuresOnTime || SurveyChecks.IsTowed(layer);
        Reader = new(layer, layout, present => InversionOptions.ChooseChannels(context, present, towed));
        _primary = InversionOptions.ChoosePrimary(context, Reader, Instrument);
        (_primaryDx, _primaryDz) = (
            layer.Info.IndexOf(SurveyLayout.PrimaryDx),
            layer.Info.IndexOf(SurveyLayout.PrimaryDz)
        );
        Settings = InversionOptions.Settings(context, Reader, _primary != PrimaryField.None);
        Count = layer.CountAtMost();
        List<Feature> sample = Reader.Sample(Count, wholeSurvey: NoiseModel.MustEstimate(context, Reader));
        SurveyChecks.Run(
            context,
            Reader,
            Instrument.Accuracy == Accuracy.Fast ? Instrument : Instrument.Of(layout.Systems),
            sample,
            towed
        );
        (_noise, _culling, _examples) = (
            new(context, Reader, sample),
            new(context, layer),
            [.. sample.Where((_, i) => i % (sample.Count / 200 + 1) == 0)]
        );
        if (
            layout.Coils is not null
            && NoiseModel.EstimatesAll(context, Reader)
            && (!calibrates || MayBeFiltered(sample))
            && !CoverTrialResiduals(calibrates)
        )
        {
            _noise = new(context, Reader, sample);
            context.Warn(
                "No layered ground gives these data. Check each coil pair's orientation, frequency and sign against --system, that in-phase and quadrature are not swapped, and that the height is in metres."
            );
        }
    }

    public Instrument Instrument { get; }

    public SurveyReader Reader { get; }

    public InversionSettings Settings { get; }

    /// <summary>The rows to invert, or more if a mask leaves some out.</summary>
    public long Count { get; }

    /// <summary>What another process needs to model this survey.</summary>
    public Recipe Recipe =>
        new(
            [.. Reader.Layout.Systems.Select(SystemToml.Write)],
            [.. Reader.Channels],
            Instrument.Accuracy,
            _context.Threads
        );

    /// <param name="prepare">Gives a sounding its reference values. It and <paramref name="take"/> are called in row order, on the calling thread.</param>
    public void Run(
        string activity,
        InversionSettings settings,
        Func<Feature, Sounding, Sounding> prepare,
        Action<Feature, Sounding, SoundingResult> take
    ) => Run(activity, settings, Reader.Layer.Read().Select(row => (row, prepare(row, ToSounding(row)))), take);

    public void Run(
        string activity,
        InversionSettings settings,
        IEnumerable<(Feature Row, Sounding Sounding)> soundings,
        Action<Feature, Sounding, SoundingResult> take
    )
    {
        Work work = _context.Begin(activity);
        using SoundingPool pool = new(
            _context,
            Recipe,
            () => new(Instrument.CreateModel(Reader.Channels), settings),
            settings
        );
        long done = 0;
        foreach (var (row, sounding, result) in pool.Invert(soundings))
        {
            take(row, sounding, result);
            if (++done % 16 == 0)
                work.Progress!((double)done / Count);
        }
    }

    /// <summary>The total field less the primary field of the row's own geometry, which an earlier inversion may have solved.</summary>
    public Sounding SecondaryOnly(Feature row)
    {
        Sounding sounding = ToSounding(row);
        int offset = 0;
        foreach (Channel channel in Reader.Channels.Where(_ => Settings.TotalField))
        {
            double modelled = Instrument.Primary(channel, sounding.Geometry);
            foreach (double share in Instrument.PrimaryShares(channel.System))
                sounding.Secondary[offset] += sounding.Primary[offset++] - share * modelled;
        }
        return sounding;
    }

    /// <summary>S/m: the median half-space.</summary>
    public double TypicalConductivity()
    {
        IForwardModel forward = Instrument.CreateModel(Reader.Channels);
        SoundingInverter inverter = new(forward, Settings);
        return Robust.Median(
            _examples
                .Select(ToSounding)
                .Where(sounding => forward.FaultOf(sounding.Geometry) is null)
                .Select(inverter.HalfSpace)
                .DefaultIfEmpty(0.01)
        );
    }

    // Readings this close are smoothed by the instrument, so their scatter understates their noise.
    private static bool MayBeFiltered(List<Feature> sample) =>
        Robust.Median(
            sample.Zip(sample.Skip(1), (first, next) =>
                next.Geometry is null ? double.NaN : first.Geometry?.Distance(next.Geometry) ?? double.NaN
            )
        ) < 30;

    /// <summary>False if that takes so much noise that a good Φd would only hide a mistake.</summary>
    private bool CoverTrialResiduals(bool calibrates)
    {
        SoundingInverter inverter = new(
            Instrument.Of(Reader.Layout.Systems).CreateModel(Reader.Channels),
            new() { Thicknesses = Layering.Geometric(15, Layering.DepthFor(Reader.Layout.Systems)), Smoothness = 100 }
        );
        double[] before = _noise.Floors;
        for (int round = 0; round < 3; round++)
        {
            var fits = _examples
                .Select(ToSounding)
                .Select(sounding => (sounding.Secondary, inverter.Invert(sounding).Model))
                .Where(fit => fit.Model is not null)
                .ToArray();
            if (!(Robust.Median(fits.Select(fit => fit.Model!.Misfit)) > 1.5))
                break;
            _noise.Cover(
                _context,
                [.. fits.Select(fit => (fit.Secondary, fit.Model!.PredictedSecondary))],
                scatterOnly: calibrates
            );
        }
        if (before.SequenceEqual(_noise.Floors))
            return true;
        if (
            SurveyChecks.DrownTheSignal(
                _noise.Floors,
                Reader.Layout.Coils!.Count,
                [.. _examples.Select(row => ToSounding(row).Secondary)]
            )
        )
        {
            return false;
        }
        _context.Note(
            $"Trial models did not fit to that noise, so the floors were raised to {string.Join(",", _noise.Floors.Select(floor => $"{floor:F0}"))} ppm."
        );
        return true;
    }

    private Sounding ToSounding(Feature feature)
    {
        SoundingGeometry geometry = Reader.Geometry(feature);
        int count = Reader.DataCount,
            offset = 0;
        Sounding sounding = new(geometry, new double[count], new double[count], new double[count])
        {
            Fault = _culling.ReasonFor(feature),
        };
        foreach (Channel channel in Reader.Channels)
        {
            double[] data = Reader.Data(feature, channel);
            data.CopyTo(sounding.Secondary, offset);
            _noise.Of(feature, channel, data).CopyTo(sounding.Noise, offset);
            double primary =
                _primary == PrimaryField.None ? 0
                : _primary == PrimaryField.Supplied ? Reader.SuppliedPrimary(feature, channel)
                : double.NaN;
            primary = double.IsNaN(primary)
                ? Instrument.Primary(channel, AsTheContractorAssumed(feature, geometry))
                : primary;
            foreach (double share in Instrument.PrimaryShares(channel.System))
                sounding.Primary[offset++] = share * primary;
        }
        return sounding;
    }

    // The contractor derived these separations from the primary field, taking the receiver to be level and straight behind (section A.2.4).
    private SoundingGeometry AsTheContractorAssumed(Feature feature, SoundingGeometry geometry)
    {
        if (_primaryDx < 0 || _primaryDz < 0 || feature.Values[_primaryDx].IsNull || feature.Values[_primaryDz].IsNull)
            return geometry;
        (geometry[GeometryElement.Dx], geometry[GeometryElement.Dz]) = (
            feature.Values[_primaryDx].Number,
            feature.Values[_primaryDz].Number
        );
        geometry[GeometryElement.Dy] =
            geometry[GeometryElement.RxRoll] =
            geometry[GeometryElement.RxPitch] =
            geometry[GeometryElement.RxYaw] =
                0;
        return geometry;
    }

    public string Describe()
    {
        string field =
            _primary == PrimaryField.None ? "secondary field" : $"total field (primary {Reference.Word(_primary)})";
        string layers =
            Settings.SolveThicknesses ? $"{Settings.LayerCount} layers of solved thickness"
            : Settings.LayerCount == 1 ? "a half-space"
            : $"{Settings.LayerCount} layers to {Settings.Thicknesses.Sum():F0} m";
        string geometry = string.Concat(
            Settings.Geometry.Select(solved => $", {SoundingGeometry.NameOf(solved.Element)} ±{solved.Bound:G3}")
        );
        return $"Fitting the {field}{(Settings.AmplitudePairs.Count > 0 ? " amplitude" : "")} of {string.Join(" and ", Reader.Channels.Select(Reader.Layout.Describe))} with {layers}{geometry}.";
    }
}

using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// Settles what the user has left open by fitting a sample of the survey: the form of the data, their noise, the height
/// and the depth of the layers. It tells the user of each choice.
/// </summary>
/// <param name="rows">The sample.</param>
internal sealed class SurveyTuning(
    ToolContext context,
    SurveySettings asked,
    SoundingMaker soundings,
    SurveyTrials trials,
    Feature[] rows
)
{
    private const int MostFloorRounds = 3;

    // Degrees. An angle that varies by less than this was filled in, not measured.
    private const double LeastMeasuredSwing = 1e-3;

    private readonly WindowAudit _audit = new(context, soundings, trials);

    // The last fits and their settings, while the noise stays as it was.
    private (InversionSettings Trial, FittedModel?[] Fits)? _last;

    private Sounding[] Sample => Array.ConvertAll(rows, soundings.Of);

    /// <summary>The settings to invert with. The noise of the soundings may change too.</summary>
    public InversionSettings Tune(InversionSettings settings, bool towed)
    {
        if (settings.MostIterations == 0)
            return settings;

        InversionSettings trial = SurveyTrials.Usual(settings, UsualLayers());
        if (towed)
            trial = ChooseForm(trial);
        if (soundings.Reader.Layout.Coils is null && asked.Noise.EstimatesAll(soundings.Reader))
            RaiseFloors(trial);
        // What a calibration will explain must not be blamed on a window or on the altimeter.
        if (!asked.Calibrates || soundings.Reader.Layout.Coils is null)
            trial = JudgeWindowsAndHeight(trial);

        settings = settings with { Geometry = trial.Geometry, AmplitudePairs = trial.AmplitudePairs };
        if (SurveyTrials.LeaveOnlyNoise(Fits(trial)))
            settings = settings with { FineLayering = 0 };
        return asked.Layering.FollowsData ? Deepened(settings, trial) : settings;
    }

    /// <summary>Judges what <see cref="Tune"/> left to a calibration, when there is to be none after all.</summary>
    public InversionSettings TuneWithoutCalibration(InversionSettings settings)
    {
        InversionSettings trial = JudgeWindowsAndHeight(SurveyTrials.Usual(settings, UsualLayers()));
        return settings with { Geometry = trial.Geometry };
    }

    private FittedModel?[] Fits(InversionSettings trial)
    {
        if (!ReferenceEquals(_last?.Trial, trial))
            _last = (trial, trials.Fit(trial, Sample));
        return _last!.Value.Fits;
    }

    private double[] UsualLayers() =>
        Layering.Geometric(InversionDefaults.SmoothLayers, Layering.DepthFor(soundings.Reader.Layout.Systems));

    // The amplitude of X and Z does not depend on how the bird is pitched, but it is only half of the data.
    private InversionSettings ChooseForm(InversionSettings components)
    {
        Sounding[] sample = Sample;
        double[] pitches = Array.ConvertAll(sample, sounding => sounding.Geometry[GeometryElement.RxPitch]);
        bool isMeasured = Robust.Quantile(pitches, 1) - Robust.Quantile(pitches, 0) > LeastMeasuredSwing;
        bool isKnown = soundings.Reader.Measures(GeometryElement.RxPitch) && (isMeasured || sample.Length == 1);
        if (isKnown || asked.Fit.AsAmplitudes(soundings.Reader, components) is not { } amplitudes)
            return components;

        double ofComponents = SurveyTrials.MedianMisfit(Fits(components));
        if (!(ofComponents > SurveyTrials.AcceptedMisfit))
            return components;
        context.Note(
            $"The receiver's attitude is not measured, and X and Z do not fit together (Φd {ofComponents:G3}). "
                + "Their amplitude is fitted instead; --amplitude=false fits each."
        );
        return amplitudes;
    }

    private void RaiseFloors(InversionSettings trial)
    {
        double[] estimated = soundings.Noise.Floors;
        for (int round = 0; round < MostFloorRounds; round++)
        {
            Sounding[] sample = Sample;
            FittedModel?[] fits = Fits(trial);
            if (!(SurveyTrials.MedianMisfit(fits) > SurveyTrials.AcceptedMisfit))
                break;
            soundings.Noise.Replace(TrialFits.ScaleFloors(soundings.Noise.Laws, trial, sample, fits));
            _last = null;
        }

        double factor = Robust.Quantile(soundings.Noise.Floors.Zip(estimated, (now, before) => now / before), 1);
        if (factor > 1)
        {
            context.Note(
                $"Trial models did not fit to that noise, so the floors were raised up to {factor:G2} times. "
                    + "Filtering along the lines hides noise from their scatter."
            );
        }
    }

    // The height is free during the audit, or its error would be blamed on the earliest windows.
    private InversionSettings JudgeWindowsAndHeight(InversionSettings measured)
    {
        if (rows.Length < ResidualAudit.FewestSoundings)
            return measured;
        InversionSettings? free = asked.Fit.WithHeightSolved(measured);
        InversionSettings audited = free ?? measured;
        if (asked.Windows.Audits && _audit.Run(audited, Sample, Fits(audited)))
            _last = null;
        if (free is null)
            return measured;

        Sounding[] sample = Sample;
        FittedModel?[] fits = Fits(free);
        if (!SurveyTrials.HeightHelps(Fits(measured), fits))
            return measured;

        const GeometryElement Height = GeometryElement.TxHeight;
        double shift = Robust.Median(
            sample.Zip(fits, (sounding, fit) => fit?.Geometry[Height] - sounding.Geometry[Height] ?? double.NaN)
        );
        context.Note(
            "The measured heights do not fit the data, so each is solved too. "
                + $"The median change is {shift:+0.0;-0.0} m."
        );
        return free;
    }

    private InversionSettings Deepened(InversionSettings settings, InversionSettings trial)
    {
        double depth = trials.DepthSeen(trial, Sample, Fits(trial));
        return settings with { Thicknesses = Layering.Geometric(settings.Thicknesses.Count + 1, depth) };
    }
}

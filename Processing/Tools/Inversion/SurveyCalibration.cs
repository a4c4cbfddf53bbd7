using GisAem.GeoEngine;
using GisAem.GeoEngine.Holistic;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// Plans a survey's calibration and tells the user what stands in for missing columns; afterwards writes what was
/// solved.
/// </summary>
internal sealed class SurveyCalibration
{
    private readonly ToolContext _context;
    private readonly double[] _frequencies;

    public SurveyCalibration(ToolContext context, SurveyReader reader, SurveyTrack track, CalibrationSettings settings)
    {
        _context = context;

        // Gain and phase mix the in-phase and the quadrature, so they can be solved only where both are fitted.
        _frequencies = reader.Layout.Coils is { } coils && reader.Channels.Count == 2 ? [.. coils.Abscissae] : [];
        CalibrationTerms? terms = CalibrationOptions.ParseTerms(settings.Terms, hasCoilPairs: _frequencies.Length > 0);
        Plan = new CalibrationPlan(track, _frequencies.Length, settings.Priors with { Terms = terms });
        NoteStandIns(track);
        if (settings.ZeroLevels is null)
            return;
        if (!track.IsTimed)
            throw new InputException("--zero-levels needs a survey with flights and fiducials.");
        Plan.UseZeroLevels(ReadZeroLevels(context.Inputs.Layer(settings.ZeroLevels)));
    }

    public CalibrationPlan Plan { get; }

    /// <summary>Writes and reports the solved values, unless nothing was solved for.</summary>
    public void Write(string output, float[] values)
    {
        if (Plan.SolvedCount == 0)
            return;
        CalibrationTable table = new(Plan.Layout, _frequencies, Plan.Days, Plan.Knots);
        table.Write(_context.Outputs, LayerKind.Calibration.PartOf(output, "calibration"), values);

        double[] gains = [.. _frequencies.Select((_, pair) => Math.Exp(values[Plan.Layout.GainIndex(pair)]))];
        double heightError = values[Plan.Layout.HeightIndex];
        _context.Summary.Set("gains", gains);
        _context.Summary.Set("height_error", heightError);
        if (Plan.IsSuspicious(values))
        {
            _context.Warn(
                "A gain, a phase or the height error is over three times what was expected. "
                    + "It may stand in for something else: a wrong --system, magnetic ground, or nodes too far apart. "
                    + "Add --logs, or for data that are already calibrated run again with --calibrate bias."
            );
        }

        string gainsText = gains.Length > 0 ? $"gains {string.Join(", ", gains.Select(gain => $"{gain:F3}"))}; " : "";
        _context.Note($"Calibration: {gainsText}height error {values[Plan.Layout.HeightIndex]:F2} m.");
    }

    private void NoteStandIns(SurveyTrack track)
    {
        if (Plan.Terms.HasFlag(CalibrationTerms.Bias) && !track.IsTimed)
        {
            _context.Note(
                track.HasFlights
                    ? "The survey has no fiducials, so biases drift with the order of the rows."
                    : "The survey has no flights, so each line has biases of its own, "
                        + "which drift with the distance along it."
            );
        }
        if (Plan.Terms.HasFlag(CalibrationTerms.Phase) && !track.HasDates)
        {
            _context.Note(
                track.HasFlights
                    ? "The survey has no dates, so each flight has its own phases."
                    : "The survey has no dates, so one phase for each frequency serves it all."
            );
        }
    }

    private ILookup<string, ZeroLevel> ReadZeroLevels(InputLayer table)
    {
        int pairs = _frequencies.Length;
        int[] data = [.. table.Members(SoundingColumns.InPhase), .. table.Members(SoundingColumns.Quadrature)];
        if (data.Length != 2 * pairs)
        {
            throw new InputException(
                $"--zero-levels: '{table.Name}' needs the columns ip_01 to ip_{pairs:00} and q_01 to q_{pairs:00}."
            );
        }

        ColumnPicker picker = new(table);
        int flight = picker.Required(SoundingColumns.Flight);
        int time = picker.Required(SoundingColumns.Fiducial);
        Range levels = picker.Add(data);
        IEnumerable<Value[]> rows = table
            .Read(picker.Positions)
            .Select(row => row.Values)
            .OrderBy(row => row[time].Number);
        ILookup<string, ZeroLevel> readings = rows.ToLookup(
            row => row[flight].ToString(),
            row => new ZeroLevel(row[time].Number, Array.ConvertAll(row[levels], level => level.Number))
        );
        if (!Plan.Knots.Any(knot => readings.Contains(knot.Flight)))
            throw new InputException($"--zero-levels: no flight of '{table.Name}' is in the survey.");
        return readings;
    }
}

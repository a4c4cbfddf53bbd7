using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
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
    private const int MostPieces = 200;

    private readonly ToolContext _context;
    private readonly double[] _frequencies;
    private readonly bool _termsWereGiven;
    private CalibrationEvidence? _evidence;

    public SurveyCalibration(ToolContext context, SurveyReader reader, SurveyTrack track, CalibrationSettings settings)
    {
        _context = context;

        // Gain and phase mix the in-phase and the quadrature, so they can be solved only where both are fitted.
        _frequencies = reader.Layout.Coils is { } coils && reader.Channels.Count == 2 ? [.. coils.Abscissae] : [];
        CalibrationTerms? terms = CalibrationOptions.ParseTerms(settings.Terms, hasCoilPairs: _frequencies.Length > 0);
        _termsWereGiven = terms is not null;
        Plan = new CalibrationPlan(track, _frequencies.Length, settings.Priors with { Terms = terms });
        NoteStandIns(track);
        if (settings.ZeroLevels is null)
            return;
        if (!track.IsTimed)
            throw new InputException("--zero-levels needs a survey with flights and fiducials.");
        Plan.UseZeroLevels(ReadZeroLevels(context.Inputs.Layer(settings.ZeroLevels)));
    }

    public CalibrationPlan Plan { get; }

    /// <summary>
    /// The problem, with the limits of what the data can tell of the calibration. Terms that the user has named are
    /// solved regardless.
    /// </summary>
    /// <param name="along">Metres between soundings.</param>
    /// <param name="every">One sounding in this many is fitted.</param>
    public HolisticProblem WeighEvidence(HolisticProblem problem, PreparedSurvey survey, double along, int every)
    {
        if (Plan.Terms == CalibrationTerms.None)
            return problem;

        int perPiece = (int)Math.Max(1, Math.Round(problem.Mesh.Spacing / (along * every)));
        LinePieceFit[] pieces = FitPieces(survey, every, perPiece, problem.Mesh.Spacing);
        _evidence = new CalibrationEvidence(
            survey.Recipe.CreateModel(),
            _frequencies.Length,
            pieces,
            survey.Count / every
        );
        return _termsWereGiven
            ? problem
            : problem with
            {
                LargestRedundancies = _evidence.LargestRedundancies(Plan.CommonPriors()),
            };
    }

    /// <summary>Writes and reports the solved values, unless nothing was solved for.</summary>
    public void Write(string output, HolisticState result)
    {
        if (Plan.Terms == CalibrationTerms.None)
            return;
        float[] values = result.Calibration;
        CalibrationTable table = new(Plan.Layout, _frequencies, Plan.Days, Plan.Knots);
        table.Write(_context.Outputs, LayerKind.Calibration.PartOf(output, "calibration"), values, Deviations(result));
        NoteHeld(result.Held);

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

    // What is held is as uncertain as its prior says, and what was not asked for has no deviation.
    private double[] Deviations(HolisticState result)
    {
        double redundancy = Math.Max(result.Redundancy, result.Misfit);
        double[] ofCommon = _evidence!.Deviations(Plan.CommonPriors(), redundancy, result.Held);
        double[] deviations = new double[Plan.Layout.Count];
        foreach (var (common, group) in Plan.Layout.CommonGroups().Index())
        {
            foreach (int index in group)
                deviations[index] = Plan.Deviations[index] > 0 ? ofCommon[common] : double.NaN;
        }
        return deviations;
    }

    private void NoteHeld(int[] held)
    {
        if (held.Length == 0)
            return;
        Calibration common = _evidence!.Common;
        IEnumerable<string> terms = held.Order().GroupBy(common.TermAt).Select(Describe);
        _context.Note(
            $"These data cannot tell the following from the ground, so they were left as delivered: "
                + $"{string.Join("; ", terms)}. "
                + "Differences between lines and days are still solved. --calibrate solves what it names regardless."
        );

        string Describe(IGrouping<CalibrationTerms, int> term)
        {
            IEnumerable<int> pairs = term.Select(index => (index - common.Gains.Start) % common.Pairs)
                .Distinct()
                .Order();
            string what = term.Key == CalibrationTerms.Gain ? "the gain" : $"the mean {EnumWord.Of(term.Key)}";
            return $"{what} at {string.Join(", ", pairs.Select(pair => $"{_frequencies[pair]:F0}"))} Hz";
        }
    }

    // A piece that is longer than it should be spans a break in the line.
    private static LinePieceFit[] FitPieces(PreparedSurvey survey, int every, int perPiece, double spacing)
    {
        IForwardModel forward = survey.Recipe.CreateModel();
        IEnumerable<SurveyRow> fitted = survey.Sample().Where((_, index) => index % every == 0);
        IEnumerable<SurveyRow> usable = fitted.Where(row =>
            row.Feature.Geometry is not null && (row.Sounding.Fault ?? forward.FaultOf(row.Sounding.Geometry)) is null
        );
        SurveyRow[][] all =
        [
            .. usable
                .Chunk(perPiece)
                .Where(rows => rows[0].Feature.Geometry!.Distance(rows[^1].Feature.Geometry) < 2 * spacing),
        ];
        int stride = all.Length / MostPieces + 1;
        Sounding[][] pieces =
        [
            .. all.Where((_, index) => index % stride == 0).Select(rows => Array.ConvertAll(rows, row => row.Sounding)),
        ];

        double[] layers = Layering.Geometric(HolisticSetup.CoilLayers, Layering.DepthFor(survey.Reader.Layout.Systems));
        FittedModel?[] fits = survey.Trials.Fit(
            SurveyTrials.Usual(survey.Settings, layers),
            Array.ConvertAll(pieces, piece => piece[piece.Length / 2])
        );
        return
        [
            .. pieces
                .Zip(fits)
                .Where(piece => piece.Second is not null)
                .Select(piece => new LinePieceFit(piece.First, piece.Second!.Earth)),
        ];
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

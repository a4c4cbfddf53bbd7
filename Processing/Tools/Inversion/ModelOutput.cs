using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Writes an inversion's models, and afterwards tells the user how many were fitted and how well.</summary>
internal sealed class ModelOutput
{
    private const int ReasonsShown = 4;

    // The fit is poor if Φd passes this in more than three soundings of ten.
    private const double PoorMisfit = 10;
    private const double PoorFraction = 0.7;

    private readonly ToolContext _context;
    private readonly Action<InvertedRow> _writeRow;
    private readonly MisfitPercentiles _misfits = new();
    private readonly Dictionary<string, long> _countsByFault = [];
    private readonly Dictionary<SoundingFlags, int> _countsByFlags = [];
    private long _rows;

    /// <param name="constraints">The bores whose logs shape the models.</param>
    /// <param name="prior">That of the posteriors, if the models are their medians.</param>
    public ModelOutput(
        ToolContext context,
        PreparedSurvey survey,
        InversionSettings settings,
        string output,
        string[] constraints,
        EarthPrior? prior = null
    )
    {
        _context = context;
        ModelWriter writer = new(survey.Reader, survey.Instrument, settings, prior);
        _writeRow = writer.Open(context.Outputs, output, constraints, LayerStyles.FlaggedMisfit);
    }

    /// <summary>Writes one sounding, fitted or not.</summary>
    public void Add(InvertedRow row)
    {
        _writeRow(row);
        _rows++;
        if (row.Model is not { } model)
        {
            _countsByFault[row.Result.Fault!] = _countsByFault.GetValueOrDefault(row.Result.Fault!) + 1;
            return;
        }

        _misfits.Add(model.Misfit);
        _countsByFlags[model.Flags] = _countsByFlags.GetValueOrDefault(model.Flags) + 1;
    }

    /// <summary>Reports on all that was written. It fails the run if no sounding got a model.</summary>
    /// <param name="advice">A further sentence for when the fit is poor.</param>
    public void Summarise(string? advice = null)
    {
        ReportFaults();
        double median = _misfits.At(0.5);
        double high = _misfits.At(0.9);
        _context.Note(
            $"Inverted {_misfits.Count:N0} soundings. "
                + $"Φd: median {median:F2}, 90th percentile {high:F2}; 1 is a fit to within the noise."
        );
        if (_misfits.At(PoorFraction) > PoorMisfit)
        {
            string howMany = median > PoorMisfit ? "Most" : "Many";
            string warning =
                $"{howMany} soundings fit poorly. Check the system file, the data's unit (--scale, "
                + "on import) and the signs of the geometry, or raise --noise-percent and --noise-floor.";
            _context.Warn(advice is null ? warning : $"{warning} {advice}");
        }

        _context.Summary.Set("soundings", _rows);
        _context.Summary.Set("inverted", _misfits.Count);
        _context.Summary.Set("phi_d_median", median);
        _context.Summary.Set("phi_d_90", high);
        ReportFlags();
    }

    /// <summary>The share of the models so far that have a flag.</summary>
    public double ShareWith(SoundingFlags flag) => (double)CountWhere(flags => flags.HasFlag(flag)) / _misfits.Count;

    private void ReportFlags()
    {
        int flagged = CountWhere(flags => flags != SoundingFlags.None);
        KeyValuePair<string, int>[] counts =
        [
            .. Flags
                .All.Select(flag => KeyValuePair.Create(flag.Words, CountWhere(flags => flags.HasFlag(flag.Value))))
                .Where(flag => flag.Value > 0),
        ];
        _context.Summary.Set("flagged", flagged);
        _context.Summary.Set("flags", JsonSerializer.SerializeToNode(counts.ToDictionary()));
        if (flagged == 0)
            return;

        int grave = CountWhere(flags => Flags.AnyGrave(Flags.Text(flags)));
        string inMaps = grave > 0 ? $"Maps will leave {grave:N0} of them out." : "Maps will still use them.";
        _context.Warn(
            $"{flagged:N0} of {_misfits.Count:N0} models are doubtful, and say why in their flags: "
                + $"{Flags.Describe(counts)}. {inMaps}"
        );
    }

    private int CountWhere(Func<SoundingFlags, bool> isCounted) =>
        _countsByFlags.Where(entry => isCounted(entry.Key)).Sum(entry => entry.Value);

    private void ReportFaults()
    {
        IEnumerable<KeyValuePair<string, long>> commonest = _countsByFault
            .OrderByDescending(fault => fault.Value)
            .Take(ReasonsShown);
        string reasons = string.Join("; ", commonest.Select(fault => $"{fault.Key} ({fault.Value:N0})"));
        if (_misfits.Count == 0)
            throw new InputException($"No sounding could be inverted: {reasons}.");
        if (_countsByFault.Count > 0)
        {
            _context.Warn(
                $"{_rows - _misfits.Count:N0} of {_rows:N0} soundings have no model, "
                    + $"and stay with the reason in their status: {reasons}."
            );
        }
    }
}

using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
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
    private long _rows;

    /// <param name="constraints">The bores whose logs shape the models.</param>
    public ModelOutput(
        ToolContext context,
        PreparedSurvey survey,
        InversionSettings settings,
        string output,
        string[] constraints
    )
    {
        _context = context;
        ModelWriter writer = new(survey.Reader, survey.Instrument, settings);
        _writeRow = writer.Open(context.Outputs, output, constraints, LayerStyles.Misfit);
    }

    /// <summary>Writes one sounding, fitted or not.</summary>
    public void Add(InvertedRow row)
    {
        _writeRow(row);
        _rows++;
        if (row.Model is { } model)
            _misfits.Add(model.Misfit);
        else
            _countsByFault[row.Result.Fault!] = _countsByFault.GetValueOrDefault(row.Result.Fault!) + 1;
    }

    /// <summary>Reports on all that was written.</summary>
    /// <param name="advice">A further sentence for when the fit is poor.</param>
    public void Summarise(string? advice = null)
    {
        WarnOfFaults();
        double median = _misfits.At(0.5);
        double high = _misfits.At(0.9);
        if (_misfits.Count > 0)
        {
            _context.Note(
                $"Inverted {_misfits.Count:N0} soundings. "
                    + $"Φd: median {median:F2}, 90th percentile {high:F2}; 1 is a fit to within the noise."
            );
        }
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
    }

    private void WarnOfFaults()
    {
        IEnumerable<KeyValuePair<string, long>> commonest = _countsByFault
            .OrderByDescending(fault => fault.Value)
            .Take(ReasonsShown);
        string reasons = string.Join("; ", commonest.Select(fault => $"{fault.Key} ({fault.Value:N0})"));
        if (_misfits.Count == 0)
        {
            _context.Warn($"No sounding could be inverted: {reasons}.");
        }
        else if (_countsByFault.Count > 0)
        {
            _context.Warn(
                $"{_rows - _misfits.Count:N0} of {_rows:N0} soundings have no model, "
                    + $"and stay with the reason in their status: {reasons}."
            );
        }
    }
}

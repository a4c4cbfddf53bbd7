using System.Runtime.InteropServices;
using System.Text.Json;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using static GisAem.Processing.Schema.ColumnNames;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Writes a row for every sounding, fitted or not, with the survey's own columns after the results.</summary>
internal sealed class ModelWriter
{
    private readonly ToolContext _context;
    private readonly SurveyInversion _inversion;
    private readonly InversionSettings _settings;
    private readonly ILayerWriter _writer;
    private readonly int[] _leading,
        _carried;
    private readonly int _resultCount;
    private readonly List<Value> _values = [];
    private readonly Dictionary<string, long> _faults = [];

    // Counts of Φd in steps of a thousandth of a decade, which give its percentiles in constant memory.
    private readonly SortedDictionary<int, long> _misfits = [];

    public ModelWriter(
        ToolContext context,
        SurveyInversion inversion,
        InversionSettings settings,
        string name,
        string[] constraints
    )
    {
        (_context, _inversion, _settings) = (context, inversion, settings);
        SurveyReader reader = inversion.Reader;
        var (layout, input) = (reader.Layout, reader.Layer.Info);
        _leading =
        [
            .. ((string[])[Line, Fiducial, Flight, Date, Elevation]).Select(input.IndexOf).Where(index => index >= 0),
        ];
        List<Column> results =
        [
            Real(Misfit),
            Real(ColumnNames.DepthOfInvestigation, "m"),
            Whole("iterations"),
            Text("stop"),
            Real("lambda"),
            Whole("data_used"),
            .. ModelLayer.EarthColumns(settings.LayerCount),
            .. Array(ConductivityDeviation, settings.LayerCount, "decades"),
            .. Array(ThicknessDeviation, settings.SolveThicknesses ? settings.LayerCount - 1 : 0, "decades"),
            .. settings.Geometry.SelectMany(solved =>
                (Column[])
                    [
                        SurveyLayout.GeometryColumn(solved.Element),
                        SurveyLayout.GeometryColumn(solved.Element, suffix: "_sd"),
                    ]
            ),
            .. reader.Channels.SelectMany(channel => layout.Columns(layout.Predicted(channel), channel)),
            .. reader
                .Channels.Where(_ => settings.TotalField)
                .Select(channel => Real("pred_" + layout.Primary(channel), layout.Unit(channel))),
        ];
        _resultCount = results.Count;
        List<Column> own =
        [
            .. _leading.Select(index => input.Columns[index]),
            Text(Status),
            .. results,
            .. settings.Geometry.Select(solved => SurveyLayout.GeometryColumn(solved.Element, prefix: "input_")),
            .. reader.Channels.SelectMany(channel => layout.Columns(layout.Noise(channel), channel)),
        ];
        // The survey's solved geometry and noise columns are already among ours. So are an earlier inversion's results.
        HashSet<string> replaced = new(
            input.Kind == ModelLayer.Kind
                ? own.Select(column => column.Name)
                : own.Skip(_leading.Length + 1 + _resultCount)
                    .Select(column => column.Name.Replace("input_", "", StringComparison.Ordinal)),
            StringComparer.OrdinalIgnoreCase
        );
        bool OfEarlierModel(string column) =>
            input.Kind == ModelLayer.Kind
            && ((string[])[Conductivity, ConductivityDeviation, Thickness, ThicknessDeviation]).Any(stem =>
                MemberNumber(column, stem) > 0
            );
        _carried =
        [
            .. Enumerable
                .Range(0, input.Columns.Count)
                .Except(_leading)
                .Where(index =>
                    !replaced.Contains(input.Columns[index].Name) && !OfEarlierModel(input.Columns[index].Name)
                ),
        ];
        _writer = context.Outputs.Create(
            new(name, LayerShape.Points)
            {
                Kind = ModelLayer.Kind,
                Crs = reader.Layer.Crs,
                Columns = Join(own, _carried.Select(index => input.Columns[index])),
                Properties = new Dictionary<string, string>(layout.Properties)
                {
                    [LogOptions.ConstraintsProperty] = JsonSerializer.Serialize(constraints),
                    [ModelLayer.LayeringProperty] = settings.SolveThicknesses
                        ? "varies"
                        : string.Join(',', settings.Thicknesses.Select(t => (Value)t)),
                },
                Style = LayerStyles.Misfit,
            }
        );
    }

    public void Add(Feature feature, Sounding sounding, SoundingResult result)
    {
        _values.Clear();
        _values.AddRange(_leading.Select(index => feature.Values[index]));
        _values.Add(result.Fault ?? "ok");
        if (result.Model is { } model)
        {
            AddResults(model);
            CollectionsMarshal.GetValueRefOrAddDefault(_faults, "ok", out _)++;
            int step = (int)Math.Round(1000 * Math.Log10(Math.Max(model.Misfit, 1e-6)));
            _misfits[step] = _misfits.GetValueOrDefault(step) + 1;
        }
        else
        {
            _values.AddRange(new Value[_resultCount]);
            CollectionsMarshal.GetValueRefOrAddDefault(_faults, result.Fault!, out _)++;
        }
        Add(_settings.Geometry.Select(solved => sounding.Geometry[solved.Element]));
        Add(sounding.Noise);
        _values.AddRange(_carried.Select(index => feature.Values[index]));
        _writer.Add(InputLayer.Position(feature), CollectionsMarshal.AsSpan(_values));
    }

    /// <param name="advice">A further sentence for when the fit is poor.</param>
    public void Summarise(string? advice = null)
    {
        _faults.Remove("ok", out long fitted);
        string reasons = string.Join(
            "; ",
            _faults.OrderByDescending(fault => fault.Value).Take(4).Select(fault => $"{fault.Key} ({fault.Value:N0})")
        );
        if (fitted == 0)
        {
            _context.Warn($"No sounding could be inverted: {reasons}.");
        }
        else if (_faults.Count > 0)
        {
            _context.Warn(
                $"{_writer.Count - fitted:N0} of {_writer.Count:N0} soundings have no model, and stay with the reason in their status: {reasons}."
            );
        }
        double median = Percentile(0.5),
            high = Percentile(0.9);
        if (fitted > 0)
        {
            _context.Note(
                $"Inverted {fitted:N0} soundings. Φd: median {median:F2}, 90th percentile {high:F2}; 1 is a fit to within the noise."
            );
        }
        if (Percentile(0.7) > 10)
        {
            _context.Warn(
                $"{(median > 10 ? "Most" : "Many")} soundings fit poorly. Check the system file, the data's unit (--scale, on import) and the signs of the geometry, or raise --noise-percent and --noise-floor."
                    + (advice is null ? "" : " " + advice)
            );
        }
        (_context.Summary["soundings"], _context.Summary["inverted"]) = (_writer.Count, fitted);
        _context.Report("phi_d_median", median);
        _context.Report("phi_d_90", high);

        double Percentile(double fraction)
        {
            long below = 0;
            return fitted == 0
                ? double.NaN
                : Math.Round(
                    Math.Pow(10, _misfits.First(step => (below += step.Value) >= fraction * fitted).Key / 1000.0),
                    3
                );
        }
    }

    private void AddResults(FittedModel model)
    {
        _values.AddRange([
            model.Misfit,
            model.DepthOfInvestigation,
            model.Iterations,
            Reference.Word(model.Stop),
            model.Lambda,
            model.DataUsed,
        ]);
        Add([
            .. model.Earth.Conductivities,
            .. model.Earth.Thicknesses,
            .. model.ConductivityDeviations,
            .. model.ThicknessDeviations,
        ]);
        foreach (var (solved, deviation) in _settings.Geometry.Zip(model.GeometryDeviations))
            _values.AddRange([model.Geometry[solved.Element], deviation]);
        Add(model.PredictedSecondary);
        Add(
            _inversion
                .Reader.Channels.Where(_ => _settings.TotalField)
                .Select(channel => _inversion.Instrument.Primary(channel, model.Geometry))
        );
    }

    private void Add(IEnumerable<double> numbers)
    {
        foreach (double number in numbers)
            _values.Add(number);
    }
}

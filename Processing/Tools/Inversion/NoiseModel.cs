using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Each datum's standard deviation: from the survey's noise columns, or √(floor² + (percent·secondary)²) after Green and Lane (2003).</summary>
internal sealed class NoiseModel
{
    public static readonly Option<double[]> Percent = Option.NumberList(
        "noise-percent",
        "Noise in proportion to the secondary field: one value, or one for each component of each system. By default the system's own; or 3, and 5 in the frequency domain."
    ) with
    {
        Unit = "%",
        Minimum = 0,
        Maximum = 100,
    };

    public static readonly Option<double[]> Floor = Option.NumberList(
        "noise-floor",
        "Additive noise in the data's unit: one value, or one for each datum, system by system, x before z and in-phase before quadrature. By default the survey's noise columns, the system's own, or an estimate from the data."
    ) with
    {
        Minimum = 0,
    };

    private const double UsualPercent = 3,
        UsualCoilPercent = 5;
    private readonly SurveyReader _reader;

    // Null for a channel whose noise is in columns.
    private readonly Dictionary<Channel, (double Fraction, double[] Floors)?> _models = [];

    public NoiseModel(ToolContext context, SurveyReader reader, IReadOnlyList<Feature> sample)
    {
        _reader = reader;
        double[] percents = context.Get(Percent),
            floors = context.Get(Floor);
        SurveyLayout layout = reader.Layout;
        if (percents.Length > 1 && percents.Length != reader.Channels.Count)
        {
            throw new InputException(
                $"--noise-percent has {percents.Length} values; give one, or one for each channel ({string.Join(", ", reader.Channels.Select(layout.Describe))})."
            );
        }
        // A list for every channel of the survey still serves when only some are inverted.
        Channel[] listed = [.. floors.Length == reader.DataCount ? reader.Channels : reader.AllChannels];
        if (floors.Length > 1 && floors.Length != listed.Sum(layout.Windows))
        {
            throw new InputException(
                $"--noise-floor has {floors.Length} values; give 1, or {reader.DataCount} ({string.Join(", then ", reader.Channels.Select(channel => $"{layout.Windows(channel)} for {layout.Describe(channel)}"))})."
            );
        }

        foreach (var (index, channel) in reader.Channels.Index())
        {
            if (UsesColumns(context, reader, channel))
            {
                _models[channel] = null;
                context.Note(
                    $"Noise of {layout.Describe(channel)}: {(reader.Layer.Info.Kind == ModelLayer.Kind ? "as in the inversion" : "the survey's noise columns")}."
                );
                continue;
            }
            EmSystem system = layout.Systems[channel.System];
            double percent =
                percents.Length > 0
                    ? percents[Math.Min(index, percents.Length - 1)]
                    : system.NoisePercent ?? (layout.Coils is null ? UsualPercent : UsualCoilPercent);
            var (floor, origin) =
                floors.Length == 1 ? ([.. Enumerable.Repeat(floors[0], system.Count)], "the given floor")
                : floors.Length > 1
                    ? (
                        floors
                            .Skip(listed.TakeWhile(other => other != channel).Sum(layout.Windows))
                            .Take(system.Count)
                            .ToArray(),
                        "the given floor"
                    )
                : system.NoiseFloors.TryGetValue(channel.Component, out double[]? known)
                    ? (known, "the system's built-in floor")
                : Estimate(channel, sample, percent);
            if (percent == 0 && floor.All(value => value == 0))
            {
                throw new InputException(
                    "The noise is zero, so no model could fit. Give a --noise-percent or a --noise-floor above zero."
                );
            }
            _models[channel] = (percent / 100, floor);
            context.Note(
                $"Noise of {layout.Describe(channel)}: {percent:G3}% and {origin}, {floor[0]:G3} to {floor[^1]:G3} {layout.Unit(channel)}."
            );
        }
        ReportFloors(context);
    }

    public double[] Floors => [.. _models.Values.SelectMany(model => model?.Floors ?? [])];

    public static bool EstimatesAll(ToolContext context, SurveyReader reader) =>
        MustEstimate(context, reader)
        && reader.Channels.All(channel =>
            !reader.HasNoise(channel)
            && !reader.Layout.Systems[channel.System].NoiseFloors.ContainsKey(channel.Component)
        );

    public static bool MustEstimate(ToolContext context, SurveyReader reader) =>
        context.Get(Floor).Length == 0
        && reader.Channels.Any(channel =>
            !UsesColumns(context, reader, channel)
            && !reader.Layout.Systems[channel.System].NoiseFloors.ContainsKey(channel.Component)
        );

    /// <summary>Raises each floor until the noise covers these residuals of trial models, which hold the levelling errors that scatter does not show.</summary>
    /// <param name="trials">In the order flown.</param>
    /// <param name="scatterOnly">Leaves out what neighbouring trials have in common, which a calibration will explain.</param>
    public void Cover(
        ToolContext context,
        IReadOnlyList<(double[] Observed, double[] Predicted)> trials,
        bool scatterOnly
    )
    {
        // A fit takes up about half of the noise's variance.
        const double Absorbed = 2;
        int datum = 0;
        foreach (Channel channel in _reader.Channels)
        {
            var (fraction, floors) = _models[channel]!.Value;
            for (int w = 0; w < floors.Length; w++, datum++)
            {
                double[] residuals = [.. trials.Select(trial => trial.Observed[datum] - trial.Predicted[datum])];
                double residual = Robust.Deviation(
                    scatterOnly
                        ? residuals.Zip(residuals.Skip(1), (first, next) => (next - first) / Math.Sqrt(2))
                        : residuals
                );
                double share = fraction * Robust.Median(trials.Select(trial => Math.Abs(trial.Observed[datum])));
                floors[w] = double.MaxNumber(floors[w], Math.Sqrt(Absorbed * residual * residual - share * share));
            }
        }
        ReportFloors(context);
    }

    public double[] Of(Feature feature, Channel channel, double[] data) =>
        _models[channel] is var (fraction, floors)
            ? [.. data.Select((value, w) => double.Hypot(floors[w], fraction * value))]
            : _reader.Noise(feature, channel);

    private void ReportFloors(ToolContext context) =>
        context.Summary["noise_floor"] = JsonSerializer.SerializeToNode(Floors);

    private static bool UsesColumns(ToolContext context, SurveyReader reader, Channel channel) =>
        reader.HasNoise(channel) && context.Get(Percent).Length == 0 && context.Get(Floor).Length == 0;

    private (double[] Floor, string Origin) Estimate(Channel channel, IReadOnlyList<Feature> sample, double percent)
    {
        int line = _reader.Layer.Info.IndexOf(ColumnNames.Line);
        List<List<double[]>> runs = [];
        for (int i = 0; i < sample.Count; i++)
        {
            if (i == 0 || (line >= 0 && sample[i].Values[line] != sample[i - 1].Values[line]))
                runs.Add([]);
            runs[^1].Add(_reader.Data(sample[i], channel));
        }
        const string FromScatter = "a floor estimated from the scatter along the lines (--noise-floor replaces it)";
        if (_reader.Layout.Systems[channel.System] is not TimeDomainSystem system)
            return (NoiseFloor.OfCoils(runs, _reader.Layout.Windows(channel)), FromScatter);
        double[] widths = [.. system.Windows.Select(window => window.Width)];
        if (NoiseFloor.Estimate(runs, widths) is { } estimate)
            return (estimate, FromScatter);
        double weakest = widths
            .Select((_, w) => Robust.Median(runs.SelectMany(run => run).Select(data => Math.Abs(data[w]))))
            .Where(size => size > 0)
            .DefaultIfEmpty()
            .Min();
        return (
            [.. widths.Select(_ => weakest * Math.Max(percent, 1) / 100)],
            "a floor estimated from the weakest window, there being too few soundings to measure scatter (--noise-floor replaces it)"
        );
    }
}

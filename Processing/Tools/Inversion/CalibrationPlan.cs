using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Holistic;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Divides a survey into days and flights, sets the priors of their calibration, and writes it out.</summary>
internal sealed class CalibrationPlan
{
    public const string Kind = "calibration";

    private static readonly Option<string[]> Solved = Option.Words(
        "calibrate",
        "Which of gain, phase, bias and height to solve for, or none. By default the first three in the frequency domain, and none in the time domain."
    );
    private static readonly Option<int?> Knots = Option.Integer(
        "bias-knots",
        "The corners of each flight's piecewise-linear bias; by default 7, or 2 for each line if there are no flights."
    ) with
    {
        Minimum = 2,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly Option<double> GainDeviation = Option.Number(
        "gain-sd",
        "How far gains are expected to stray from 1.",
        0.1
    ) with
    {
        Minimum = 1e-6,
        Maximum = 10,
        Advanced = true,
    };
    private static readonly Option<double> PhaseDeviation = Option.Number(
        "phase-sd",
        "How far phases are expected to stray from 0.",
        3
    ) with
    {
        Unit = "degrees",
        Minimum = 1e-6,
        Maximum = 90,
        Advanced = true,
    };
    private static readonly Option<double?> BiasDeviation = Option.Number(
        "bias-sd",
        "How far biases are expected to stray from 0, or from the zero levels; by default 100, or 10 from those."
    ) with
    {
        Unit = "ppm",
        Minimum = 1e-6,
        Advanced = true,
    };
    private static readonly Option<double> HeightDeviation = Option.Number(
        "height-sd",
        "How large the altimeter's error is expected to be.",
        2
    ) with
    {
        Unit = "m",
        Minimum = 1e-6,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly Option<string?> ZeroLevels = Option.OptionalLayer(
        "zero-levels",
        "Readings at high altitude, as references for the biases: the columns flight, fiducial, ip_01… and q_01….",
        null
    ) with
    {
        Advanced = true,
    };

    private readonly ToolContext _context;
    private readonly double[] _frequencies;
    private readonly string[] _days;
    private readonly (string Name, double Start, double End)[] _flights;
    private readonly int _knots;

    public CalibrationPlan(ToolContext context, SurveyTrack track, double[] frequencies)
    {
        (_context, _frequencies) = (context, frequencies);
        string[] solved = context.Get(Solved) switch
        {
            [] => frequencies.Length > 0 ? ["gain", "phase", "bias"] : [],
            ["none"] => [],
            var words => words,
        };
        if (
            solved.FirstOrDefault(word =>
                word != "height" && (frequencies.Length == 0 || word is not ("gain" or "phase" or "bias"))
            ) is
            { } wrong
        )
        {
            throw Solved.Invalid(
                wrong,
                frequencies.Length == 0
                    ? "height or none for a time-domain survey"
                    : "some of gain, phase, bias and height, or none"
            );
        }
        bool flown = track.Flights.Any(flight => flight is not null),
            timed = flown && track.Fiducials.All(double.IsFinite),
            dated = track.Dates.Any(date => date is not null);
        if (solved.Contains("bias") && !timed)
        {
            context.Note(
                flown
                    ? "The survey has no fiducials, so biases drift with the order of the rows."
                    : "The survey has no flights, so each line has biases of its own, which drift with the distance along it."
            );
        }
        if (solved.Contains("phase") && !dated)
        {
            context.Note(
                $"The survey has no dates, so {(flown ? "each flight has its own phases" : "one phase for each frequency serves it all")}."
            );
        }

        double[] times =
            timed ? track.Fiducials
            : flown ? [.. track.Fiducials.Select((_, i) => (double)i)]
            : track.DistancesAlong();
        string[] flightOf = [.. (flown ? track.Flights : track.Lines).Select(name => name ?? "")],
            dayOf = [.. (dated ? track.Dates : track.Flights).Select(name => name ?? "")];
        _flights =
        [
            .. Enumerable
                .Range(0, times.Length)
                .GroupBy(i => flightOf[i], i => times[i])
                .Select(flight => (flight.Key, flight.Min(), flight.Max())),
        ];
        (_days, _knots) = ([.. dayOf.Distinct()], context.Get(Knots) ?? (flown ? 7 : 2));
        Layout = new(
            frequencies.Length,
            _days.Length,
            [.. Enumerable.Range(0, _flights.Length + 1).Select(flight => flight * _knots)]
        );
        Dictionary<string, int> days = _days.Select((day, d) => (day, d)).ToDictionary(),
            flights = _flights.Select((flight, f) => (flight.Name, f)).ToDictionary();
        Places =
        [
            .. times.Select(
                (time, i) =>
                {
                    var (_, start, end) = _flights[flights[flightOf[i]]];
                    double place = end > start ? (time - start) / (end - start) * (_knots - 1) : 0;
                    int knot = Math.Min(_knots - 2, (int)place);
                    return new CalibrationPlace(
                        days[dayOf[i]],
                        flights[flightOf[i]] * _knots + knot,
                        (float)(place - knot)
                    );
                }
            ),
        ];

        float Prior(string term, double deviation) => solved.Contains(term) ? (float)deviation : 0;
        Deviations =
        [
            .. Enumerable
                .Range(0, Layout.Count)
                .Select(k =>
                    k == Calibration.Height ? Prior("height", context.Get(HeightDeviation))
                    : k < Layout.Phase(0, 0) ? Prior("gain", context.Get(GainDeviation))
                    : k < Layout.Bias(0, 0) ? Prior("phase", double.DegreesToRadians(context.Get(PhaseDeviation)))
                    : Prior("bias", context.Get(BiasDeviation) ?? 100)
                ),
        ];
        References = new float[Layout.Count];
        if (context.Get(ZeroLevels) is { } source)
        {
            UseZeroLevels(
                timed
                    ? context.Inputs.Layer(ZeroLevels, source)
                    : throw new InputException("--zero-levels needs a survey with flights and fiducials.")
            );
        }
    }

    public static Parameter[] Options =>
        [Solved, Knots, GainDeviation, PhaseDeviation, BiasDeviation, HeightDeviation, ZeroLevels];

    public Calibration Layout { get; }

    /// <summary>Of each row of the survey.</summary>
    public CalibrationPlace[] Places { get; }

    public float[] References { get; }

    public float[] Deviations { get; }

    public static void Write(
        ToolContext context,
        LayerInfo table,
        Calibration layout,
        float[] values,
        double[] frequencies,
        Func<int, string> day,
        Func<int, (string Flight, double Time)> knot
    )
    {
        IEnumerable<int> pairs = Enumerable.Range(0, layout.Pairs);
        IEnumerable<Term> terms =
        [
            new("height", null, null, null, double.NaN, values[Calibration.Height], "m"),
            .. pairs.Select(pair => new Term(
                "gain",
                pair,
                null,
                null,
                double.NaN,
                Math.Exp(values[Calibration.Gain(pair)]),
                null
            )),
            .. Enumerable
                .Range(0, layout.Days)
                .SelectMany(d =>
                    pairs.Select(pair => new Term(
                        "phase",
                        pair,
                        day(d),
                        null,
                        double.NaN,
                        double.RadiansToDegrees(values[layout.Phase(d, pair)]),
                        "degrees"
                    ))
                ),
            .. Enumerable
                .Range(0, 2 * layout.Pairs)
                .SelectMany(datum =>
                    Enumerable
                        .Range(0, layout.FlightStarts[^1])
                        .Select(k => new Term(
                            datum < layout.Pairs ? "bias_ip" : "bias_q",
                            datum % layout.Pairs,
                            null,
                            knot(k).Flight,
                            knot(k).Time,
                            values[layout.Bias(k, datum)],
                            "ppm"
                        ))
                ),
        ];
        new Sheet<Term>()
            .Text("term", term => term.Name)
            .Whole("pair", term => term.Pair + 1)
            .Real("frequency", "Hz", term => term.Pair is { } pair ? frequencies[pair] : double.NaN)
            .Text("day", term => term.Day)
            .Text(ColumnNames.Flight, term => term.Flight)
            .Real("time", null, term => term.Time)
            .Real("value", null, term => term.Value)
            .Text("unit", term => term.Unit)
            .Write(context, table, terms);
    }

    public void Write(string output, float[] values)
    {
        if (!Deviations.Any(deviation => deviation > 0))
            return;
        Write(
            _context,
            Parts.Of(output, Kind, LayerShape.Table, Kind),
            Layout,
            values,
            _frequencies,
            day => _days[day],
            knot => (_flights[knot / _knots].Name, TimeOf(knot))
        );
        double[] gains = [.. _frequencies.Select((_, pair) => Math.Exp(values[Calibration.Gain(pair)]))];
        _context.Summary["gains"] = JsonSerializer.SerializeToNode(gains);
        if (
            Enumerable
                .Range(0, Layout.Bias(0, 0))
                .Any(k => Deviations[k] > 0 && Math.Abs(values[k]) > 3 * Deviations[k])
        )
        {
            _context.Warn(
                "A gain, a phase or the height error is over three times what was expected. It may stand in for something else: a wrong --system, magnetic ground, or nodes too far apart. Add --logs, or for data that are already calibrated run again with --calibrate bias."
            );
        }
        _context.Report("height_error", values[Calibration.Height]);
        _context.Note(
            $"Calibration: {(gains.Length > 0 ? $"gains {string.Join(", ", gains.Select(gain => $"{gain:F3}"))}; " : "")}height error {values[Calibration.Height]:F2} m."
        );
    }

    private double TimeOf(int knot) =>
        double.Lerp(_flights[knot / _knots].Start, _flights[knot / _knots].End, (double)(knot % _knots) / (_knots - 1));

    private void UseZeroLevels(InputLayer table)
    {
        int[] data = [.. table.Array("ip"), .. table.Array("q")];
        if (data.Length != 2 * Layout.Pairs)
        {
            throw new InputException(
                $"--zero-levels: '{table.Name}' needs the columns ip_01 to ip_{Layout.Pairs:00} and q_01 to q_{Layout.Pairs:00}."
            );
        }
        var readings = table
            .Read([table.Column(ColumnNames.Flight), table.Column(ColumnNames.Fiducial), .. data])
            .OrderBy(row => row.Values[1].Number)
            .ToLookup(row => row.Values[0].ToString(), row => row.Values);
        if (!_flights.Any(flight => readings.Contains(flight.Name)))
            throw new InputException($"--zero-levels: no flight of '{table.Name}' is in the survey.");
        foreach (
            var (knot, datum) in Enumerable
                .Range(0, _flights.Length * _knots)
                .SelectMany(knot => data.Select((_, datum) => (knot, datum)))
        )
        {
            var levels = readings[_flights[knot / _knots].Name]
                .Select(row => (Time: row[1].Number, Level: row[2 + datum].Number))
                .Where(level => double.IsFinite(level.Time + level.Level))
                .ToArray();
            if (levels.Length == 0)
                continue;
            var (before, after, at) = (
                levels.LastOrDefault(level => level.Time <= TimeOf(knot), levels[0]),
                levels.FirstOrDefault(level => level.Time > TimeOf(knot), levels[^1]),
                Layout.Bias(knot, datum)
            );
            References[at] = (float)(
                after.Time > before.Time
                    ? double.Lerp(before.Level, after.Level, (TimeOf(knot) - before.Time) / (after.Time - before.Time))
                    : before.Level
            );
            Deviations[at] = Deviations[at] > 0 ? (float)(_context.Get(BiasDeviation) ?? 10) : 0;
        }
    }

    private sealed record Term(
        string Name,
        int? Pair,
        string? Day,
        string? Flight,
        double Time,
        double Value,
        string? Unit
    );
}

using System.Globalization;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>Aarhus geometry files, with a system for each Z channel. Time zero is the start of the turn-off, and z points down.</summary>
internal sealed class GexReader
{
    private readonly string _path;
    private readonly Dictionary<string, Dictionary<string, string>> _sections = new(StringComparer.OrdinalIgnoreCase);

    private GexReader(string path)
    {
        _path = path;
        Dictionary<string, string> section = [];
        foreach (
            string line in TextFile
                .ReadAll(path)
                .Split('\n', StringSplitOptions.TrimEntries)
                .Where(line => !line.StartsWith('/'))
        )
        {
            if (line is ['[', .. var name, ']'])
                section = _sections[name.Trim()] = new(StringComparer.OrdinalIgnoreCase);
            else if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, { Length: > 0 } value])
                section[key] = value;
        }
    }

    public static SystemFile[] Read(string path)
    {
        GexReader gex = new(path);
        SystemFile[] systems =
        [
            .. Enumerable
                .Range(1, 32)
                .Where(number =>
                    gex._sections.ContainsKey($"Channel{number}")
                    && gex.Text($"Channel{number}", "ReceiverPolarizationXYZ") is null or "Z" or "z"
                )
                .Select(gex.Channel),
        ];
        return systems.Length > 0
            ? systems
            : throw new InputException(
                $"'{path}' has no [Channel1] or later with a Z receiver, so it is no Aarhus geometry file that can be used."
            );
    }

    private string? Text(string section, string key) => _sections.GetValueOrDefault(section)?.GetValueOrDefault(key);

    private double[]? List(string section, string key, int count) =>
        Text(section, key) is not { } text ? null
        : Numbers.ParseList(text, " \t") is { } values && values.Length >= count ? values
        : throw new InputException(
            $"'{_path}', [{section}]: {key} needs {count} number{(count > 1 ? "s" : "")}, not '{text}'."
        );

    private double? Number(string section, string key) => List(section, key, 1)?[0];

    private InputException Missing(string section, string key) =>
        new($"'{_path}', [{section}]: {key} is missing, or has no value.");

    // The lines Stem01, Stem02 and so on, however many digits they have.
    private double[][] Series(string stem, int count) =>
        [
            .. (_sections.GetValueOrDefault("General")?.Keys.AsEnumerable() ?? [])
                .Select(key =>
                    (
                        Key: key,
                        Number: key.StartsWith(stem, StringComparison.OrdinalIgnoreCase)
                        && int.TryParse(
                            key.AsSpan(stem.Length),
                            NumberStyles.None,
                            CultureInfo.InvariantCulture,
                            out int number
                        )
                            ? number
                            : -1
                    )
                )
                .Where(entry => entry.Number >= 0)
                .OrderBy(entry => entry.Number)
                .Select(entry => List("General", entry.Key, count)!),
        ];

    private SystemFile Channel(int number)
    {
        string channel = $"Channel{number}",
            moment = Text(channel, "TransmitterMoment") ?? "",
            coil = Text(channel, "RxCoilNumber") ?? "1";
        double[][] gates = Series($"GateTime{moment}", 3) is { Length: > 0 } own ? own : Series("GateTime", 3);
        double count = Number(channel, "NoGates") ?? gates.Length,
            removed = Number(channel, "RemoveInitialGates") ?? 0,
            shift = (Number(channel, "GateTimeShift") ?? 0) + (Number(channel, "MeaTimeDelay") ?? 0);
        if (!(count <= gates.Length && removed >= 0 && removed < count))
        {
            throw new InputException(
                $"'{_path}', [{channel}]: NoGates is {count} and RemoveInitialGates {removed}, but [General] has {gates.Length} gate times."
            );
        }
        double[] receiver = List("General", $"RxCoilPosition{coil}", 3) ?? [0, 0, 0],
            transmitter = List("General", "TxCoilPosition1", 3) ?? [0, 0, 0];
        double area = Number("General", "TxLoopArea")
            ?? List("General", "TxLoopSides", 2)?.Take(2).Aggregate((a, b) => a * b)
            ?? throw Missing("General", "TxLoopArea");

        // The coil's filter is of second order and damped close to critically, which is a double pole. A negative order means no filter.
        LowPassFilter?[] filters =
        [
            List("General", $"RxCoilLPFilter{coil}", 2) is [> 0, var coilCutoff, ..] ? new(coilCutoff, 2) : null,
            List(channel, "TiBLowPassFilter", 2) is [> 0 and var order, var cutoff, ..]
                ? new(cutoff, (int)Math.Round(order))
                : null,
        ];
        TimeDomainSystem system = new()
        {
            Name = moment.Length > 0 ? moment : channel,
            BaseFrequency = Number(channel, "RepFreq") ?? throw Missing(channel, "RepFreq"),
            Output = FieldOutput.DbDt,
            LoopRadius = Math.Sqrt(area / Math.PI),
            Waveform = LastPulse(moment),
            Windows =
            [
                .. gates[
                    (int)removed..(int)(
                        Number(channel, "RemoveGatesFrom") is { } from && from > removed + 1
                            ? Math.Min(count, from - 1)
                            : count
                    )
                ]
                    .Select(gate => new TimeWindow(gate[1] + shift, gate[2] + shift)),
            ],
            Filters = [.. filters.OfType<LowPassFilter>()],
            NoisePercent = 100 * Number(channel, "UniformDataSTD"),
            NominalGeometry = new Dictionary<GeometryElement, double>
            {
                [GeometryElement.Dx] = receiver[0] - transmitter[0],
                [GeometryElement.Dy] = transmitter[1] - receiver[1],
                [GeometryElement.Dz] = transmitter[2] - receiver[2],
            },
        };
        return new(system, new(number, (int)count, (int)removed, Number(channel, "GateFactor") ?? 1));
    }

    // The file also lists the pulse before, which we repeat by ourselves.
    private WaveformPoint[] LastPulse(string moment)
    {
        WaveformPoint[] points =
        [
            .. (Series($"Waveform{moment}Point", 2) is { Length: > 0 } own ? own : Series("WaveformPoint", 2)).Select(
                point => new WaveformPoint(point[0], point[1])
            ),
        ];
        int peak =
            points.Length == 0
                ? throw Missing("General", $"Waveform{moment}Point01")
                : Array.FindLastIndex(points, point => point.Current >= 0.5 * points.Max(any => any.Current));
        return peak < 0
            ? points
            : points[Math.Max(0, Array.FindLastIndex(points, peak, point => point.Current == 0))..];
    }
}

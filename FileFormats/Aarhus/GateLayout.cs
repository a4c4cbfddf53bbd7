using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Systems;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Aarhus;

/// <summary>Where a file keeps one moment's windows; −1 for a window that it lacks.</summary>
/// <param name="Deviations">Columns of relative standard deviations.</param>
/// <param name="Segment">The moment's number in the file's column of segments, where moments share their columns.</param>
internal sealed record MomentColumns(
    int[] Data,
    int[] Deviations,
    int? Segment = null,
    double Factor = 1,
    double UniformDeviation = 0
);

/// <summary>Finds the gates of Aarhus Workbench's data exports, and of SkyTEM deliveries with an .alc file.</summary>
internal static partial class GateLayout
{
    private static readonly (string Key, string Role)[] AlcRoles =
    [
        ("UTMX", "easting="),
        ("UTMY", "northing="),
        ("Line", "line="),
        ("Fiducial", "fiducial="),
        ("Date", "date="),
        ("Topography", "elevation="),
        ("TxAltitude", "tx_height="),
        ("TxPitch", "tx_pitch=-"),
        ("TxPitch", "rx_pitch=-"),
        ("TxRoll", "tx_roll="),
        ("TxRoll", "rx_roll="),
    ];

    public static (MomentColumns[] Moments, string[] Roles)? FromAlc(
        SourceTable table,
        IReadOnlyList<SystemFile> systems,
        ReadOptions options
    )
    {
        if (TextFile.Sibling(table.Path, ".alc") is not { } path)
            return null;
        options.FileRead(path);
        Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
        foreach (
            string[] pair in TextFile
                .ReadAll(path)
                .Split('\n')
                .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
                .Where(pair => pair.Length == 2)
        )
        {
            if (int.TryParse(pair[1], CultureInfo.InvariantCulture, out int number) && number > 0)
            {
                columns[pair[0]] =
                    number <= table.Columns.Count
                        ? number - 1
                        : throw new InputException(
                            $"'{path}' puts {pair[0]} in column {number}, but '{table.Path}' has {table.Columns.Count}."
                        );
            }
        }
        int[] Each(string stem, int channel) =>
            [
                .. Enumerable
                    .Range(1, Limits.WindowsPerSystem)
                    .Select(gate => columns.GetValueOrDefault($"{stem}_Ch{channel:00}_{gate:00}", -1))
                    .Reverse()
                    .SkipWhile(column => column < 0)
                    .Reverse(),
            ];
        options.Note($"Columns are mapped by '{Path.GetFileName(path)}'.");
        MomentColumns[] moments =
        [
            .. systems.Select(
                (file, m) =>
                    ByChannel(
                        table,
                        file,
                        Each("Gate", file.Gates?.Channel ?? m + 1),
                        Each("STD", file.Gates?.Channel ?? m + 1)
                    ) with
                    {
                        Factor = file.Gates?.Factor ?? 1,
                        UniformDeviation = (file.System.NoisePercent ?? 3) / 100,
                    }
            ),
        ];
        if (moments.Any(moment => moment.Factor != 1))
        {
            options.Note(
                $"Multiplied the data by the system's gate factors, {string.Join(" and ", moments.Select(moment => Numbers.Format(moment.Factor)))}."
            );
        }
        return (
            moments,
            [
                .. AlcRoles
                    .Where(role => columns.ContainsKey(role.Key))
                    .Select(role => $"{role.Role}{columns[role.Key] + 1}"),
            ]
        );
    }

    /// <summary>Raw and averaged data name their channels. An inversion's data share one list of gates, sorted by time.</summary>
    public static MomentColumns[]? FromWorkbench(
        SourceTable table,
        IReadOnlyList<SystemFile> systems,
        Action<string> warn
    )
    {
        int[] Like(string pattern) =>
            [
                .. Enumerable
                    .Range(0, table.Columns.Count)
                    .Where(c => Regex.IsMatch(table.Columns[c].Name, $"^{pattern}[0-9]+$", RegexOptions.IgnoreCase)),
            ];
        if (Like("DBDT_Ch[0-9]+GT").Length > 0)
        {
            return
            [
                .. systems.Select(
                    (file, m) =>
                        (file.Gates?.Channel ?? m + 1) is var channel
                            ? ByChannel(table, file, Like($"DBDT_Ch{channel}GT"), Like($"DBDT_STD_Ch{channel}GT"))
                            : null!
                ),
            ];
        }
        int[] data = Like("DATA_(dB/dt_)?"),
            deviations = Like("DATASTD_(dB/dt_)?");
        if (
            data.Length == 0
            || table.Field("SEGMENT", "SEGMENTS") is not { } segment
            || Numbers.ParseList(GateTimes().Match(string.Join('\n', table.Preamble)).Groups[1].Value) is not { } times
        )
        {
            return null;
        }
        return
        [
            .. systems.Select(
                (file, m) =>
                {
                    int[] used = Filled(table, data, segment.Columns[0], m + 1);
                    double[] centres = [.. file.System.Abscissae];
                    int[] gates =
                    [
                        .. centres.Select(centre =>
                            used.Where(g => g < times.Length && Math.Abs(times[g] / centre - 1) < 0.02)
                                .DefaultIfEmpty(-1)
                                .MinBy(g => g < 0 ? 0 : Math.Abs(times[g] - centre))
                        ),
                    ];
                    if (!used.All(gates.Contains))
                    {
                        warn(
                            $"The gate times in '{Path.GetFileName(table.Path)}' are not those of '{file.System.Name}', so its gates were taken in order from the first. Check --system before you trust the models."
                        );
                        gates =
                            used.Length > centres.Length
                                ? throw WrongCount(table, file, used.Length)
                                :
                                [
                                    .. centres.Select(
                                        (_, w) =>
                                            systems.Count == 1 && data.Length == centres.Length ? w
                                            : w < used.Length ? used[w]
                                            : -1
                                    ),
                                ];
                    }
                    return new MomentColumns(
                        [.. gates.Select(g => g < 0 ? -1 : data[g])],
                        [.. gates.Select(g => g < 0 || g >= deviations.Length ? -1 : deviations[g])],
                        m + 1
                    );
                }
            ),
        ];
    }

    private static int[] Filled(SourceTable table, int[] data, int segmentColumn, int segment)
    {
        SortedSet<int> filled = [];
        foreach (SourceRow row in table.Rows().Where(row => row.Values[segmentColumn].Number == segment))
            filled.UnionWith(Enumerable.Range(0, data.Length).Where(g => !row.Values[data[g]].IsNull));
        return [.. filled];
    }

    private static MomentColumns ByChannel(SourceTable table, SystemFile file, int[] data, int[] deviations)
    {
        int skipped = data.Length == file.Gates?.Count ? file.Gates.Removed : 0;
        return data.Length != file.System.Count && data.Length != file.Gates?.Count
            ? throw WrongCount(table, file, data.Length)
            : new(
                data[skipped..(skipped + file.System.Count)],
                [
                    .. Enumerable
                        .Range(skipped, file.System.Count)
                        .Select(gate => gate < deviations.Length ? deviations[gate] : -1),
                ]
            );
    }

    private static InputException WrongCount(SourceTable table, SystemFile file, int count) =>
        new(
            $"'{table.Path}' has {count} gates for '{file.System.Name}', but the system has {file.Gates?.Count ?? file.System.Count}{(file.Gates?.Count > file.System.Count ? $", or {file.System.Count} without those that it removes" : "")}. Give this survey's own --system."
        );

    [GeneratedRegex(@"^/\s*GATE TIMES[^\n]*\n/([^\n]*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex GateTimes();
}

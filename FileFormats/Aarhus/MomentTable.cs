using GisAem.FileFormats.Systems;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;
using GisAem.Storage;

namespace GisAem.FileFormats.Aarhus;

/// <summary>
/// An Aarhus or SkyTEM data file with a row for each sounding. After its own columns come each system's windows, as m1_z, m2_z…,
/// and their standard deviations, all in V/(A·m⁴) unless the system has another unit.
/// </summary>
internal sealed class MomentTable : SourceTable
{
    private readonly SourceTable _table;
    private readonly MomentColumns[] _moments;
    private readonly int[] _place;
    private readonly int _segment,
        _area;
    private readonly double _scale = 1;
    private readonly bool _factors;

    private MomentTable(SourceTable table, MomentColumns[] moments, string[] roles, bool inVolts, ReadOptions options)
        : base(table.Path)
    {
        (_table, _moments, Roles, Preamble) = (table, moments, roles, table.Preamble);
        int Column(params string[] names) => table.Field(names)?.Columns[0] ?? -1;
        (_segment, _place) = (
            Column("SEGMENT", "SEGMENTS"),
            [.. ((int[])[Column("UTMX", "X"), Column("UTMY", "Y")]).Where(column => column >= 0)]
        );
        if (
            (
                _area = Preamble.Any(line => line.Trim().Equals("/db/dt", StringComparison.OrdinalIgnoreCase))
                    ? Column("TX_AREA")
                    : -1
            ) >= 0
        )
        {
            options.Note(
                "This export's data are not divided by the transmitter's area, so they were divided by TX_AREA."
            );
        }
        SourceRow[] sample = [.. table.Rows().Take(500)];
        double Typical(Func<MomentColumns, int[]> columns) =>
            Robust.Median(
                sample.SelectMany(row =>
                    moments.SelectMany(columns).Where(c => c >= 0).Select(c => Math.Abs(table.Number(row, c)))
                )
            );
        if (inVolts && Typical(moment => moment.Data) > 1e-4)
        {
            _scale = 1e-12;
            options.Note("The data's size shows that they are in pV/(A·m⁴), so they were multiplied by 1e-12.");
        }
        _factors = !sample.Any(row =>
            moments.SelectMany(moment => moment.Deviations).Any(c => c >= 0 && table.Number(row, c) < 1)
        );
        HashSet<int> gates = [.. moments.SelectMany(moment => moment.Data.Concat(moment.Deviations))];
        Replaced =
        [
            .. table.Fields.Where(field => field.Columns.Any(gates.Contains)).SelectMany(field => field.Columns),
        ];
        List<Column> columns = [.. table.Columns];
        List<SourceField> fields = [.. table.Fields.Where(field => !field.Columns.Any(gates.Contains))];
        foreach (
            var (name, count) in moments.SelectMany(
                (moment, m) =>
                    ((string[])[$"m{m + 1}_z", $"m{m + 1}_z_sd"])
                        .Take(HasNoise(moment) ? 2 : 1)
                        .Select(name => (name, moment.Data.Length))
            )
        )
        {
            fields.Add(new(name, [.. Enumerable.Range(columns.Count, count)]));
            columns.AddRange(
                Enumerable.Range(0, count).Select(w => new Column(MemberName(name, w, count), ColumnType.Real))
            );
        }
        (Columns, Fields) = (columns, fields);
    }

    public override string Format => Roles.Count > 0 ? "SkyTEM XYZ" : "Aarhus Workbench data";

    /// <summary>What the delivery says of its other columns, as ROLE=NUMBER.</summary>
    public IReadOnlyList<string> Roles { get; }

    /// <summary>The file's own columns of gates.</summary>
    public IReadOnlyList<int> Replaced { get; }

    /// <summary>The table itself if it is of neither kind.</summary>
    public static SourceTable Over(
        SourceTable table,
        IReadOnlyList<SystemFile> systems,
        ReadOptions options,
        Action<string> warn
    )
    {
        if (systems.Any(file => file.System is not TimeDomainSystem))
            return table;
        bool inVolts = systems.All(file => file.System is TimeDomainSystem { Scaling: [_, _, 1], Moment: 1 });
        return GateLayout.FromAlc(table, systems, options) is var (moments, roles)
                ? new MomentTable(table, moments, roles, inVolts, options)
            : GateLayout.FromWorkbench(table, systems, warn) is { } exported
                ? new MomentTable(table, exported, [], inVolts, options)
            : table;
    }

    public override double ShareAt(long line) => _table.ShareAt(line);

    /// <summary>Workbench gives each moment a row of its own; those at one position are joined.</summary>
    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    )
    {
        SourceRow? held = null;
        IEnumerable<int> added = Enumerable.Range(_table.Columns.Count, Columns.Count - _table.Columns.Count);
        foreach (SourceRow row in _table.Rows(asText, neverNull).Select(Widened))
        {
            if (
                held is { Values: var first }
                && _place.Length == 2
                && _place.All(c => first[c] == row.Values[c])
                && added.All(c => first[c].IsNull || row.Values[c].IsNull)
            )
            {
                foreach (int c in added.Where(c => first[c].IsNull))
                    first[c] = row.Values[c];
                continue;
            }
            if (held is not null)
                yield return held.Value;
            held = row;
        }
        if (held is not null)
            yield return held.Value;
    }

    internal override bool TryReadText(string text, int column, out double number) =>
        Numbers.TryParse(text, out number, decimalComma: true);

    private static bool HasNoise(MomentColumns moment) => moment.Deviations.Any(column => column >= 0);

    private SourceRow Widened(SourceRow row)
    {
        Value[] values = row.Values;
        int next = values.Length;
        Array.Resize(ref values, Columns.Count);
        foreach (MomentColumns moment in _moments)
        {
            bool own = moment.Segment is null || row.Values[_segment].Number == moment.Segment,
                noisy = HasNoise(moment);
            double scale = _scale * moment.Factor / (_area < 0 ? 1 : _table.Number(row, _area));
            for (int w = 0; own && w < moment.Data.Length; w++)
            {
                double datum = moment.Data[w] < 0 ? double.NaN : scale * _table.Number(row, moment.Data[w]);
                values[next + w] = datum;
                if (noisy && moment.Deviations[w] >= 0)
                {
                    values[next + moment.Data.Length + w] =
                        Math.Abs(datum)
                        * double.Hypot(
                            _table.Number(row, moment.Deviations[w]) - (_factors ? 1 : 0),
                            moment.UniformDeviation
                        );
                }
            }
            next += moment.Data.Length * (noisy ? 2 : 1);
        }
        return row with { Values = values };
    }
}

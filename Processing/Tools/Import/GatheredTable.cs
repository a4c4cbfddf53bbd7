using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>A table with a row for each layer of each model, seen as one with a row for each model.</summary>
internal sealed class GatheredTable : SourceTable
{
    private readonly List<SourceRow> _rows = [];

    /// <param name="roles">Of the table as it is, with one column of values and one of depths.</param>
    public GatheredTable(RoleMap roles)
        : base(roles.Table.Path)
    {
        SourceTable table = roles.Table;
        Source east = roles.Require(FileImport.Easting, "an easting"),
            north = roles.Require(FileImport.Northing, "a northing");
        var layered = roles
            .All.Where(entry =>
                entry.Role
                    is ModelRoles.Conductivity
                        or ModelRoles.Resistivity
                        or ModelRoles.Uncertainty
                        or ModelRoles.Top
                        or ModelRoles.Bottom
            )
            .ToArray();
        var single = roles.All.Except(layered).Where(entry => !ModelRoles.Layering.Contains(entry.Role)).ToArray();
        Source depth = roles.One(ModelRoles.Bottom) ?? roles.One(ModelRoles.Top)!;
        Source? line = roles.One(ColumnNames.Line);
        SourceRow[][] models =
        [
            .. table
                .Rows(FileImport.IdentifierColumns(roles))
                .GroupBy(row =>
                    (
                        east.Number(table, row),
                        north.Number(table, row),
                        line is null ? default : row.Values[line.Columns[0]]
                    )
                )
                .Select(rows => rows.OrderBy(row => depth.Number(table, row)).ToArray()),
        ];

        // One spare layer stays empty, which marks where each model ends.
        int layers = models.Max(model => (int?)model.Length) + 1 ?? 1;
        if (layers > Limits.Layers)
        {
            throw new InputException(
                $"'{Path}' has {layers - 1} rows in one place; a model may have {Limits.Layers - 1} layers."
            );
        }
        HasGaps =
            roles.One(ModelRoles.Top) is { } top
            && top != depth
            && models.Any(model =>
                model
                    .Zip(model.Select(row => depth.Number(table, row)).Prepend(0))
                    .Any(layer => Math.Abs(top.Number(table, layer.First) - layer.Second) > 0.05)
            );
        layered = [.. layered.Where(entry => entry.Role != ModelRoles.Top || roles.One(ModelRoles.Bottom) is null)];
        Columns =
        [
            .. single.Select(entry => table.Columns[entry.Source.Columns[0]]),
            .. layered.SelectMany(entry =>
                Enumerable.Repeat(table.Columns[entry.Source.Columns[0]] with { Type = ColumnType.Real }, layers)
            ),
        ];
        Fields =
        [
            .. single.Select((_, c) => new SourceField(Columns[c].Name, [c])),
            .. layered.Select(
                (entry, a) =>
                    new SourceField(
                        entry.Source.Name,
                        [.. Enumerable.Range(single.Length + a * layers, layers)],
                        Columns[single.Length + a * layers].Unit
                    )
            ),
        ];
        Roles = new(this);
        foreach (var (entry, field) in single.Concat(layered).Zip(Fields))
            Roles.Propose(entry.Role, Source.From(field, entry.Source.Sign));
        _rows.AddRange(
            models.Select(model => new SourceRow(
                model[0].Line,
                [
                    .. single.Select(entry => model[0].Values[entry.Source.Columns[0]]),
                    .. layered.SelectMany(entry =>
                        model
                            .Select(row => (Value)table.Number(row, entry.Source.Columns[0]))
                            .Concat(new Value[layers - model.Length])
                    ),
                ]
            ))
        );
    }

    public RoleMap Roles { get; }

    /// <summary>Some layer does not start where the one above it ends, or at the ground.</summary>
    public bool HasGaps { get; }

    public override string Format => "a row for each layer";

    public static bool Suits(RoleMap roles) =>
        (roles.Array(ModelRoles.Conductivity) ?? roles.Array(ModelRoles.Resistivity))?.Columns.Count == 1
        && (roles.Array(ModelRoles.Bottom) ?? roles.Array(ModelRoles.Top))?.Columns.Count == 1;

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    ) => _rows;

    public override double ShareAt(long line) => 1;
}

using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.Aarhus;
using GisAem.FileFormats.Systems;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Tools.Import;

/// <summary>The columns that play a role.</summary>
/// <param name="Name">As --column would spell them.</param>
/// <param name="Proposed">We chose them; the user did not.</param>
internal sealed record Source(string Name, IReadOnlyList<int> Columns, int Sign, bool Proposed)
{
    public static Source? From(SourceField? field, int sign = 1) =>
        field is null ? null : new(field.Name, field.Columns, sign, Proposed: true);

    public double Number(SourceTable table, SourceRow row, int member = 0) => Sign * table.Number(row, Columns[member]);

    public double[] Numbers(SourceTable table, SourceRow row) =>
        [.. Columns.Select(column => Sign * table.Number(row, column))];

    public override string ToString() => Sign < 0 ? "-" + Name : Name;
}

/// <summary>Which columns of a file play which roles: what --column says, and our proposals for the rest.</summary>
internal sealed class RoleMap(SourceTable table)
{
    private const string Unset = "none";

    // A role that belongs to a moment has one entry a moment; null is a moment without it.
    private readonly Dictionary<string, List<Source?>> _sources = [];

    public SourceTable Table => table;

    public IEnumerable<(string Role, Source Source)> All =>
        _sources.SelectMany(entry => entry.Value.OfType<Source>().Select(source => (entry.Key, source)));

    /// <summary>The --column values that would give this map.</summary>
    public IEnumerable<string> Assignments =>
        _sources
            .Where(entry => entry.Value.Exists(source => source is not null))
            .OrderBy(entry => entry.Value.Min(source => source?.Columns[0]))
            .SelectMany(entry => entry.Value.Select(source => $"{entry.Key}={source?.ToString() ?? Unset}"));

    public static Option<string[]> ColumnOption(IEnumerable<string> roles) =>
        Option.Texts(
            "column",
            "Gives a role to a column, by name or by number from 1. A leading - negates; 37-51 and A,B,C give arrays; 'none' drops a proposed role.",
            ParameterKind.Columns
        ) with
        {
            Choices = [.. roles],
        };

    public static RoleMap Parse(SourceTable table, Parameter option, IEnumerable<string> assignments)
    {
        RoleMap map = new(table);
        foreach (var (name, value) in assignments.Select(text => Option.Assignment(option, text, "ROLE=NAME")))
        {
            string role = option.Choices.FirstOrDefault(known => Spelling.Plain(known) == Spelling.Plain(name))
                ?? throw new InputException(
                    $"{option.Label}: '{name}' is no role. {Spelling.Hint(name, option.Choices)}"
                );
            string columns = value.StartsWith('-') ? value[1..] : value;
            map._sources.TryAdd(role, []);
            map._sources[role]
                .Add(
                    value.Equals(Unset, StringComparison.OrdinalIgnoreCase)
                        ? null
                        : new(columns, table.Find(columns), value.StartsWith('-') ? -1 : 1, Proposed: false)
                );
        }
        return map;
    }

    public bool Mentions(string role) => _sources.ContainsKey(role);

    public IReadOnlyList<Source?> Each(string role) => _sources.GetValueOrDefault(role) ?? [];

    public Source? Array(string role) =>
        Each(role).Count > 1
            ? throw new InputException($"--column {role}= is given {Each(role).Count} times; give it once.")
            : Each(role).SingleOrDefault();

    public Source? One(string role) =>
        Array(role) is { Columns.Count: > 1 } source
            ? throw new InputException(
                $"--column {role}={source} names {source.Columns.Count} columns, but {role} is one value."
            )
            : Array(role);

    public Source Require(string role, string meaning) => One(role) ?? throw Missing(role, meaning);

    public InputException Missing(string role, string meaning) =>
        new(
            $"'{table.Path}' has no column that looks like {meaning}. Name it with --column {role}=NAME (or its number); 'gisaem inspect' lists the columns."
        );

    /// <summary>Has no effect on a role that is already settled.</summary>
    public void Propose(string role, params Source?[] sources)
    {
        if (sources.Any(source => source is not null))
            _sources.TryAdd(role, [.. sources]);
    }

    /// <summary>Like <see cref="Propose"/>, but a null source also closes the role to later proposals.</summary>
    public void Settle(string role, Source? source) => _sources.TryAdd(role, [source]);

    /// <summary>Proposes the single column with the first of these names, unless the user gave that column another role.</summary>
    public void ProposeNamed(string role, string names, int sign = 1) =>
        Propose(
            role,
            Source.From(
                names
                    .Split(' ')
                    .Select(name => table.Field(name))
                    .FirstOrDefault(field => field is { IsArray: false } && !TakenByUser(field)),
                sign
            )
        );

    public void ProposeLike(string role, Regex name) =>
        Propose(
            role,
            Source.From(
                table.Fields.FirstOrDefault(field => !field.IsArray && name.IsMatch(field.Name) && !TakenByUser(field))
            )
        );

    public void Negate(string role, int moment = 0)
    {
        if (Each(role).ElementAtOrDefault(moment) is { Proposed: true } source)
            _sources[role][moment] = source with { Sign = -source.Sign };
    }

    /// <summary>Leaves out the gates that the system removes, if the array still has them.</summary>
    public void Trim(string role, int moment, DeliveredGates gates, int wanted)
    {
        if (Each(role).ElementAtOrDefault(moment) is { } source && source.Columns.Count == gates.Count)
            _sources[role][moment] = source with { Columns = [.. source.Columns.Skip(gates.Removed).Take(wanted)] };
    }

    /// <summary>Proposes what a delivery says of its own columns.</summary>
    public void ProposeStated(Parameter option)
    {
        foreach (var (role, source) in Parse(table, option, (table as MomentTable)?.Roles ?? []).All)
            Propose(role, source with { Name = table.Columns[source.Columns[0]].Name, Proposed = true });
    }

    public void Drop(string role, int moment) => _sources[role][moment] = null;

    public bool TakenByUser(SourceField field) =>
        All.Any(entry => !entry.Source.Proposed && entry.Source.Columns.Intersect(field.Columns).Any());

    /// <summary>The columns that have no role.</summary>
    public int[] Rest() =>
        [
            .. Enumerable
                .Range(0, table.Columns.Count)
                .Except(All.SelectMany(entry => entry.Source.Columns))
                .Except((table as MomentTable)?.Replaced ?? []),
        ];
}

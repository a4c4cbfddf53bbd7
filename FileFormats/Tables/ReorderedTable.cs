namespace GisAem.FileFormats.Tables;

/// <summary>A table seen with its columns in the order of another that has the same ones.</summary>
internal sealed class ReorderedTable : SourceTable
{
    private readonly SourceTable _table;
    private readonly int[] _places;

    private ReorderedTable(SourceTable table, SourceTable like, int[] places)
        : base(table.Path)
    {
        (_table, _places) = (table, places);
        (Columns, Fields, Preamble) = ([.. places.Select(place => table.Columns[place])], like.Fields, table.Preamble);
    }

    public override string Format => _table.Format;

    /// <summary>Null if their columns differ in more than order.</summary>
    public static SourceTable? Like(SourceTable like, SourceTable table)
    {
        string[] wanted = [.. like.Columns.Select(column => Spelling.Plain(column.Name))],
            names = [.. table.Columns.Select(column => Spelling.Plain(column.Name))];
        int[] places = [.. wanted.Select(name => Array.IndexOf(names, name))];
        return names.SequenceEqual(wanted) ? table
            : places.Order().SequenceEqual(Enumerable.Range(0, names.Length)) ? new ReorderedTable(table, like, places)
            : null;
    }

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    ) =>
        _table
            .Rows(Own(asText), Own(neverNull))
            .Select(row => row with { Values = Array.ConvertAll(_places, place => row.Values[place]) });

    public override double ShareAt(long line) => _table.ShareAt(line);

    internal override bool TryReadText(string text, int column, out double number) =>
        _table.TryReadText(text, _places[column], out number);

    private int[]? Own(IReadOnlyCollection<int>? columns) => columns?.Select(column => _places[column]).ToArray();
}

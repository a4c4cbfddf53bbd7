using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// Reads a table of intervals into the bores of a register: keeps those that are sound, and lists the rest.
/// </summary>
internal sealed class IntervalReader
{
    private const int LinesPerProgressReport = 8192;

    // Metres. A smaller overlap comes from rounding, and is removed without being listed.
    private const double OverlapTolerance = 1e-6;

    private readonly BoreRegister _register;
    private readonly ToolContext _context;
    private readonly SourceTable _table;
    private readonly RoleColumns _id;
    private readonly RoleColumns? _description;
    private readonly LengthColumn _top;
    private readonly LengthColumn _bottom;
    private readonly int[] _carried;

    // The columns that may give the lithology. The first that has a value in a row is taken.
    private readonly int[] _lithologies;

    public IntervalReader(RoleMap roles, bool isJupiter, BoreRegister register, ToolContext context)
    {
        _register = register;
        _context = context;
        _table = roles.Table;
        _id = BoreholeRoles.RequireId(roles);
        _description = roles.One(Role.Description);

        RoleColumns? lithology = roles.One(Role.Lithology) ?? _description;
        if (lithology is null)
            throw roles.Missing(Role.Lithology, "the lithology");

        string[] fallbacks = isJupiter ? Jupiter.OtherLithologies : [];
        _lithologies = [lithology.First, .. fallbacks.SelectMany(name => _table.Field(name)?.Columns ?? [])];
        _top = LengthColumn.Of(_table, roles.One(Role.IntervalTop), context);
        _bottom = LengthColumn.Of(_table, roles.One(Role.IntervalBottom), context);
        _carried = isJupiter ? [] : roles.Rest();
        register.CarriedIntervalColumns = Array.ConvertAll(_carried, column => _table.Columns[column]);
    }

    /// <summary>Reads every row, and leaves each bore's intervals in order.</summary>
    public void Read()
    {
        Work work = _context.Begin("Reading intervals");
        foreach (SourceRow row in _table.Rows(asText: [_id.First, .. _lithologies]))
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            ReadRow(row);
            if (row.Line % LinesPerProgressReport == 0)
                work.Progress!(_table.ShareAt(row.Line));
        }

        foreach (ImportedBore bore in _register.Bores)
            RemoveOverlaps(bore);
    }

    private static string? FaultOf(double top, double bottom)
    {
        if (bottom > top && top >= 0)
            return null;
        if (double.IsNaN(top + bottom))
            return "an interval with no depths";
        return top < 0 ? "an interval above the ground" : "an interval whose bottom is not below its top";
    }

    private void ReadRow(SourceRow row)
    {
        string? name = BoreholeLayer.Key(_id.Text(row));
        double top = _top.Read(_table, row);
        double bottom = _bottom.Read(_table, row);
        if (!_register.TryFind(name, out ImportedBore? bore))
        {
            _register.Skip(_table, row.Line, name, "an interval with no collar");
            return;
        }

        if (_register.NamesakeLines.Contains(row.Line))
        {
            _register.Skip(_table, row.Line, name, "an interval far from the first of its bore's name");
            return;
        }

        if (bore is null)
            return;

        if (FaultOf(top, bottom) is { } fault)
        {
            _register.Skip(_table, row.Line, name, fault);
            return;
        }

        string? description = _register.Intern(_description?.Text(row));
        bore.Intervals.Add(
            new ImportedInterval(top, bottom, LithologyOf(row), description, CarriedCells(row), row.Line)
        );
    }

    private string? LithologyOf(SourceRow row)
    {
        foreach (int column in _lithologies)
        {
            if (row.Values[column].Text is { } text)
                return _register.Intern(text);
        }
        return null;
    }

    private Value[] CarriedCells(SourceRow row)
    {
        if (_carried.Length == 0)
            return [];

        var cells = new Value[_carried.Length];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = row.Values[_carried[i]];
        return cells;
    }

    // Where two overlap, the one that starts higher keeps the stretch.
    private void RemoveOverlaps(ImportedBore bore)
    {
        ImportedInterval[] fromTheTop = [.. bore.Intervals.OrderBy(interval => interval.Top)];
        bore.Intervals.Clear();
        double reached = 0;
        foreach (ImportedInterval interval in fromTheTop)
        {
            bool goesDeeper = interval.Bottom > reached;
            if (interval.Top < reached - OverlapTolerance)
            {
                string reason = goesDeeper
                    ? "the part of an interval that overlaps the one above"
                    : "an interval that overlaps another entirely";
                _register.Skip(_table, interval.Line, bore.Id, reason);
            }

            if (goesDeeper)
            {
                bore.Intervals.Add(interval with { Top = Math.Max(interval.Top, reached) });
                reached = interval.Bottom;
            }
        }
    }
}

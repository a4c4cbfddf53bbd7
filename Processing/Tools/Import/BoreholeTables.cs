using GisAem.FileFormats;
using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// The tables of collars, intervals and drilling methods among a user's files, and the roles of their columns.
/// </summary>
/// <param name="Intervals">Null if there are only collars.</param>
/// <param name="Methods">Null unless Jupiter's table of them is there.</param>
internal sealed record BoreholeTables(RoleMap Collars, RoleMap? Intervals, SourceTable? Methods)
{
    // More tables than this are a whole database, in which a guess would likely be wrong.
    private const int MostCandidates = 8;

    public bool IsJupiter { get; } = Jupiter.Recognises(Collars.Table);

    /// <summary>Whether one table has both the collars and the intervals.</summary>
    public bool IsFlat => Collars == Intervals;

    /// <summary>Takes Jupiter's tables by their names, and others by the columns that they have.</summary>
    /// <param name="crs">That of --crs; null if it was not given.</param>
    public static BoreholeTables Find(NamedTable[] all, GivenRoles given, CoordinateSystem? crs)
    {
        NamedTable? methods = Named(all, Jupiter.MethodTables);
        SourceTable[] tables = Array.ConvertAll(Candidates(all, methods), table => table.Open());
        RoleMap[] maps = given.MapOntoEach(tables);
        foreach (RoleMap roles in maps)
            BoreholeRoles.Propose(roles, crs);

        RoleMap collars = ChooseCollars(maps);
        RoleMap? intervals = Array.FindAll(maps, HasIntervals).Preferring(HasLithology).FirstOrDefault();
        if (intervals is null && maps.Length > 1)
        {
            RoleMap other = maps.First(roles => roles != collars);
            throw other.Missing(Role.IntervalTop, "the top and the bottom of an interval");
        }
        return new BoreholeTables(collars, intervals, methods?.Open());
    }

    // An export may put a prefix before each name.
    private static NamedTable? Named(NamedTable[] all, params string[] names)
    {
        return all.FirstOrDefault(table => names.Any(name => IsCalled(table, name)));

        static bool IsCalled(NamedTable table, string name) =>
            Spelling.Plain(table.Name) == name || table.Name.EndsWith("_" + name, StringComparison.OrdinalIgnoreCase);
    }

    private static NamedTable[] Candidates(NamedTable[] all, NamedTable? methods)
    {
        if (Named(all, Jupiter.CollarTable) is { } collars && Named(all, Jupiter.IntervalTable) is { } intervals)
            return [collars, intervals];

        NamedTable[] candidates = Array.FindAll(all, table => table != methods);
        if (candidates.Length is 0 or > MostCandidates)
        {
            throw new InputException(
                $"There are {all.Length} tables, and none are Jupiter's BOREHOLE and LITHSAMP. "
                    + "Name the collar and interval files themselves."
            );
        }
        return candidates;
    }

    private static RoleMap ChooseCollars(RoleMap[] maps)
    {
        RoleMap[] located = Array.FindAll(maps, roles => roles.One(Role.Easting) is not null);
        if (located.Length == 0)
            throw maps[0].Missing(Role.Easting, "an easting");
        return located.Preferring(roles => !HasIntervals(roles))[0];
    }

    private static bool HasIntervals(RoleMap roles) =>
        roles.One(Role.IntervalBottom) is not null && roles.One(Role.IntervalTop) is not null;

    private static bool HasLithology(RoleMap roles) => roles.One(Role.Lithology) is not null;
}

using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>The collar, interval and drilling-method tables among a user's files, and the roles of their columns.</summary>
internal sealed partial record BoreholeTables(RoleMap Collars, RoleMap? Intervals, SourceTable? Methods)
{
    public const string Depth = "depth",
        Description = "description",
        JupiterKey = "BOREHOLENO";

    public static readonly Option<string[]> Columns = RoleMap.ColumnOption([
        BoreholeLayer.Id,
        FileImport.Easting,
        FileImport.Northing,
        ColumnNames.Elevation,
        Depth,
        BoreholeLayer.Top,
        BoreholeLayer.Bottom,
        BoreholeLayer.Code,
        Description,
    ]);

    public bool IsJupiter =>
        Collars.Table.Field(JupiterKey) is not null && Collars.Table.Field("XUTM32EUREF89", "UTMZONE") is not null;

    /// <summary>One table has both the collars and the intervals.</summary>
    public bool IsFlat => Collars == Intervals;

    public static BoreholeTables Find(ToolContext context, NamedTable[] all)
    {
        NamedTable? Named(params string[] names) =>
            all.FirstOrDefault(table =>
                names.Any(name =>
                    Spelling.Plain(table.Name) == name
                    || table.Name.EndsWith("_" + name, StringComparison.OrdinalIgnoreCase)
                )
            );
        NamedTable? collars = Named("borehole"),
            intervals = Named("lithsamp"),
            methods = Named("drilmeth", "drillmeth");
        NamedTable[] candidates =
            collars is not null && intervals is not null
                ? [collars, intervals]
                : [.. all.Where(table => table != methods)];
        if (candidates.Length is 0 or > 8)
        {
            throw new InputException(
                $"There are {all.Length} tables, and none are Jupiter's BOREHOLE and LITHSAMP. Name the collar and interval files themselves."
            );
        }
        SourceTable[] tables = [.. candidates.Select(table => table.Open())];

        // A --column goes to each table that has a column of that name.
        string[] assignments = context.Get(Columns);
        foreach (string assignment in assignments.Where(assignment => !tables.Any(table => Fits(table, assignment))))
            RoleMap.Parse(tables[0], Columns, [assignment]);
        RoleMap[] maps =
        [
            .. tables.Select(table =>
                RoleMap.Parse(
                    table,
                    Columns,
                    assignments
                        .Where(assignment => Fits(table, assignment))
                        .DistinctBy(assignment => assignment.Split('=')[0])
                )
            ),
        ];
        Array.ForEach(maps, map => Propose(map, context.Get(FileImport.Crs)));

        static bool HasIntervals(RoleMap map) =>
            map.One(BoreholeLayer.Bottom) is not null && map.One(BoreholeLayer.Top) is not null;
        RoleMap located = maps.Where(map => map.One(FileImport.Easting) is not null)
            .OrderBy(HasIntervals)
            .FirstOrDefault()
            ?? throw maps[0].Missing(FileImport.Easting, "an easting");
        RoleMap? described = maps.Where(HasIntervals)
            .OrderBy(map => map.One(BoreholeLayer.Code) is null)
            .FirstOrDefault();
        if (described is null && maps.Length > 1)
            throw maps.First(map => map != located).Missing(BoreholeLayer.Top, "the top and the bottom of an interval");
        return new(located, described, methods?.Open());
    }

    public static void Propose(RoleMap roles, CoordinateSystem? crs)
    {
        ProposeId(roles);
        roles.ProposeNamed(FileImport.Easting, "xutm32euref89");
        roles.ProposeNamed(FileImport.Northing, "yutm32euref89");
        FileImport.ProposePosition(roles, crs);
        roles.ProposeNamed(ColumnNames.Elevation, "zdvr90 elevation ground_elevation collar_elevation rl z kote");
        roles.ProposeLike(ColumnNames.Elevation, ElevationName());
        roles.ProposeNamed(Depth, "drilldepth total_depth final_depth max_depth depth");
        roles.ProposeNamed(BoreholeLayer.Top, "top from depth_from from_depth from_m top_m fra");
        roles.ProposeNamed(BoreholeLayer.Bottom, "bottom to depth_to to_depth to_m bottom_m base til bund");
        roles.ProposeLike(BoreholeLayer.Top, TopName());
        if (roles.Mentions(BoreholeLayer.Top))
            roles.ProposeLike(BoreholeLayer.Bottom, BottomName());
        roles.ProposeNamed(
            BoreholeLayer.Code,
            "rocksymbol lithology lith lith_code major_lithology majorlithcode rocktype rock_type material texture classification code"
        );
        roles.ProposeNamed(Description, "drilldescr description lith_description totaldescr");
    }

    public static void ProposeId(RoleMap roles)
    {
        roles.ProposeNamed(
            BoreholeLayer.Id,
            "borehole_id boreholeno dgu dgunr dgu_no bore_id hole_id well_id borehole bore hole well"
        );
        roles.ProposeLike(BoreholeLayer.Id, IdName());
        roles.ProposeNamed(BoreholeLayer.Id, "id name");
    }

    private static bool Fits(SourceTable table, string assignment)
    {
        try
        {
            return RoleMap.Parse(table, Columns, [assignment]) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^(bore|well|hole|site).*(id|no|nr|name|number)$", RegexOptions.IgnoreCase)]
    private static partial Regex IdName();

    [GeneratedRegex(@"(ground|surface|collar).*(elev|level)|^elev(ation)?[_ ]", RegexOptions.IgnoreCase)]
    private static partial Regex ElevationName();

    [GeneratedRegex(@"(top|from).*depth|depth.*(top|from)|^(top|from)[_ ](m|ft)$", RegexOptions.IgnoreCase)]
    private static partial Regex TopName();

    [GeneratedRegex(
        @"(bot|base|^to[_ ]).*depth|depth.*(bot|base|to$)|^(bottom|to)[_ ](m|ft)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BottomName();
}

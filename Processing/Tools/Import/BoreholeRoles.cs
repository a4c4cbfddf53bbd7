using System.Text.RegularExpressions;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>Recognises the columns of collars and intervals, in Jupiter's names, in English and in Danish.</summary>
internal static partial class BoreholeRoles
{
    public static string[] All =>
        [
            Role.BoreId,
            Role.Easting,
            Role.Northing,
            Role.Elevation,
            Role.Depth,
            Role.IntervalTop,
            Role.IntervalBottom,
            Role.Lithology,
            Role.Description,
        ];

    /// <summary>Proposes the roles of both collars and intervals, since a table may hold either or both.</summary>
    /// <param name="crs">That of --crs; null if it was not given.</param>
    public static void Propose(RoleMap roles, CoordinateSystem? crs)
    {
        ProposeId(roles);
        ProposeCollar(roles, crs);
        ProposeInterval(roles);
    }

    /// <summary>Proposes the column of the bores' names.</summary>
    public static void ProposeId(RoleMap roles)
    {
        roles.ProposeNamed(
            Role.BoreId,
            "borehole_id",
            Jupiter.Key,
            "dgu",
            "dgunr",
            "dgu_no",
            "bore_id",
            "hole_id",
            "well_id",
            "borehole",
            "bore",
            "hole",
            "well"
        );
        roles.ProposeLike(Role.BoreId, IdName());
        roles.ProposeNamed(Role.BoreId, "id", "name");
    }

    /// <summary>The column of the bores' names, which every table must have.</summary>
    public static RoleColumns RequireId(RoleMap roles) => roles.Require(Role.BoreId, "the bore's name");

    private static void ProposeCollar(RoleMap roles, CoordinateSystem? crs)
    {
        roles.ProposeNamed(Role.Easting, Jupiter.Easting);
        roles.ProposeNamed(Role.Northing, Jupiter.Northing);
        LocationRoles.ProposePosition(roles, crs);

        roles.ProposeNamed(
            Role.Elevation,
            "zdvr90",
            "elevation",
            "ground_elevation",
            "collar_elevation",
            "rl",
            "z",
            "kote"
        );
        roles.ProposeLike(Role.Elevation, ElevationName());
        roles.ProposeNamed(Role.Depth, "drilldepth", "total_depth", "final_depth", "max_depth", "depth");
    }

    private static void ProposeInterval(RoleMap roles)
    {
        roles.ProposeNamed(Role.IntervalTop, "top", "from", "depth_from", "from_depth", "from_m", "top_m", "fra");
        roles.ProposeNamed(
            Role.IntervalBottom,
            "bottom",
            "to",
            "depth_to",
            "to_depth",
            "to_m",
            "bottom_m",
            "base",
            "til",
            "bund"
        );
        roles.ProposeLike(Role.IntervalTop, TopName());

        // With no top beside it, a name such as basement_depth is a fact about the bore.
        if (roles.Mentions(Role.IntervalTop))
            roles.ProposeLike(Role.IntervalBottom, BottomName());

        roles.ProposeNamed(
            Role.Lithology,
            "rocksymbol",
            "lithology",
            "lith",
            "lith_code",
            "major_lithology",
            "majorlithcode",
            "rocktype",
            "rock_type",
            "material",
            "texture",
            "classification",
            "code"
        );
        roles.ProposeNamed(Role.Description, "drilldescr", "description", "lith_description", "totaldescr");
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

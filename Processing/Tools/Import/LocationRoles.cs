using System.Text.RegularExpressions;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>What other programs call the columns that say where and when a row was measured.</summary>
internal static partial class LocationRoles
{
    public static string[] All =>
        [Role.Easting, Role.Northing, Role.Line, Role.Fiducial, Role.Flight, Role.Date, Role.Elevation];

    /// <summary>Proposes the two coordinates.</summary>
    /// <param name="crs">Decides between projected ones and degrees. Null takes either, the projected first.</param>
    public static void ProposePosition(RoleMap roles, CoordinateSystem? crs)
    {
        if (crs is null || !crs.IsGeographic)
            ProposeProjected(roles);
        if (crs is null || crs.IsGeographic)
            ProposeDegrees(roles);
    }

    /// <summary>Proposes the position, line and fiducial of any located values.</summary>
    public static void ProposeForPoints(RoleMap roles, CoordinateSystem? crs)
    {
        ProposePosition(roles, crs);
        roles.ProposeNamed(Role.Line, "line", "line_no", "line_number", "fltline", "flightline", "line_id");
        roles.ProposeNamed(Role.Fiducial, "fiducial", "fid");
    }

    /// <summary>
    /// Proposes the flight, date and elevation too, which have a meaning only for surveys and models.
    /// </summary>
    public static void ProposeForSoundings(RoleMap roles, CoordinateSystem? crs)
    {
        ProposeForPoints(roles, crs);
        roles.ProposeNamed(Role.Fiducial, "record");
        roles.ProposeNamed(Role.Flight, "flight", "flight_no", "flight_number", "flt");
        roles.ProposeNamed(Role.Date, "date");
        roles.ProposeNamed(
            Role.Elevation,
            "elevation",
            "dtm",
            "dem",
            "ground_elevation",
            "ground_elevation_lidar_aem_merged",
            "ground_elevation_aem",
            "elevation_laser",
            "topo",
            "topography",
            "dtmlev"
        );
    }

    /// <summary>The positions of the columns that are names, though they may look like numbers.</summary>
    public static int[] NameColumns(RoleMap roles)
    {
        RoleColumns?[] names = [roles.One(Role.Line), roles.One(Role.Flight), roles.One(Role.Date)];
        return [.. names.OfType<RoleColumns>().Select(column => column.First)];
    }

    private static void ProposeProjected(RoleMap roles)
    {
        roles.ProposeNamed(
            Role.Easting,
            "easting",
            "east",
            "emloop_easting",
            "utmx",
            "xutm",
            "utme",
            "utm_easting",
            "mga_east",
            "east_mga",
            "x",
            "e"
        );
        roles.ProposeNamed(
            Role.Northing,
            "northing",
            "north",
            "emloop_northing",
            "utmy",
            "yutm",
            "utmn",
            "utm_northing",
            "mga_north",
            "north_mga",
            "y",
            "n"
        );
        roles.ProposeLike(Role.Easting, EastingName());
        roles.ProposeLike(Role.Northing, NorthingName());
    }

    private static void ProposeDegrees(RoleMap roles)
    {
        roles.ProposeNamed(
            Role.Easting,
            "longitude",
            "lon",
            "long",
            "emloop_longitude",
            "gda94lon",
            "gda94long",
            "lon_wgs84_dd",
            "x",
            "easting",
            "east"
        );
        roles.ProposeNamed(
            Role.Northing,
            "latitude",
            "lat",
            "emloop_latitude",
            "gda94lat",
            "lat_wgs84_dd",
            "y",
            "northing",
            "north"
        );
    }

    // Such as East_MGA55, but not X_Primary or the other channels of an X coil.
    [GeneratedRegex(@"^(easting|east|e|x)[_ ](?!primary|sferic|low|power|vlf|geofact)", RegexOptions.IgnoreCase)]
    private static partial Regex EastingName();

    [GeneratedRegex(@"^(northing|north|n|y)[_ ]", RegexOptions.IgnoreCase)]
    private static partial Regex NorthingName();
}

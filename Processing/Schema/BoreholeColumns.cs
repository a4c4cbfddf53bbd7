using GisAem.GeoEngine.Boreholes;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// The columns of bores: of their collars, and of the tables of lithology and log samples beside them.
/// </summary>
internal static class BoreholeColumns
{
    // What the column elevation_source holds.
    public const string ElevationFromFile = "file";
    public const string ElevationFromTerrain = "terrain";
    public const string ElevationFromSounding = "sounding";

    /// <summary>The key that joins the tables to the collars.</summary>
    public static readonly Column Id = NewColumn.Text("borehole_id");

    /// <summary>The elevation of the collar.</summary>
    public static readonly Column Elevation = SoundingColumns.Elevation;

    public static readonly Column ElevationSource = NewColumn.Text("elevation_source");

    /// <summary>The depth that the file states, or else that of the bottom of the bore's last interval.</summary>
    public static readonly Column DrilledDepth = NewColumn.Real("depth", Units.Metres);

    /// <summary>How many intervals of lithology a bore has.</summary>
    public static readonly Column Intervals = NewColumn.Whole("intervals");

    /// <summary>The <see cref="LithologyGroup"/> of which a bore has the most metres.</summary>
    public static readonly Column MainLithology = NewColumn.Text("main_lithology");

    /// <summary>How a bore was drilled, in the code of its database.</summary>
    public static readonly Column Method = NewColumn.Text("method");

    /// <summary>A rated bore's group, from 1, the best, to 4.</summary>
    public static readonly Column Quality = NewColumn.Whole("quality");

    /// <summary>The standard deviation of a rated bore's clay fractions.</summary>
    public static readonly Column Uncertainty = NewColumn.Real("uncertainty");

    // An interval of lithology, by depth.
    public static readonly Column Top = NewColumn.Real("top", Units.Metres);
    public static readonly Column Bottom = NewColumn.Real("bottom", Units.Metres);
    public static readonly Column Lithology = NewColumn.Text("lithology");
    public static readonly Column Description = NewColumn.Text("description");

    /// <summary>The <see cref="LithologyGroup"/> of an interval.</summary>
    public static readonly Column Category = NewColumn.Text("category");

    /// <summary>That group's colour, as #rrggbb.</summary>
    public static readonly Column Colour = NewColumn.Text("colour");

    // A sample of a log.
    public static readonly Column Depth = NewColumn.Real("depth", Units.Metres);
    public static readonly Column Conductivity = NewColumn.Real("conductivity", Units.SiemensPerMetre);

    /// <summary>How many samples a log has.</summary>
    public static readonly Column Samples = NewColumn.Whole("samples");

    /// <summary>How many of a log's readings were left out for not being above zero.</summary>
    public static readonly Column Dropped = NewColumn.Whole("dropped");

    /// <summary>The name of the curve that a log was read from.</summary>
    public static readonly Column Curve = NewColumn.Text("curve");

    /// <summary>The name of the file that a log, or a row that was left out, came from.</summary>
    public static readonly Column File = NewColumn.Text("file");

    // A row that was left out: where it is in that file, and what is wrong with it.
    public static readonly Column LineInFile = NewColumn.Whole("line");
    public static readonly Column Reason = NewColumn.Text("reason");
}

using GisAem.GeoEngine.Electromagnetics;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// Where and when a sounding was flown. Surveys have these columns, and what is made from them keeps them.
/// </summary>
internal static class SoundingColumns
{
    public static readonly Column Line = NewColumn.Text("line");
    public static readonly Column Fiducial = NewColumn.Real("fiducial");
    public static readonly Column Flight = NewColumn.Text("flight");
    public static readonly Column Date = NewColumn.Text("date");

    /// <summary>The elevation of the ground.</summary>
    public static readonly Column Elevation = NewColumn.Real("elevation", Units.Metres);

    /// <summary>The transmitter's height above the ground.</summary>
    public static readonly Column Height = Geometry(GeometryElement.TxHeight);

    /// <summary>The separation along the line that the contractor derived from the primary field.</summary>
    public static readonly Column PrimaryDx = NewColumn.Real("primary_dx", Units.Metres);

    /// <summary>The vertical separation, likewise. From the two, the primary field can be rebuilt.</summary>
    public static readonly Column PrimaryDz = NewColumn.Real("primary_dz", Units.Metres);

    /// <summary>The in-phase data of a frequency-domain system, by coil pair.</summary>
    public static readonly ColumnArray InPhase = new("ip", Units.Ppm);

    /// <summary>Its quadrature data.</summary>
    public static readonly ColumnArray Quadrature = new("q", Units.Ppm);

    /// <summary>The column of one element of the system's position and attitude, such as txrx_dx.</summary>
    public static Column Geometry(GeometryElement element) =>
        NewColumn.Real(
            SoundingGeometry.NameOf(element),
            SoundingGeometry.IsAngle(element) ? Units.Degrees : Units.Metres
        );
}

using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The table of a variogram, with a row for each bin, and the properties that keep its model.</summary>
internal static class VariogramColumns
{
    /// <summary>Starts the <see cref="FieldProperty"/> if the variogram is of the field's logarithm.</summary>
    public const string LogarithmPrefix = "log10 ";

    /// <summary>Null where pairs in all directions were taken together.</summary>
    public static readonly Column Azimuth = NewColumn.Real("azimuth", Units.Degrees);

    public static readonly Column Pairs = NewColumn.Whole("pairs");
    public static readonly Column Distance = NewColumn.Real("distance", Units.Metres);
    public static readonly Column Semivariance = NewColumn.Real("semivariance");

    /// <summary>The model's semivariance at the bin.</summary>
    public static readonly Column Fitted = NewColumn.Real("fitted");

    public static readonly LayerProperty FieldProperty = new("field");
    public static readonly LayerProperty ShapeProperty = new("model");
    public static readonly LayerProperty NuggetProperty = new("nugget");
    public static readonly LayerProperty SillProperty = new("sill");
    public static readonly LayerProperty RangeProperty = new("range");
    public static readonly LayerProperty AzimuthProperty = new("azimuth");
    public static readonly LayerProperty AnisotropyProperty = new("anisotropy");
}

namespace GisAem.Processing.Schema;

/// <summary>Units as they are stored with columns and grids.</summary>
internal static class Units
{
    public const string Metres = "m";
    public const string Degrees = "degrees";
    public const string Hertz = "Hz";
    public const string Siemens = "S";
    public const string SiemensPerMetre = "S/m";
    public const string OhmMetres = "Ω·m";

    /// <summary>Parts per million of the primary field.</summary>
    public const string Ppm = "ppm";

    /// <summary>The unit of a base-10 logarithm: one decade is a factor of ten.</summary>
    public const string Decades = "decades";

    public const string DecadesSquared = "decades²";
}

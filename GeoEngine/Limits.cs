namespace GisAem.GeoEngine;

/// <summary>Sizes, well above real use, past which input is refused at once.</summary>
internal static class Limits
{
    /// <summary>The most layers in one model of the earth.</summary>
    public static int Layers => 200;

    /// <summary>Time windows, or the coil pairs of a frequency-domain system.</summary>
    public static int WindowsPerSystem => 200;

    /// <summary>Corners in the table of a transmitter's current.</summary>
    public static int WaveformPoints => 100_000;

    /// <summary>A system's digitising frequency over its base frequency.</summary>
    public static int SamplesPerPeriod => 2_000_000;

    /// <summary>The most cells in one grid.</summary>
    public static int GridCells => 16_000_000;

    /// <summary>Bins of distance in an experimental variogram.</summary>
    public static int VariogramBins => 2_000;

    /// <summary>Points that one estimate may use.</summary>
    public static int KrigingNeighbours => 3_000;

    /// <summary>The most columns in one table.</summary>
    public static int Columns => 1_900;

    /// <summary>The most columns in a PostgreSQL layer, whose rows must fit a page of 8 kB.</summary>
    public static int DatabaseColumns => 950;

    /// <summary>Characters in one line of a text file.</summary>
    public static int LineLength => 1_000_000;

    /// <summary>Bytes in a file that is read whole: a system, a column definition or a workflow.</summary>
    public static int SettingsFileSize => 16_000_000;
}

namespace GisAem.GeoEngine;

/// <summary>Sizes, well above real use, past which input is refused at once.</summary>
internal static class Limits
{
    public static int Layers => 200;

    public static int WindowsPerSystem => 200;

    public static int WaveformPoints => 100_000;

    public static int SamplesPerPeriod => 2_000_000;

    public static int GridCells => 16_000_000;

    public static int VariogramBins => 2_000;

    public static int KrigingNeighbours => 3_000;

    public static int Columns => 1_900;

    /// <summary>In a PostgreSQL layer, whose rows must fit a page of 8 kB.</summary>
    public static int DatabaseColumns => 950;

    public static int LineLength => 1_000_000;

    /// <summary>Bytes in a file that is read whole: a system, a column definition or a workflow.</summary>
    public static int SettingsFileSize => 16_000_000;
}

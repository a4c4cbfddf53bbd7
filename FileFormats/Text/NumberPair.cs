namespace GisAem.FileFormats.Text;

/// <summary>A row of a two-column table in a settings file, such as a time and a current.</summary>
internal readonly record struct NumberPair(double First, double Second);

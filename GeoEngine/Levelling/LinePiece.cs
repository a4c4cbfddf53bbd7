namespace GisAem.GeoEngine.Levelling;

/// <summary>The points of one flight line that lie within one strip.</summary>
/// <param name="Line">Its place among the lines of its family.</param>
/// <param name="Strip">A whole number: how many strip widths along the family's axis the strip starts.</param>
/// <param name="Across">Metres to the left of the axis, on average.</param>
internal sealed record LinePiece(int Line, double Strip, double Across, int[] Indices);

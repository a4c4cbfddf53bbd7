namespace GisAem.GeoEngine.Levelling;

/// <summary>How far one piece of a line stands out from the lines beside it, in the field's units.</summary>
internal readonly record struct Stripe(LinePiece Piece, double Size);

/// <summary>The lines that cross one strip with no wide gap between them, with their filter.</summary>
/// <param name="pieces">In order across the lines.</param>
/// <param name="width">Of the strip, in metres.</param>
/// <param name="cutoff">Metres: shorter wavelengths across the lines count as stripes.</param>
internal sealed class StripBlock(LineFamily family, LinePiece[] pieces, double width, double cutoff)
{
    /// <summary>The variance of position, in strip widths squared, below which a piece shows no slope.</summary>
    private const double LeastSpread = 0.01;

    private readonly StripeFilter _filter = new(
        Array.ConvertAll(pieces, piece => piece.Across),
        family.Spacing,
        cutoff
    );

    /// <summary>A field's stripe on each of the pieces. Several threads may ask at once.</summary>
    public IEnumerable<Stripe> Stripes(double[] field)
    {
        double[] values = Array.ConvertAll(pieces, piece => ValueAtMiddle(piece, field));
        return pieces.Zip(_filter.Stripes(values), (piece, size) => new Stripe(piece, size));
    }

    /// <summary>
    /// The straight line through a piece's values, read at the middle of the strip, so that a piece which stops short
    /// of it shows no false step on a slope.
    /// </summary>
    private double ValueAtMiddle(LinePiece piece, double[] field)
    {
        double count = piece.Indices.Length;
        double meanOffset = 0;
        double meanValue = 0;
        double meanSquare = 0;
        double meanProduct = 0;
        foreach (int point in piece.Indices)
        {
            double offset = family.Along(point) / width - piece.Strip - 0.5;
            meanOffset += offset / count;
            meanValue += field[point] / count;
            meanSquare += offset * offset / count;
            meanProduct += offset * field[point] / count;
        }

        double variance = meanSquare - meanOffset * meanOffset;
        double covariance = meanProduct - meanOffset * meanValue;
        return variance > LeastSpread ? meanValue - meanOffset * covariance / variance : meanValue;
    }
}

namespace GisAem.FileFormats.Text;

/// <summary>How a cell is written. The flags of a column's cells together decide its type and decimal mark.</summary>
[Flags]
internal enum NumberShape
{
    /// <summary>Empty, or a word that means "no value".</summary>
    Missing = 0,

    Whole = 1,

    /// <summary>A number under either decimal mark, with the same value: 1e5.</summary>
    Either = 2,

    /// <summary>A number only if the decimal mark is a point: 1.5.</summary>
    DecimalPoint = 4,

    /// <summary>A number only if the decimal mark is a comma: 1,5.</summary>
    DecimalComma = 8,

    /// <summary>1.234, which is over a thousand where the decimal mark is a comma.</summary>
    DoubtfulPoint = 16,

    /// <summary>1,234, which is over a thousand where the decimal mark is a point.</summary>
    DoubtfulComma = 32,

    /// <summary>A whole number with a leading zero or too many digits: an identifier.</summary>
    Code = 64,

    /// <summary>No number at all.</summary>
    Words = 128,
}

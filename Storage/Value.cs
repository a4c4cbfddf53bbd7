using System.Globalization;
using System.Runtime.CompilerServices;

namespace GisAem.Storage;

/// <summary>
/// One cell of a layer: null, a whole number, a real number or text. NaN, infinity and null text all become null.
/// </summary>
internal readonly record struct Value
{
    private static readonly object WholeTag = new();
    private static readonly object RealTag = new();

    // Cells come by the million, so a number is not boxed: a tag says how to read its bits.
    private readonly object? _tagOrText;
    private readonly long _bits;

    private Value(object? tagOrText, long bits)
    {
        _tagOrText = tagOrText;
        _bits = bits;
    }

    public static Value Null => default;

    public bool IsNull => _tagOrText is null;

    /// <summary>Null for a null cell.</summary>
    public ColumnType? Type
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (IsNull)
                return null;
            if (_tagOrText == RealTag)
                return ColumnType.Real;
            return _tagOrText == WholeTag ? ColumnType.WholeNumber : ColumnType.Text;
        }
    }

    /// <summary>NaN for a null cell, or for text that is no number.</summary>
    public double Number
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_tagOrText == RealTag)
                return BitConverter.Int64BitsToDouble(_bits);
            return _tagOrText == WholeTag ? _bits : ParseOrNaN(_tagOrText as string);
        }
    }

    /// <summary>Exact for a whole number; any other loses its fraction.</summary>
    public long WholeNumber => _tagOrText == WholeTag ? _bits : (long)Number;

    /// <summary>Null for a null cell. Numbers are written so that they read back the same.</summary>
    public string? Text =>
        Type switch
        {
            ColumnType.Real => Number.ToString("R", CultureInfo.InvariantCulture),
            ColumnType.WholeNumber => _bits.ToString(CultureInfo.InvariantCulture),
            _ => _tagOrText as string,
        };

    // Adding zero turns −0 into 0, so that equal numbers have equal bits.
    public static implicit operator Value(double number) =>
        double.IsFinite(number) ? new Value(RealTag, BitConverter.DoubleToInt64Bits(number + 0.0)) : default;

    public static implicit operator Value(long number) => new(WholeTag, number);

    public static implicit operator Value(int number) => new(WholeTag, number);

    public static implicit operator Value(string? text) => new(text, bits: 0);

    /// <summary>The <see cref="Text"/>, or nothing for a null cell.</summary>
    public override string ToString() => Text ?? "";

    private static double ParseOrNaN(string? text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : double.NaN;
    }
}

using System.Globalization;
using System.Runtime.CompilerServices;

namespace GisAem.Storage;

internal enum ColumnType
{
    WholeNumber,
    Real,
    Text,
}

/// <summary>One cell of a layer: null, a whole number, a real number or text. NaN, infinity and null text all become null.</summary>
internal readonly record struct Value
{
    private static readonly object WholeTag = new(),
        RealTag = new();
    private readonly object? _tagOrText;
    private readonly long _bits;

    private Value(object? tagOrText, long bits) => (_tagOrText, _bits) = (tagOrText, bits);

    public static Value Null => default;

    public bool IsNull => _tagOrText is null;

    /// <summary>Null for a null cell.</summary>
    public ColumnType? Type
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            IsNull ? null
            : _tagOrText == RealTag ? ColumnType.Real
            : _tagOrText == WholeTag ? ColumnType.WholeNumber
            : ColumnType.Text;
    }

    /// <summary>NaN for a null cell, or for text that is no number.</summary>
    public double Number
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            _tagOrText == RealTag ? BitConverter.Int64BitsToDouble(_bits)
            : _tagOrText == WholeTag ? _bits
            : Parsed(_tagOrText as string);
    }

    public long WholeNumber => _tagOrText == WholeTag ? _bits : (long)Number;

    /// <summary>Null for a null cell. Numbers are written so that they read back the same.</summary>
    public string? Text =>
        Type switch
        {
            ColumnType.Real => Number.ToString("R", CultureInfo.InvariantCulture),
            ColumnType.WholeNumber => _bits.ToString(CultureInfo.InvariantCulture),
            _ => _tagOrText as string,
        };

    public static implicit operator Value(double number) =>
        double.IsFinite(number) ? new(RealTag, BitConverter.DoubleToInt64Bits(number + 0.0)) : default;

    public static implicit operator Value(long number) => new(WholeTag, number);

    public static implicit operator Value(int number) => new(WholeTag, number);

    public static implicit operator Value(string? text) => new(text, 0);

    public override string ToString() => Text ?? "";

    private static double Parsed(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed)
        && double.IsFinite(parsed)
            ? parsed
            : double.NaN;
}

namespace GisAem.Storage;

/// <summary>What a column or a cell holds: a 64-bit integer, a double, or text.</summary>
internal enum ColumnType
{
    WholeNumber,
    Real,
    Text,
}

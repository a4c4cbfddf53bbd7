using System.Runtime.CompilerServices;
using GisAem.FileFormats.Text;
using GisAem.Storage;

namespace GisAem.FileFormats.Delimited;

/// <summary>
/// Settles the decimal mark and the type of each column of a text table from the shapes of its cells.
/// </summary>
internal static class ColumnShapes
{
    private const NumberShape Points = NumberShape.DecimalPoint | NumberShape.DoubtfulPoint;
    private const NumberShape Commas = NumberShape.DecimalComma | NumberShape.DoubtfulComma;

    /// <summary>Adds the shape of each cell of a row to that of its column. It runs for every cell of a file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Cells cells, NumberShape[] shapes)
    {
        for (int column = 0; column < shapes.Length; column++)
        {
            NumberShape known = shapes[column];
            if (known.HasFlag(NumberShape.Words))
                continue;

            // One more plain number tells nothing new of a column that is known to have decimal points.
            bool hasPoints = known.HasFlag(NumberShape.DecimalPoint);
            if (hasPoints && (cells.IsPlainDecimal(column) || Numbers.TryParseShort(cells[column], out _)))
                continue;

            shapes[column] |= NumberShapes.Of(cells[column]);
        }
    }

    /// <summary>For each column, whether its decimal mark is a comma; null where the file does not settle it.</summary>
    public static bool?[] DecimalCommas(NumberShape[] shapes, char delimiter)
    {
        NumberShape inFile = shapes
            .Where(shape => !shape.HasFlag(NumberShape.Words))
            .Aggregate(NumberShape.Missing, (all, shape) => all | shape);
        return [.. shapes.Select(shape => UsesDecimalComma(shape, inFile, delimiter))];
    }

    /// <summary>Whether any number of this shape has a point or a comma in it.</summary>
    public static bool HasMark(NumberShape shape) => (shape & (Points | Commas)) != 0;

    /// <summary>
    /// Whether cells of this shape are numbers under a decimal mark, or under none if it is unsettled.
    /// </summary>
    public static bool AreNumbers(NumberShape shape, bool? decimalComma)
    {
        NumberShape unreadable = decimalComma switch
        {
            true => NumberShape.DecimalPoint,
            false => NumberShape.DecimalComma,
            null => Points | Commas,
        };
        return (shape & (NumberShape.Words | unreadable)) == 0;
    }

    /// <summary>Text unless all the cells are numbers; identifiers such as 007 are text too.</summary>
    public static ColumnType TypeOf(NumberShape shape, bool? decimalComma)
    {
        bool areIdentifiers = shape is NumberShape.Code or (NumberShape.Code | NumberShape.Whole);
        if (areIdentifiers || !AreNumbers(shape, decimalComma))
            return ColumnType.Text;
        return shape == NumberShape.Whole ? ColumnType.WholeNumber : ColumnType.Real;
    }

    /// <summary>A column's own cells speak first, then the rest of the file, then the delimiter.</summary>
    private static bool? UsesDecimalComma(NumberShape column, NumberShape file, char delimiter)
    {
        if ((column & (NumberShape.DecimalPoint | NumberShape.DecimalComma)) != 0)
            return CertainMarkIsComma(column);
        if (!HasMark(column))
            return false;

        // Every mark of the column is doubtful, as in 1.234 or 1,234.
        bool? fileUsesComma = CertainMarkIsComma(file);
        if (!column.HasFlag(NumberShape.DoubtfulComma))
            return fileUsesComma == true ? null : false;
        if (fileUsesComma is not null)
            return fileUsesComma;

        // Spreadsheets separate values by semicolons where the comma is the decimal mark.
        return delimiter == ';' && (file & Points) == 0 ? true : null;
    }

    /// <summary>Null if the cells that leave no doubt show both marks, or if there are none.</summary>
    private static bool? CertainMarkIsComma(NumberShape shape)
    {
        bool hasPoint = shape.HasFlag(NumberShape.DecimalPoint);
        bool hasComma = shape.HasFlag(NumberShape.DecimalComma);
        return hasPoint == hasComma ? null : hasComma;
    }
}

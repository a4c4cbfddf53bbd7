using GisAem.FileFormats.Tables;
using GisAem.Processing.Layers;

namespace GisAem.Processing.Tools.Import;

/// <summary>A column of lengths that a file may lack, read in metres.</summary>
/// <param name="Columns">Null if the file lacks it.</param>
internal sealed record LengthColumn(RoleColumns? Columns, double MetresPerUnit)
{
    public const double MetresPerFoot = 0.3048;

    /// <summary>Finds the column's unit, and tells the user if that is feet.</summary>
    public static LengthColumn Of(SourceTable table, RoleColumns? columns, IMessages messages) =>
        new(columns, columns is null ? 1 : UnitOf(table, columns, messages));

    /// <summary>
    /// Metres in one unit of some columns. All but feet are taken for metres; the user is told of feet.
    /// </summary>
    public static double UnitOf(SourceTable table, RoleColumns columns, IMessages messages)
    {
        bool statesFeet = table.Columns[columns.First].Unit?.ToUpperInvariant() is "F" or "FT" or "FEET" or "FOOT";
        bool isNamedForFeet = columns.Name.EndsWith("_ft", StringComparison.OrdinalIgnoreCase);
        if (!statesFeet && !isNamedForFeet)
            return 1;

        messages.Note($"Converted {columns.Name} from feet to metres.");
        return MetresPerFoot;
    }

    /// <summary>A row's length in metres; NaN if it has none.</summary>
    public double Read(SourceTable table, SourceRow row) =>
        Columns is null ? double.NaN : MetresPerUnit * Columns.Number(table, row);
}

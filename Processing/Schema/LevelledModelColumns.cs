namespace GisAem.Processing.Schema;

/// <summary>The columns by which micro-levelled models are told from others.</summary>
internal static class LevelledModelColumns
{
    /// <summary>
    /// The <see cref="MapColumns.Correction"/> of each layer's conductivity: correction_cond_01 and so on.
    /// </summary>
    public static readonly ColumnArray Corrections = new(
        MapColumns.Correction(NewColumn.Real(ModelColumns.Conductivity.Stem), logarithmic: true).Name,
        Units.Decades
    );
}

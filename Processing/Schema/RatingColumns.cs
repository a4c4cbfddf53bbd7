using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns that bores are rated by, those that a rating adds, and those of the table of scores.</summary>
internal static class RatingColumns
{
    // How and why a bore was made and surveyed. Bores from Denmark's Jupiter database have these, mostly by its own
    // names.
    public static readonly Column PositionMethod = NewColumn.Text("locatmetho");
    public static readonly Column ElevationMethod = NewColumn.Text("elevametho");
    public static readonly Column Purpose = NewColumn.Text("purpose");
    public static readonly Column Driller = NewColumn.Text("driller");
    public static readonly Column Samples = NewColumn.Whole("numofsampl");

    /// <summary>A bore's points on all the criteria.</summary>
    public static readonly Column Total = NewColumn.Real("score");

    public static readonly Column SampleDensity = NewColumn.Real("sample_density", "in 10 m");

    // A row of the table of scores, which users edit.
    public static readonly Column Criterion = NewColumn.Text("criterion");
    public static readonly Column Code = NewColumn.Text("code");
    public static readonly Column Points = NewColumn.Real("points");
}

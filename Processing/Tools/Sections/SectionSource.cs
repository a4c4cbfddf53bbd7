using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Plotting;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Sections;

/// <summary>What sections are cut from, and how its values are coloured.</summary>
internal abstract class SectionSource
{
    public required string Title { get; init; }

    public required Column Quantity { get; init; }

    public required ColourScale Scale { get; init; }

    public required CoordinateSystem? Crs { get; init; }

    /// <summary>Values are the numbers of this many classes; zero for a continuous quantity.</summary>
    public int Classes { get; init; }

    public IReadOnlyList<BoreColumn> Bores { get; set; } = [];

    public Dictionary<Colour, string> BoreLabels { get; } = [];

    /// <summary>Metres from the section.</summary>
    public double BoreReach { get; set; } = 200;

    /// <summary>The distance between neighbouring sections of <see cref="OwnPaths"/>; NaN for a single one.</summary>
    public abstract double Spacing { get; }

    public abstract int Layers { get; }

    /// <summary>Where sections go when no lines are drawn.</summary>
    public abstract SectionPath[] OwnPaths { get; }

    public double NarrowestColumn { get; set; }

    public Section Cut(SectionPath path, int mostColumns) =>
        CutInto(path, (int)Math.Clamp(path.Length / NarrowestColumn, 2, mostColumns));

    public Colour ColourOf(double value) => Classes > 0 ? Colour.OfClass((int)value) : Scale.At(value);

    public void AddLegend(Chart chart)
    {
        if (Classes == 0)
            chart.ColourBar(Scale, Quantity.Unit);
        for (int number = 1; number <= Classes; number++)
            chart.Line([(-1e9, 0)], Colour.OfClass(number), $"{Quantity.Name} {number}", 8);
    }

    protected abstract Section CutInto(SectionPath path, int mostColumns);
}

using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns of sections on the map: of their cells, and of the lines that are drawn with them.</summary>
internal static class SectionColumns
{
    // What the column "shows" holds.
    public const string PathTrace = "path";
    public const string GroundTrace = "ground";
    public const string DepthOfInvestigationTrace = "doi";
    public const string BasementTrace = "basement";

    /// <summary>The section's name.</summary>
    public static readonly Column Section = NewColumn.Text("section");

    /// <summary>What a line traces.</summary>
    public static readonly Column Shows = NewColumn.Text("shows");

    /// <summary>Along the section, to the middle of a cell.</summary>
    public static readonly Column Distance = NewColumn.Real("distance", Units.Metres);

    // Elevations, or minus the depth where the ground's is not known.
    public static readonly Column Top = NewColumn.Real("top", Units.Metres);
    public static readonly Column Bottom = NewColumn.Real("bottom", Units.Metres);

    public static readonly Column Conductivity = NewColumn.Real("conductivity", Units.SiemensPerMetre);
    public static readonly Column Resistivity = NewColumn.Real("resistivity", Units.OhmMetres);

    /// <summary>Of posteriors: from 0 where only the prior speaks to 1 where the data decide.</summary>
    public static readonly Column Certainty = NewColumn.Real("certainty");

    /// <summary>The value of a cell that was cut from a stack, named after what the stack holds.</summary>
    public static Column OfStack(string quantity, string? unit) => NewColumn.Real(quantity.Replace('-', '_'), unit);
}

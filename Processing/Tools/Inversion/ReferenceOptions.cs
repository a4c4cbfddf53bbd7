using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that give each sounding its reference model and geometry.</summary>
internal static class ReferenceOptions
{
    public static readonly Option<string?> Conductivity = Option.Text(
        "reference",
        "The conductivity that models start from and are drawn to: a number, a column, "
            + "the stem of a column for each layer, or a grid. "
            + $"By default they start from their best half-space, and are drawn to {InversionDefaults.Reference}."
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Advanced = true,
    };

    public static readonly Option<Assignment[]> Geometry = Option.Assignments(
        "reference-geometry",
        "Where a solved element starts and is drawn to, as txrx_dx=SOURCE, with a number, a column or a grid. "
            + "By default the survey's own value.",
        "ELEMENT=SOURCE"
    ) with
    {
        Advanced = true,
    };

    /// <summary>Reads the two options, for a tool that declares both.</summary>
    public static ReferenceSettings Bind(Arguments arguments)
    {
        ElementReference[] geometry = Array.ConvertAll(arguments.Get(Geometry), given => new ElementReference(
            SystemOptions.Element(Geometry, given.Name),
            given.Value
        ));
        return new ReferenceSettings(arguments.Get(Conductivity), geometry);
    }
}

/// <summary>The references that the user gives. Each is a number, a column of the survey, or a grid.</summary>
internal sealed record ReferenceSettings(string? Conductivity, ElementReference[] Geometry)
{
    public bool IsEmpty => Conductivity is null && Geometry.Length == 0;
}

/// <summary>Where the reference for one element of the geometry comes from.</summary>
internal sealed record ElementReference(GeometryElement Element, string Source);

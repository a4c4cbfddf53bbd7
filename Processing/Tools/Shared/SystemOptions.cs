using GisAem.FileFormats;
using GisAem.FileFormats.Systems;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Tools.Shared;

/// <summary>The options that say which instrument flew a survey, and how it was held.</summary>
internal static class SystemOptions
{
    public static readonly Option<string[]> System = Option.Texts(
        "system",
        "The instrument: a GA-AEM .stm, an Aarhus .gex or a TOML file, or a built-in name. "
            + "Repeat it for low and high moment.",
        ParameterKind.System
    ) with
    {
        Choices = SystemFiles.BuiltInNames,
    };

    /// <summary>The option --system, for a tool whose input usually remembers its system.</summary>
    public static readonly Option<string[]> OtherSystem = System with { Advanced = true };

    public static readonly Option<Accuracy> Accuracy = Option.Choice<Accuracy>(
        "accuracy",
        "Forward modelling to about 0.1%, or to about 1e-6 and thousands of times slower."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<Dictionary<GeometryElement, double>> Geometry = new(
        "geometry",
        ParameterKind.Text,
        "A fixed value for geometry that has no column, such as txrx_dx=-13.35. Separate several with commas.",
        ReadGeometry
    )
    {
        Repeatable = true,
    };

    /// <summary>The element of the geometry that a user named in an option. Refuses any other name.</summary>
    public static GeometryElement Element(Parameter parameter, string name) =>
        SoundingGeometry.Find(name)
        ?? throw new InputException(
            $"{parameter.Label}: '{name}' is no geometry element. {Spelling.Hint(name, SoundingGeometry.Names)}"
        );

    /// <summary>Warns if the fast forward model is to be used past the conductivity that it is tested for.</summary>
    /// <param name="highest">S/m.</param>
    public static void WarnIfPastFast(IMessages messages, Accuracy accuracy, double highest)
    {
        const double HighestTested = 100;
        if (accuracy == GeoEngine.Electromagnetics.Accuracy.Accurate || highest <= HighestTested)
            return;
        messages.Warn(
            $"Over ground of more than {HighestTested} S/m, the fast forward model may be several per cent out. "
                + "Use --accuracy accurate there."
        );
    }

    // An element that is given twice takes its last value.
    private static Dictionary<GeometryElement, double> ReadGeometry(GivenText given)
    {
        Dictionary<GeometryElement, double> values = [];
        foreach (string item in given.Texts.SelectMany(text => text.Split(',')))
        {
            Assignment assignment = given.Parameter.ParseAssignment(item, "NAME=NUMBER");
            values[Element(given.Parameter, assignment.Name)] = given.Parameter.ParseNumber(assignment.Value);
        }
        return values;
    }
}

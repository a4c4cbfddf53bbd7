using GisAem.Processing.Parameters;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Whether a field is worked on as it is, or as its logarithm.</summary>
internal enum ValueScale
{
    Auto,
    Linear,
    Log,
}

/// <summary>The options that choose the columns to map.</summary>
internal static class FieldOptions
{
    public static readonly Option<string[]> Field = Option.Texts(
        "field",
        "The column. Repeat it for several, or give an array's stem, such as cond, for all its members.",
        ParameterKind.Field
    ) with
    {
        Required = true,
        Of = "input",
    };

    /// <summary>The option --field, for a tool that takes a single column.</summary>
    public static readonly Option<string[]> OneField = Field with { Repeatable = false, Help = "The column." };

    public static readonly Option<ValueScale> Scale = Option.Choice<ValueScale>(
        "scale",
        "Work on the values or on their logarithm; results are in the column's own unit either way. "
            + "Auto takes the logarithm of conductivity and resistivity in our own layers."
    ) with
    {
        Advanced = true,
    };

    /// <summary>Reads --field, --scale and --keep-flagged, for a tool that declares them.</summary>
    public static FieldSettings Bind(Arguments arguments) =>
        new(arguments.Get(Field), arguments.Get(Scale), arguments.Get(MappedModels.KeepFlaggedOption));
}

/// <summary>The columns to map.</summary>
/// <param name="Names">Each is a column, the stem of an array, or several of those separated by commas.</param>
internal sealed record FieldSettings(string[] Names, ValueScale Scale, bool KeepFlagged);

using GisAem.Processing.Parameters;

namespace GisAem.Processing.Running;

/// <summary>The phrases that help and the reference page share, made from the declarations.</summary>
internal static class OptionWording
{
    /// <summary>The heading of a group of tools.</summary>
    public static string GroupTitle(ToolGroup group) =>
        group == ToolGroup.ClayFraction ? "Clay fraction" : group.ToString();

    /// <summary>The shortest command that runs a tool, such as "gisaem list WORKSPACE [options]".</summary>
    public static string Usage(ToolDeclaration tool)
    {
        IEnumerable<string> required = tool.Parameters.Where(parameter => parameter.Required).Select(Synopsis);
        return string.Join(' ', ["gisaem", tool.Id, .. required, "[options]"]);
    }

    /// <summary>How an option is typed, such as "--cell N" or "FILES...".</summary>
    public static string Synopsis(Parameter parameter)
    {
        if (parameter.Positional)
            return parameter.Repeatable ? parameter.Label + "..." : parameter.Label;
        return parameter.Kind == ParameterKind.Flag
            ? parameter.Label
            : $"{parameter.Label} {Placeholder(parameter.Kind)}";
    }

    /// <summary>An option's help, followed by its choices, unit, bounds and default in brackets.</summary>
    public static string Explanation(Parameter parameter)
    {
        List<string> facts = [];
        if (parameter.Choices.Count > 0)
            facts.Add(string.Join(", ", parameter.Choices));
        if (parameter.Unit is not null)
            facts.Add(parameter.Unit);
        if (parameter.Bounds is not null)
            facts.Add(parameter.Bounds);
        if (parameter.Default is not null)
            facts.Add($"default {parameter.Default}");
        if (parameter is { Repeatable: true, Positional: false, Kind: ParameterKind.System or ParameterKind.Columns })
            facts.Add("repeatable");
        return facts.Count > 0 ? $"{parameter.Help} ({string.Join("; ", facts)})" : parameter.Help;
    }

    private static string Placeholder(ParameterKind kind) =>
        kind switch
        {
            ParameterKind.Number or ParameterKind.Integer => "N",
            ParameterKind.Numbers => "A,B,...",
            ParameterKind.Output or ParameterKind.Field or ParameterKind.System or ParameterKind.Choice => "NAME",
            ParameterKind.Source => "LAYER",
            ParameterKind.Columns => "ROLE=NAME",
            ParameterKind.Crs => "EPSG:N",
            ParameterKind.Extent => "W,S,E,N",
            ParameterKind.Expression => "SQL",
            ParameterKind.OutputFile => "FILE",
            _ => EnumWord.Of(kind).ToUpperInvariant(),
        };
}

using System.Text;
using System.Text.Json.Nodes;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Running;

/// <summary>
/// Every tool and option, as <c>describe</c> prints them: for people in Markdown, and for programs in JSON.
/// </summary>
internal static class ToolReference
{
    /// <summary>The reference page.</summary>
    public static string Markdown()
    {
        StringBuilder page = new("# Tool reference\n\n");
        page.Append("Made by `gisaem describe --format markdown`. ");
        page.Append("Every tool also takes `--overwrite`, `--threads N`, `--json` and `--quiet`.\n");
        foreach (ToolDeclaration tool in ToolCatalogue.Declarations)
        {
            page.Append("\n## ").Append(tool.Id).Append("\n\n");
            page.Append(tool.Help).Append("\n\n");
            page.Append("    ").Append(OptionWording.Usage(tool)).Append("\n\n");
            page.Append("| Option | Meaning |\n|---|---|\n");
            foreach (Parameter option in tool.Options.OrderBy(option => option.Advanced))
                page.Append(TableRow(option));
        }
        return page.ToString();
    }

    /// <summary>What the QGIS plugin builds its dialogs from. Its keys are released.</summary>
    public static JsonArray Json() => [.. ToolCatalogue.Declarations.Select(Describe)];

    private static string TableRow(Parameter option)
    {
        string meaning = OptionWording.Explanation(option).Replace("|", "\\|", StringComparison.Ordinal);
        string mark = option.Advanced ? " *Advanced.*" : "";
        return $"| `{OptionWording.Synopsis(option)}` | {meaning}{mark} |\n";
    }

    private static JsonObject Describe(ToolDeclaration tool) =>
        new()
        {
            ["id"] = tool.Id,
            ["title"] = tool.Title,
            ["group"] = OptionWording.GroupTitle(tool.Group),
            ["help"] = tool.Help,
            ["parameters"] = new JsonArray([.. tool.Parameters.Select(Describe)]),
        };

    private static JsonObject Describe(Parameter parameter) =>
        new()
        {
            ["name"] = parameter.Name,
            ["type"] = EnumWord.Of(parameter.Kind),
            ["help"] = parameter.Help,
            ["unit"] = parameter.Unit,
            ["default"] = DefaultOf(parameter),
            ["minimum"] = parameter.Minimum,
            ["maximum"] = parameter.Maximum,
            ["choices"] = Summary.Strings(parameter.Choices),
            ["required"] = parameter.Required,
            ["repeatable"] = parameter.Repeatable,
            ["positional"] = parameter.Positional,
            ["advanced"] = parameter.Advanced,
            ["shape"] = parameter.Shape is { } shape ? EnumWord.Of(shape) : null,
            ["of"] = parameter.Of,
        };

    private static JsonNode? DefaultOf(Parameter parameter)
    {
        bool isNumber = parameter.Kind is ParameterKind.Number or ParameterKind.Integer;
        return isNumber && parameter.Default is not null ? JsonNode.Parse(parameter.Default) : parameter.Default;
    }
}

using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Running;

/// <summary>The tools' declarations, told as help text, as JSON and as the reference page.</summary>
internal static class Reference
{
    private const int Width = 110;

    public static string Version => typeof(Tool).Assembly.GetName().Version!.ToString(3);

    public static string GroupTitle(ToolGroup group) =>
        group == ToolGroup.ClayFraction ? "Clay fraction" : group.ToString();

    public static string Overview()
    {
        StringBuilder text = new(
            $"GisAem {Version}: airborne electromagnetic surveys, from the contractor's files to layers in QGIS.\n\n"
                + "Usage: gisaem TOOL WORKSPACE [FILE...] --input LAYER --output LAYER [options]\n"
        );
        foreach (var group in Tool.All.GroupBy(tool => tool.Group))
        {
            text.Append('\n')
                .Append(GroupTitle(group.Key))
                .Append('\n')
                .AppendJoin("", group.Select(tool => Hanging($"  {tool.Id}", 24, tool.Summary)));
        }
        return text.Append("\nTry 'gisaem demo demo', or 'gisaem TOOL --help' for a tool's options.\n").ToString();
    }

    public static string Help(Tool tool)
    {
        StringBuilder text = new($"{Hanging("", 0, tool.Help)}\nUsage: {Usage(tool)}\n");
        foreach (var group in tool.Parameters.GroupBy(parameter => parameter.Advanced).OrderBy(group => group.Key))
        {
            text.Append(group.Key ? "\nAdvanced\n" : "\n")
                .AppendJoin(
                    "",
                    group.Select(parameter => Hanging($"  {Synopsis(parameter)}", 32, Explanation(parameter)))
                );
        }
        return text.Append(Hanging("  --json", 32, "Print a summary as JSON."))
            .Append(Hanging("  --quiet", 32, "Print only warnings and errors."))
            .ToString();
    }

    public static string Markdown()
    {
        StringBuilder text = new(
            "# Tool reference\n\nMade by `gisaem describe --format markdown`. Every tool also takes `--overwrite`, `--threads N`, `--json` and `--quiet`.\n"
        );
        foreach (Tool tool in Tool.All)
        {
            text.Append("\n## ")
                .Append(tool.Id)
                .Append("\n\n")
                .Append(tool.Help)
                .Append("\n\n    ")
                .Append(Usage(tool))
                .Append("\n\n| Option | Meaning |\n|---|---|\n");
            text.AppendJoin(
                "",
                tool.Parameters.SkipLast(2)
                    .OrderBy(parameter => parameter.Advanced)
                    .Select(parameter =>
                        $"| `{Synopsis(parameter)}` | {Explanation(parameter).Replace("|", "\\|", StringComparison.Ordinal)}{(parameter.Advanced ? " *Advanced.*" : "")} |\n"
                    )
            );
        }
        return text.ToString();
    }

    public static JsonArray Json() =>
        [
            .. Tool.All.Select(tool => new JsonObject
            {
                ["id"] = tool.Id,
                ["title"] = tool.Title,
                ["group"] = GroupTitle(tool.Group),
                ["help"] = tool.Help,
                ["parameters"] = new JsonArray([.. tool.Parameters.Select(Describe)]),
            }),
        ];

    public static string Word<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    private static JsonObject Describe(Parameter p) =>
        new()
        {
            ["name"] = p.Name,
            ["type"] = Word(p.Kind),
            ["help"] = p.Help,
            ["unit"] = p.Unit,
            ["default"] =
                p.Default is not null && p.Kind is ParameterKind.Number or ParameterKind.Integer
                    ? JsonNode.Parse(p.Default)
                    : p.Default,
            ["minimum"] = p.Minimum,
            ["maximum"] = p.Maximum,
            ["choices"] = new JsonArray([.. p.Choices.Select(choice => (JsonNode)choice)]),
            ["required"] = p.Required,
            ["repeatable"] = p.Repeatable,
            ["positional"] = p.Positional,
            ["advanced"] = p.Advanced,
            ["shape"] = p.Shape is { } shape ? Word(shape) : null,
            ["of"] = p.Of,
        };

    private static string Usage(Tool tool) =>
        string.Join(
            ' ',
            ["gisaem", tool.Id, .. tool.Parameters.Where(parameter => parameter.Required).Select(Synopsis), "[options]"]
        );

    private static string Synopsis(Parameter p) =>
        p.Label
        + (
            p.Positional
                ? p.Repeatable
                    ? "..."
                    : ""
                : p.Kind switch
                {
                    ParameterKind.Flag => "",
                    ParameterKind.Number or ParameterKind.Integer => " N",
                    ParameterKind.Numbers => " A,B,...",
                    ParameterKind.Output or ParameterKind.Field or ParameterKind.System or ParameterKind.Choice =>
                        " NAME",
                    ParameterKind.Source => " LAYER",
                    ParameterKind.Columns => " ROLE=NAME",
                    ParameterKind.Crs => " EPSG:N",
                    ParameterKind.Extent => " W,S,E,N",
                    ParameterKind.Expression => " SQL",
                    ParameterKind.OutputFile => " FILE",
                    _ => " " + Word(p.Kind).ToUpperInvariant(),
                }
        );

    private static string Explanation(Parameter p)
    {
        string?[] facts =
        [
            p.Choices.Count > 0 ? string.Join(", ", p.Choices) : null,
            p.Unit,
            Option.Range(p) is { Length: > 0 } range ? range : null,
            p.Default is null ? null : $"default {p.Default}",
            p is { Repeatable: true, Positional: false, Kind: ParameterKind.System or ParameterKind.Columns }
                ? "repeatable"
                : null,
        ];
        return facts.Any(fact => fact is not null) ? $"{p.Help} ({string.Join("; ", facts.OfType<string>())})" : p.Help;
    }

    private static string Hanging(string head, int indent, string body)
    {
        List<string> lines = head.Length >= indent && indent > 0 ? [head, new(' ', indent)] : [head.PadRight(indent)];
        foreach (string word in body.Split(' '))
        {
            if (lines[^1].Length + word.Length > Width)
                lines.Add(new(' ', indent));
            lines[^1] += word + " ";
        }
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }
}

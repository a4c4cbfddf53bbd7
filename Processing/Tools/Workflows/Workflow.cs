using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>A workflow file, with every step checked against its tool's declaration before any runs.</summary>
internal static partial class Workflow
{
    private const string WorkspaceKey = "workspace",
        ToolKey = "tool";

    public static Arguments[] Read(string path, IEnumerable<(string Name, string Value)> changes)
    {
        TomlSection toml = TomlSection.Parse(TextFile.ReadAll(path), path);
        toml.Allow(WorkspaceKey, "variables", "step");
        TomlSection? declared = toml.Section("variables");
        Dictionary<string, string[]> variables = new(StringComparer.OrdinalIgnoreCase)
        {
            [WorkspaceKey] = toml.Texts(WorkspaceKey),
        };
        foreach (string name in declared?.Keys ?? [])
            variables[name] = declared!.Texts(name);
        foreach (var (name, value) in changes)
        {
            variables[
                variables.ContainsKey(name)
                    ? name
                    : throw new InputException(
                        $"--set: '{path}' has no variable '{name}'. {Spelling.Hint(name, variables.Keys)}"
                    )
            ] = [value];
        }
        variables[WorkspaceKey] = [.. variables[WorkspaceKey].SelectMany(text => Expand(text, variables))];

        TomlSection[] steps = toml.Sections("step");
        return steps.Length > 0
            ? [.. steps.Select(step => ReadStep(step, variables, Path.GetDirectoryName(path) ?? ""))]
            : throw new InputException($"'{path}' has no [[step]].");
    }

    private static Arguments ReadStep(TomlSection step, Dictionary<string, string[]> variables, string folder)
    {
        string id = step.Text(ToolKey) ?? throw step.Missing(ToolKey);
        try
        {
            Tool tool = Tool.Find(id.Trim());
            if (tool.Group == ToolGroup.Workflows)
                throw new InputException($"{tool.Id} cannot be a step of a workflow.");
            List<(string Name, string Value)> given =
            [
                .. step
                    .Keys.Where(key => Spelling.Plain(key) != ToolKey)
                    .SelectMany(key =>
                        step.Texts(key).SelectMany(text => Expand(text, variables)).Select(value => (key, value))
                    ),
            ];
            if (tool.Parameters.Contains(Common.Workspace) && !step.Has(WorkspaceKey))
            {
                given.Add(
                    (
                        WorkspaceKey,
                        variables[WorkspaceKey] is [var workspace]
                            ? workspace
                            : throw new InputException(
                                "no workspace is named. Put workspace = \"name.gpkg\" at the top of the file."
                            )
                    )
                );
            }
            return new(tool, given, folder);
        }
        catch (InputException error) when (!error.Message.StartsWith(step.Place, StringComparison.Ordinal))
        {
            throw new InputException($"{step.Place}: {error.Message}", error);
        }
    }

    /// <summary>A value that is one variable alone takes its whole list; inside other text, a list is joined by commas.</summary>
    private static string[] Expand(string text, Dictionary<string, string[]> variables)
    {
        string[] Lookup(Match use) =>
            variables.GetValueOrDefault(use.Groups[1].Value)
            ?? throw new InputException(
                $"there is no variable '{use.Groups[1].Value}'. {Spelling.Hint(use.Groups[1].Value, variables.Keys)}"
            );
        return Variable().Match(text) is { Success: true } whole && whole.Length == text.Length
            ? Lookup(whole)
            : [Variable().Replace(text, use => string.Join(',', Lookup(use)))];
    }

    [GeneratedRegex(@"\$\{([^{}]*)\}")]
    private static partial Regex Variable();
}

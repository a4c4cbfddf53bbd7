using GisAem.FileFormats;
using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>
/// Reads a workflow's TOML file. Every step is checked against its tool's declaration before any runs.
/// </summary>
internal static class WorkflowFile
{
    private const string WorkspaceKey = "workspace";
    private const string VariablesKey = "variables";
    private const string StepKey = "step";
    private const string ToolKey = "tool";

    /// <summary>The steps, in their order, with their paths relative to the file's folder.</summary>
    /// <param name="changes">New values for some of its variables, or for its workspace.</param>
    public static WorkflowStep[] Read(string path, IEnumerable<Assignment> changes)
    {
        TomlSection toml = TomlSection.Parse(TextFile.ReadAll(path), path);
        toml.Allow(WorkspaceKey, VariablesKey, StepKey);
        WorkflowVariables variables = ReadVariables(toml);
        foreach (var (name, value) in changes)
        {
            if (!variables.Has(name))
            {
                throw new InputException(
                    $"--set: '{path}' has no variable '{name}'. {Spelling.Hint(name, variables.Names)}"
                );
            }
            variables[name] = [value];
        }

        // The workspace is the one variable that may itself use others.
        variables[WorkspaceKey] = variables.Expand(variables[WorkspaceKey]);

        TomlSection[] steps = toml.Sections(StepKey);
        if (steps.Length == 0)
            throw new InputException($"'{path}' has no [[step]].");

        string folder = Path.GetDirectoryName(path) ?? "";
        return Array.ConvertAll(steps, step => ReadStep(step, variables, folder));
    }

    private static WorkflowVariables ReadVariables(TomlSection toml)
    {
        TomlSection? declared = toml.Section(VariablesKey);
        WorkflowVariables variables = new() { [WorkspaceKey] = toml.Texts(WorkspaceKey) };
        if (declared is null)
            return variables;

        foreach (string name in declared.Keys)
            variables[name] = declared.Texts(name);
        return variables;
    }

    // Every error names the step's place in the file, once.
    private static WorkflowStep ReadStep(TomlSection step, WorkflowVariables variables, string folder)
    {
        string id = step.Text(ToolKey) ?? throw step.Missing(ToolKey);
        try
        {
            Tool tool = ToolCatalogue.Find(id.Trim());
            ToolDeclaration declaration = tool.Declaration;
            if (declaration.Group == ToolGroup.Workflows)
                throw new InputException($"{declaration.Id} cannot be a step of a workflow.");

            List<Assignment> given = ReadOptions(step, variables);
            if (WorkflowStep.SharesWorkspace(declaration) && !step.Has(WorkspaceKey))
                given.Add(new Assignment(CommonOptions.Workspace.Name, RequireWorkspace(variables)));
            return new WorkflowStep(tool, new Arguments(declaration, given, folder));
        }
        catch (InputException error) when (!error.Message.StartsWith(step.Place, StringComparison.Ordinal))
        {
            throw new InputException($"{step.Place}: {error.Message}", error);
        }
    }

    // A list counts as an option that is given once for each of its items.
    private static List<Assignment> ReadOptions(TomlSection step, WorkflowVariables variables)
    {
        List<Assignment> given = [];
        foreach (string key in step.Keys.Where(key => Spelling.Plain(key) != ToolKey))
            given.AddRange(variables.Expand(step.Texts(key)).Select(value => new Assignment(key, value)));
        return given;
    }

    private static string RequireWorkspace(WorkflowVariables variables)
    {
        if (variables[WorkspaceKey] is not [string workspace])
            throw new InputException("no workspace is named. Put workspace = \"name.gpkg\" at the top of the file.");
        return workspace;
    }
}

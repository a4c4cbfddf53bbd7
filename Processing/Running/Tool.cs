using GisAem.GeoEngine;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Running;

/// <summary>
/// A tool, declared once. The command line, workflow checks, <c>describe</c>, the QGIS dialogs and the reference page all
/// come from this declaration. Subclasses are found by reflection, so a new tool is one new file.
/// </summary>
/// <param name="help">Its first sentence is the summary in lists.</param>
internal abstract class Tool(string id, string title, ToolGroup group, string help, params Parameter[] parameters)
{
    public static IReadOnlyList<Tool> All { get; } =
    [
        .. typeof(Tool)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Tool)) && !type.IsAbstract)
            .Select(type => (Tool)Activator.CreateInstance(type)!)
            .OrderBy(tool => tool.Group)
            .ThenBy(tool => tool.Id, StringComparer.Ordinal),
    ];

    public string Id => id;

    public string Title => title;

    public ToolGroup Group => group;

    public string Help => help;

    public string Summary => help.Split(". ")[0].TrimEnd('.') + ".";

    public IReadOnlyList<Parameter> Parameters { get; } = [.. parameters, Common.Overwrite, Common.Threads];

    public static Tool Find(string id) =>
        All.FirstOrDefault(tool => tool.Id.Equals(id.Replace('_', '-'), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"There is no tool '{id}'. {FileFormats.Spelling.Hint(id, All.Select(tool => tool.Id))}"
        );

    public Parameter Parameter(string name) =>
        Parameters.FirstOrDefault(parameter =>
            parameter.Name.Equals(name.Replace('_', '-'), StringComparison.OrdinalIgnoreCase) || parameter.Alias == name
        )
        ?? throw new InputException(
            $"{Id} has no option '{name}'. {FileFormats.Spelling.Hint(name, Parameters.Select(parameter => parameter.Name))}"
        );

    public abstract void Run(ToolContext context);
}

internal enum ToolGroup
{
    Import,
    Inversion,
    Maps,
    Boreholes,
    ClayFraction,
    Results,
    Workflows,
}

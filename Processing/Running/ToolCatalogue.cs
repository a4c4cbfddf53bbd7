using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Running;

/// <summary>All the tools of this release.</summary>
internal static class ToolCatalogue
{
    /// <summary>The release, such as 0.1.0.</summary>
    public static string Version => typeof(Tool).Assembly.GetName().Version!.ToString(3);

    /// <summary>Every tool, by group and then by name.</summary>
    public static IReadOnlyList<Tool> All { get; } = Discover();

    /// <summary>The declaration of each tool, in the same order.</summary>
    public static IEnumerable<ToolDeclaration> Declarations => All.Select(tool => tool.Declaration);

    /// <summary>The tool that a user means by a name. Refuses any other name.</summary>
    public static Tool Find(string id)
    {
        string hyphenated = id.Replace('_', '-');
        Tool? found = All.FirstOrDefault(tool =>
            tool.Declaration.Id.Equals(hyphenated, StringComparison.OrdinalIgnoreCase)
        );
        return found
            ?? throw new InputException(
                $"There is no tool '{id}'. {Spelling.Hint(id, Declarations.Select(tool => tool.Id))}"
            );
    }

    private static Tool[] Discover()
    {
        IEnumerable<Type> types = typeof(Tool)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Tool)) && !type.IsAbstract);
        IEnumerable<Tool> tools = types.Select(type => (Tool)Activator.CreateInstance(type)!);
        return
        [
            .. tools
                .OrderBy(tool => tool.Declaration.Group)
                .ThenBy(tool => tool.Declaration.Id, StringComparer.Ordinal),
        ];
    }
}

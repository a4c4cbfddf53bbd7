using GisAem.FileFormats;
using GisAem.GeoEngine;

namespace GisAem.Processing.Parameters;

/// <summary>
/// All that is known of a tool without running it. The command line, the checks on workflows, <c>describe</c>,
/// the QGIS dialogs and the reference page all come from this.
/// </summary>
internal sealed class ToolDeclaration
{
    /// <summary>Its name on the command line, in workflows and in QGIS. Once released, it never changes.</summary>
    public required string Id { get; init; }

    public required string Title { get; init; }

    public required ToolGroup Group { get; init; }

    /// <summary>What it does. The first sentence stands for it in lists.</summary>
    public required string Help { get; init; }

    /// <summary>Its own options, in the order that help and dialogs show them.</summary>
    public required IReadOnlyList<Parameter> Options { get; init; }

    /// <summary>Its own options, and then those that every tool has.</summary>
    public IEnumerable<Parameter> Parameters => [.. Options, CommonOptions.Overwrite, CommonOptions.Threads];

    /// <summary>The first sentence of the help.</summary>
    public string Summary => Help.Split(". ")[0].TrimEnd('.') + ".";

    /// <summary>The parameter that a user means by a name or an alias. Refuses any other name.</summary>
    public Parameter Find(string name)
    {
        string hyphenated = name.Replace('_', '-');
        foreach (Parameter parameter in Parameters)
        {
            if (parameter.Name.Equals(hyphenated, StringComparison.OrdinalIgnoreCase) || parameter.Alias == name)
                return parameter;
        }

        string hint = Spelling.Hint(name, Parameters.Select(parameter => parameter.Name));
        throw new InputException($"{Id} has no option '{name}'. {hint}");
    }
}

/// <summary>The headings under which help and QGIS list the tools, in their order.</summary>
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

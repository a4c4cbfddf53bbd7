using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.GeoEngine;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>
/// The variables of a workflow, which its steps use as ${name}. Each holds a list, usually of one text.
/// </summary>
internal sealed partial class WorkflowVariables
{
    private readonly Dictionary<string, string[]> _values = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Names => _values.Keys;

    /// <summary>A variable's list. Names match in any letter case.</summary>
    public string[] this[string name]
    {
        get =>
            _values.GetValueOrDefault(name)
            ?? throw new InputException($"there is no variable '{name}'. {Spelling.Hint(name, Names)}");
        set => _values[name] = value;
    }

    /// <summary>Whether there is a variable of this name.</summary>
    public bool Has(string name) => _values.ContainsKey(name);

    /// <summary>Some texts, with the variables that they use replaced by their values.</summary>
    public string[] Expand(string[] texts) => [.. texts.SelectMany(Expand)];

    // A text that is one variable alone takes its whole list. Inside other text, a list is joined by commas.
    private string[] Expand(string text)
    {
        Match first = Use().Match(text);
        if (first.Success && first.Length == text.Length)
            return ValueOf(first);

        return [Use().Replace(text, use => string.Join(',', ValueOf(use)))];
    }

    private string[] ValueOf(Match use) => this[use.Groups["name"].Value];

    [GeneratedRegex(@"\$\{(?<name>[^{}]*)\}")]
    private static partial Regex Use();
}

using GisAem.GeoEngine;
using GisAem.Storage;

namespace GisAem.Processing.Parameters;

/// <summary>
/// The values given for a tool, checked against its declaration. The command line and workflows both arrive here.
/// </summary>
internal sealed class Arguments
{
    // Where the work is kept, and how it is run, make no difference to the result.
    private static readonly Parameter[] Unrecorded =
    [
        CommonOptions.Workspace,
        CommonOptions.Overwrite,
        CommonOptions.Threads,
    ];

    private readonly ILookup<string, string> _given;
    private readonly Dictionary<object, object?> _valuesByIdentity = [];
    private readonly HashSet<object> _readIdentities = [];
    private readonly SortedDictionary<string, string[]> _texts = new(StringComparer.Ordinal);

    /// <param name="folder">Against which relative paths are found.</param>
    public Arguments(ToolDeclaration tool, IEnumerable<Assignment> given, string folder)
    {
        Tool = tool;
        Folder = folder;
        _given = given.ToLookup(entry => tool.Find(entry.Name).Name, entry => entry.Value);
        foreach (Parameter parameter in tool.Parameters)
        {
            string[] texts = TextsFor(parameter);
            _valuesByIdentity[parameter.Identity] = parameter.Parse(texts, folder);
            if (texts.Length > 0 && !Unrecorded.Contains(parameter))
                _texts[parameter.Name] = Array.ConvertAll(texts, Secrets.Hide);
        }
    }

    public ToolDeclaration Tool { get; }

    /// <summary>Against which relative paths are found.</summary>
    public string Folder { get; }

    /// <summary>Everything that can affect the result, as the history records it.</summary>
    public IReadOnlyDictionary<string, string[]> Texts => _texts;

    /// <summary>The tool's options that nothing has asked for so far.</summary>
    public IEnumerable<Parameter> Unread => Tool.Options.Where(option => !_readIdentities.Contains(option.Identity));

    /// <summary>Whether the tool has this option, perhaps in other words.</summary>
    public bool Declares(Parameter parameter) => _valuesByIdentity.ContainsKey(parameter.Identity);

    /// <summary>The value of an option. To ask for one that the tool does not declare is a fault in the tool.</summary>
    public T Get<T>(Option<T> option)
    {
        RequireDeclared(option);
        _readIdentities.Add(option.Identity);
        return (T)_valuesByIdentity[option.Identity]!;
    }

    /// <summary>Whether the user gave an option, even if with its default value.</summary>
    public bool WasGiven(Parameter parameter)
    {
        RequireDeclared(parameter);
        return _given.Contains(parameter.Name);
    }

    /// <summary>These arguments, with some options taken from an outer run where they are not given here.</summary>
    public Arguments Inheriting(Arguments outer, params Parameter[] shared)
    {
        List<Assignment> merged = [];
        foreach (IGrouping<string, string> option in _given)
            merged.AddRange(option.Select(text => new Assignment(option.Key, text)));
        foreach (Parameter parameter in shared.Where(parameter => !WasGiven(parameter)))
            merged.AddRange(outer._given[parameter.Name].Select(text => new Assignment(parameter.Name, text)));
        return new Arguments(Tool, merged, Folder);
    }

    private void RequireDeclared(Parameter parameter)
    {
        if (!Declares(parameter))
            throw new InvalidOperationException($"{Tool.Id} reads {parameter.Label}, which it does not declare.");
    }

    private string[] TextsFor(Parameter parameter)
    {
        string[] texts = [.. _given[parameter.Name]];
        if (texts.Any(text => string.IsNullOrWhiteSpace(text) || text.Contains('\0')))
            throw new InputException($"{parameter.Label} is empty, or is not plain text. {parameter.Help}");
        if (texts.Length > 1 && !parameter.Repeatable)
            throw new InputException($"{parameter.Label} is given {texts.Length} times; {Tool.Id} takes it once.");
        if (texts.Length > 0)
            return texts;

        if (parameter.Required)
            throw new InputException($"{Tool.Id} needs {parameter.Label}. {parameter.Help}");
        return parameter.Default is null ? [] : [parameter.Default];
    }
}

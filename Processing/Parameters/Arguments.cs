using GisAem.GeoEngine;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Parameters;

/// <summary>The values given for a tool, checked against its declaration. The command line and workflows both arrive here.</summary>
internal sealed class Arguments
{
    private readonly Dictionary<string, object?> _values = [];
    private readonly SortedDictionary<string, string[]> _texts = new(StringComparer.Ordinal);
    private readonly ILookup<string, string> _given;

    /// <param name="folder">Against which relative paths are found.</param>
    public Arguments(Tool tool, IEnumerable<(string Name, string Value)> given, string folder)
    {
        (Tool, Folder) = (tool, folder);
        _given = given.ToLookup(entry => tool.Parameter(entry.Name).Name, entry => entry.Value);
        foreach (Parameter parameter in tool.Parameters)
        {
            string[] values = [.. _given[parameter.Name]];
            if (values.Any(value => string.IsNullOrWhiteSpace(value) || value.Contains('\0')))
                throw new InputException($"{parameter.Label} is empty, or is not plain text. {parameter.Help}");
            if (values.Length > 1 && !parameter.Repeatable)
                throw new InputException($"{parameter.Label} is given {values.Length} times; {tool.Id} takes it once.");
            if (values.Length == 0 && parameter.Required)
                throw new InputException($"{tool.Id} needs {parameter.Label}. {parameter.Help}");
            if (values.Length == 0 && parameter.Default is not null)
                values = [parameter.Default];
            _values[parameter.Name] = parameter.Bind(values, folder);
            if (
                values.Length > 0
                && parameter != Common.Workspace
                && parameter != Common.Overwrite
                && parameter != Common.Threads
            )
            {
                _texts[parameter.Name] = [.. values.Select(Secrets.Hide)];
            }
        }
    }

    public Tool Tool { get; }

    public string Folder { get; }

    /// <summary>Everything that can affect the result, as the history records it.</summary>
    public IReadOnlyDictionary<string, string[]> Texts => _texts;

    /// <summary>Reads words as a shell passes them: <c>--name value</c>, <c>--name=value</c>, flags, and positional values.</summary>
    public static Arguments FromCommandLine(Tool tool, IReadOnlyList<string> words, string folder)
    {
        List<(string, string)> given = [];
        Queue<Parameter> places = new(tool.Parameters.Where(parameter => parameter.Positional));
        for (int i = 0; i < words.Count; i++)
        {
            if (!words[i].StartsWith("--", StringComparison.Ordinal))
            {
                if (!places.TryPeek(out Parameter? place))
                {
                    throw new InputException(
                        $"{tool.Id} does not expect '{Secrets.Hide(words[i])}'. Put quotes around a value that holds spaces; 'gisaem {tool.Id} --help' lists the options."
                    );
                }
                given.Add(((place.Repeatable ? place : places.Dequeue()).Name, words[i]));
                continue;
            }
            string[] parts = words[i][2..].Split('=', 2);
            Parameter parameter = tool.Parameter(parts[0]);
            given.Add(
                (
                    parameter.Name,
                    parts.Length == 2 ? parts[1]
                    : parameter.Kind == ParameterKind.Flag ? "true"
                    : i + 1 < words.Count && !words[i + 1].StartsWith("--", StringComparison.Ordinal) ? words[++i]
                    : throw new InputException($"{parameter.Label} needs a value. {parameter.Help}")
                )
            );
        }
        return new(tool, given, folder);
    }

    /// <summary>An option that the tool does not have takes its default.</summary>
    public T Get<T>(Option<T> option) =>
        _values.TryGetValue(option.Name, out object? value) ? (T)value!
        : option.Required ? default!
        : option.Parse(option, option.Default is null ? [] : [option.Default], Folder);

    public bool WasGiven(Parameter parameter) => _given.Contains(parameter.Name);

    /// <summary>With some options taken from an outer run, where they are not given here.</summary>
    public Arguments Inheriting(Arguments outer, params Parameter[] shared) =>
        new(
            Tool,
            _given
                .Concat(
                    outer._given.Where(option =>
                        !_given.Contains(option.Key) && shared.Any(parameter => parameter.Name == option.Key)
                    )
                )
                .SelectMany(option => option.Select(value => (option.Key, value))),
            Folder
        );
}

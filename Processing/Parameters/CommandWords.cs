using GisAem.GeoEngine;
using GisAem.Storage;

namespace GisAem.Processing.Parameters;

/// <summary>
/// Reads a tool's words as a shell passes them: <c>--name value</c>, <c>--name=value</c>, flags, and positional values.
/// </summary>
internal static class CommandWords
{
    private const string OptionPrefix = "--";

    /// <summary>Checks the words against the tool's declaration. Paths are relative to the working folder.</summary>
    public static Arguments Parse(ToolDeclaration tool, IEnumerable<string> words)
    {
        Queue<string> remaining = new(words);
        Queue<Parameter> places = new(tool.Parameters.Where(parameter => parameter.Positional));
        List<Assignment> given = [];
        while (remaining.TryDequeue(out string? word))
            given.Add(IsOption(word) ? ReadNamed(tool, word, remaining) : ReadPositional(tool, word, places));
        return new Arguments(tool, given, folder: "");
    }

    private static bool IsOption(string word) => word.StartsWith(OptionPrefix, StringComparison.Ordinal);

    private static Assignment ReadNamed(ToolDeclaration tool, string word, Queue<string> remaining)
    {
        string[] nameAndValue = word[OptionPrefix.Length..].Split('=', 2);
        Parameter parameter = tool.Find(nameAndValue[0]);
        if (nameAndValue.Length == 2)
            return new Assignment(parameter.Name, nameAndValue[1]);
        if (parameter.Kind == ParameterKind.Flag)
            return new Assignment(parameter.Name, "true");

        if (!remaining.TryDequeue(out string? value) || IsOption(value))
            throw new InputException($"{parameter.Label} needs a value. {parameter.Help}");
        return new Assignment(parameter.Name, value);
    }

    private static Assignment ReadPositional(ToolDeclaration tool, string word, Queue<Parameter> places)
    {
        if (!places.TryPeek(out Parameter? place))
        {
            throw new InputException(
                $"{tool.Id} does not expect '{Secrets.Hide(word)}'. "
                    + $"Put quotes around a value that holds spaces; 'gisaem {tool.Id} --help' lists the options."
            );
        }

        // A list of files takes all the positional words that are left.
        if (!place.Repeatable)
            places.Dequeue();
        return new Assignment(place.Name, word);
    }
}

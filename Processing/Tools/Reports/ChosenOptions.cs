using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Shows how a tool was run, without the options that would only repeat its defaults.</summary>
internal static class ChosenOptions
{
    /// <summary>The heading of a table's column of chosen options.</summary>
    public const string Heading = "Options that differ from the defaults";

    // The name of the output tells one run from another, so it is shown even if it is the default.
    private const string AlwaysShown = "output";

    /// <summary>
    /// A run's options as on a command line. The defaults are today's, and a tool that this release lacks shows every
    /// option.
    /// </summary>
    public static string Of(HistoryEntry run)
    {
        ToolDeclaration? tool = ToolCatalogue.Declarations.FirstOrDefault(declared => declared.Id == run.Tool);
        List<string> words = [];
        foreach (var (name, values) in run.Parameters)
        {
            if (name == AlwaysShown || !IsDefault(tool, name, values))
                words.AddRange(values.Select(value => $"--{name} {Quoted(value)}"));
        }
        return string.Join(' ', words);
    }

    private static bool IsDefault(ToolDeclaration? tool, string name, string[] values)
    {
        Parameter? parameter = tool?.Parameters.FirstOrDefault(declared => declared.Name == name);
        return parameter is not null && values.Length == 1 && values[0] == parameter.Default;
    }

    private static string Quoted(string value) => value.Contains(' ') ? $"\"{value}\"" : value;
}

using System.Globalization;
using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing;

/// <summary>
/// Runs tools from a program, with the same words as the command line. Numbers in names, titles and messages are
/// written the same whatever the program's culture.
/// </summary>
public static class Toolbox
{
    private const string StylesWord = "--styles";

    /// <summary>The release, such as 0.1.0.</summary>
    public static string Version => ToolCatalogue.Version;

    /// <summary>A tool's options, or the list of tools.</summary>
    public static string Help(string? tool = null) =>
        InInvariantCulture(() =>
            tool is null ? HelpText.Overview() : HelpText.Of(ToolCatalogue.Find(tool).Declaration)
        );

    /// <summary>
    /// Returns the summary that <c>--json</c> prints; the word <c>--styles</c> adds each output's QML to it. Nothing is
    /// changed unless it returns.
    /// </summary>
    /// <exception cref="InputException">The arguments or the data are at fault.</exception>
    /// <exception cref="IOException">A file or the database could not be read or written.</exception>
    public static JsonElement Run(
        string tool,
        IReadOnlyList<string> arguments,
        IFeedback feedback,
        CancellationToken cancellation = default
    ) => InInvariantCulture(() => Execute(ToolCatalogue.Find(tool), arguments, feedback, cancellation));

    private static JsonElement Execute(
        Tool tool,
        IReadOnlyList<string> words,
        IFeedback feedback,
        CancellationToken cancellation
    )
    {
        Arguments arguments = CommandWords.Parse(tool.Declaration, words.Where(word => word != StylesWord));
        using ToolRun run = new(tool, arguments, feedback, cancellation) { WithStyles = words.Contains(StylesWord) };
        return JsonSerializer.SerializeToElement(run.Execute());
    }

    // The culture passes on to the threads that the action starts.
    private static T InInvariantCulture<T>(Func<T> action)
    {
        CultureInfo hostCulture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return action();
        }
        finally
        {
            CultureInfo.CurrentCulture = hostCulture;
        }
    }
}

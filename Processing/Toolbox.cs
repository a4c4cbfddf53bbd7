using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing;

/// <summary>Hears from a running tool. Progress may come from any thread.</summary>
public interface IFeedback
{
    /// <summary>Where a tool prints the results that belong in no workspace, such as forward responses.</summary>
    TextWriter Output { get; }

    void Note(string message);

    void Warn(string message);

    /// <param name="done">From 0 to 1, within this activity.</param>
    void Progress(string activity, double done);
}

/// <summary>Runs tools from a program, with the same words as the command line.</summary>
public static class Toolbox
{
    public static string Version => Reference.Version;

    /// <summary>A tool's options, or the list of tools.</summary>
    public static string Help(string? tool = null) =>
        tool is null ? Reference.Overview() : Reference.Help(Tool.Find(tool));

    /// <summary>Returns the summary that <c>--json</c> prints; the word <c>--styles</c> adds each output's QML to it. Nothing is changed unless it returns.</summary>
    /// <exception cref="InputException">The arguments or the data are at fault.</exception>
    /// <exception cref="IOException">A file or the database could not be read or written.</exception>
    public static JsonElement Run(
        string tool,
        IReadOnlyList<string> arguments,
        IFeedback feedback,
        CancellationToken cancellation = default
    )
    {
        using ToolContext context = new(
            Arguments.FromCommandLine(Tool.Find(tool), [.. arguments.Where(word => word != "--styles")], ""),
            feedback,
            cancellation
        )
        {
            WithStyles = arguments.Contains("--styles"),
        };
        return JsonSerializer.SerializeToElement(context.Execute());
    }
}

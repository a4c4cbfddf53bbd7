using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.Processing;

namespace GisAem.Cli;

/// <summary>
/// Turns the words of a command into a run of a tool, and its outcome into messages and an exit code.
/// </summary>
internal static class CommandLine
{
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadInput = 2;

    // As shells report a process that Ctrl+C ended.
    private const int Cancelled = 130;

    private const string JsonWord = "--json";
    private const string QuietWord = "--quiet";
    private const string ArgumentsWord = "--arguments";

    private static readonly JsonSerializerOptions JsonFormat = new()
    {
        WriteIndented = true,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Returns the exit code. No exception gets past it.</summary>
    /// <param name="terminal">Whether progress may redraw its line.</param>
    public static int Run(
        string[] words,
        TextWriter output,
        TextWriter error,
        bool terminal,
        CancellationToken cancellation
    )
    {
        if (words is [ArgumentsWord, string file])
        {
            string[]? listed = ReadWords(file, error);
            return listed is null ? BadInput : Run(listed, output, error, terminal, cancellation);
        }

        // With --json, the summary is all that goes to standard output.
        TextWriter toolOutput = words.Contains(JsonWord) ? TextWriter.Null : output;
        ConsoleFeedback feedback = new(toolOutput, error, terminal, quiet: words.Contains(QuietWord));
        try
        {
            Obey(words, output, feedback, cancellation);
            feedback.EndProgress();
            return words.Length == 0 ? BadInput : Done;
        }
        catch (OperationCanceledException)
        {
            feedback.Fail("Cancelled. What this tool had not finished was not written.");
            return Cancelled;
        }
        catch (Exception failure)
        {
            feedback.Fail(Explain(failure));
            return failure is InputException or UnauthorizedAccessException ? BadInput : Failed;
        }
    }

    private static void Obey(string[] words, TextWriter output, IFeedback feedback, CancellationToken cancellation)
    {
        string[] command = Array.FindAll(words, word => word is not (JsonWord or QuietWord));
        if (HelpFor(command) is { } help)
        {
            output.Write(help);
            return;
        }
        if (command is ["--version"])
        {
            output.WriteLine(Toolbox.Version);
            return;
        }

        JsonElement summary = Toolbox.Run(command[0], command[1..], feedback, cancellation);
        if (words.Contains(JsonWord))
            output.WriteLine(JsonSerializer.Serialize(summary, JsonFormat));
    }

    // Null if the command does not ask for help.
    private static string? HelpFor(string[] command) =>
        command switch
        {
            [] or ["help" or "--help" or "-h"] => Toolbox.Help(),
            ["help" or "--help" or "-h", string tool, ..] => Toolbox.Help(tool),
            [string tool, ..] when command.Contains("--help") || command.Contains("-h") => Toolbox.Help(tool),
            _ => null,
        };

    private static string Explain(Exception failure) =>
        failure switch
        {
            InputException or IOException or UnauthorizedAccessException => failure.Message,

            // This is how .NET reports a file that is larger than its file system allows.
            ArgumentOutOfRangeException when failure.Message.Contains("file system", StringComparison.Ordinal) =>
                "A file grew too large for its disk. Free space, or use another disk.",
            OutOfMemoryException => "Out of memory. Use a larger cell, or a part of the survey with --where or --mask.",
            _ => $"This is a fault in GisAem {Toolbox.Version}; please report it with these lines.\n{failure}",
        };

    // Null, after an error message, if the file is not a JSON list of words.
    private static string[]? ReadWords(string file, TextWriter error)
    {
        try
        {
            string[]? words = JsonSerializer.Deserialize<string[]>(File.ReadAllText(file));
            if (words is null or [] or [ArgumentsWord, ..] || words.Contains(null))
                throw new JsonException("It names no tool.");
            return words;
        }
        catch (Exception failure) when (failure is IOException or JsonException or UnauthorizedAccessException)
        {
            error.WriteLine($"error: --arguments needs a file with a JSON list of words. {failure.Message}");
            return null;
        }
    }
}

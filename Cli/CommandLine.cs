using System.Text.Encodings.Web;
using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.Processing;

namespace GisAem.Cli;

internal static class CommandLine
{
    private const int Done = 0,
        Failed = 1,
        BadInput = 2,
        Cancelled = 130;
    private static readonly JsonSerializerOptions JsonFormat = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="terminal">Whether progress may redraw its line.</param>
    public static int Run(
        string[] words,
        TextWriter output,
        TextWriter error,
        bool terminal,
        CancellationToken cancellation
    )
    {
        if (words is ["--arguments", var file])
            return ReadWords(file, error) is { } listed ? Run(listed, output, error, terminal, cancellation) : BadInput;
        bool json = words.Contains("--json");
        ConsoleFeedback feedback = new(
            json ? TextWriter.Null : output,
            error,
            terminal,
            quiet: words.Contains("--quiet")
        );
        try
        {
            string[] rest = [.. words.Where(word => word is not ("--json" or "--quiet"))];
            if (rest is [] or ["help" or "--help" or "-h"])
                output.Write(Toolbox.Help());
            else if (rest is ["--version"])
                output.WriteLine(Toolbox.Version);
            else if (rest[0] == "help" || rest.Contains("--help") || rest.Contains("-h"))
                output.Write(Toolbox.Help(rest[0] is "help" or "--help" or "-h" ? rest[1] : rest[0]));
            else if (Toolbox.Run(rest[0], rest[1..], feedback, cancellation) is var summary && json)
                output.WriteLine(JsonSerializer.Serialize(summary, JsonFormat));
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
            bool expected = failure is InputException or IOException or UnauthorizedAccessException;
            feedback.Fail(
                expected ? failure.Message
                : failure is ArgumentOutOfRangeException
                && failure.Message.Contains("file system", StringComparison.Ordinal)
                    ? "A file grew too large for its disk. Free space, or use another disk."
                : failure is OutOfMemoryException
                    ? "Out of memory. Use a larger cell, or a part of the survey with --where or --mask."
                : $"This is a fault in GisAem {Toolbox.Version}; please report it with these lines.\n{failure}"
            );
            return failure is InputException or UnauthorizedAccessException ? BadInput : Failed;
        }
    }

    private static string[]? ReadWords(string file, TextWriter error)
    {
        try
        {
            return
                JsonSerializer.Deserialize<string[]>(File.ReadAllText(file)) is [not "--arguments", ..] words
                && !words.Contains(null)
                ? words
                : throw new JsonException("It names no tool.");
        }
        catch (Exception failure) when (failure is IOException or JsonException or UnauthorizedAccessException)
        {
            error.WriteLine($"error: --arguments needs a file with a JSON list of words. {failure.Message}");
            return null;
        }
    }
}

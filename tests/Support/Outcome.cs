using System.Text.Json;

namespace GisAem.Tests.Support;

/// <summary>How a program ended, and what it printed.</summary>
public sealed record Outcome(int Code, string Output, string Error)
{
    private const int ShownLines = 25;

    /// <summary>Asserts success, and returns the standard output.</summary>
    public string Succeeded()
    {
        Assert.True(Code == 0, $"exit code {Code}\n{LastMessages()}\n{Output}");
        return Output;
    }

    /// <summary>Asserts success, and parses the standard output.</summary>
    public JsonElement Json() => JsonDocument.Parse(Succeeded()).RootElement;

    private string LastMessages()
    {
        IEnumerable<string> messages = Error
            .Split('\n')
            .Where(line => !line.StartsWith("progress", StringComparison.Ordinal));
        return string.Join('\n', messages.TakeLast(ShownLines));
    }
}

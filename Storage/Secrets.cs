using System.Text.RegularExpressions;

namespace GisAem.Storage;

/// <summary>Keeps database passwords out of messages and stored history.</summary>
internal static partial class Secrets
{
    // As in postgresql://user:password@host.
    private const string AfterUser = @"(?<=postgres(?:ql)?://[^:/@\s]*):[^\s]*(?=@)";

    // As in ?password=…&schema=….
    private const string InQuery = @"(?<=[?&])password=[^&|\s]*&?";

    /// <summary>Text with any password taken out of the connection URIs in it.</summary>
    public static string Hide(string text) =>
        text.Contains("postgres", StringComparison.OrdinalIgnoreCase) ? Password().Replace(text, "") : text;

    [GeneratedRegex($"{AfterUser}|{InQuery}", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}

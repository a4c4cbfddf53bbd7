using System.Text.RegularExpressions;

namespace GisAem.Storage;

internal static partial class Secrets
{
    /// <summary>Text with any password taken out of the connection URIs in it.</summary>
    public static string Hide(string text) =>
        text.Contains("postgres", StringComparison.OrdinalIgnoreCase) ? Password().Replace(text, "") : text;

    [GeneratedRegex(
        @"(?<=postgres(?:ql)?://[^:/@\s]*):[^\s]*(?=@)|(?<=[?&])password=[^&|\s]*&?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Password();
}

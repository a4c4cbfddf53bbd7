namespace GisAem.FileFormats.Delimited;

/// <summary>The comments of a text table, which start with /, #, % or !.</summary>
internal static class CommentLine
{
    /// <summary>Whether a line is a comment. One that starts with a spreadsheet's #N/A is a row.</summary>
    public static bool Is(string line)
    {
        ReadOnlySpan<char> text = line.AsSpan().TrimStart();
        return StartsWithMark(text) && text is not ['#', 'N', '/', 'A', ..];
    }

    /// <summary>Whether the very first character is one that starts comments.</summary>
    public static bool StartsWithMark(ReadOnlySpan<char> text) => text is ['/' or '#' or '%' or '!', ..];

    /// <summary>A line without the comment marks at its very start.</summary>
    public static string WithoutMarks(string line) => line.TrimStart('/', '#', '%', '!');
}

namespace GisAem.FileFormats;

/// <summary>Matches names as people type them, and helps with the ones they mistype.</summary>
internal static class Spelling
{
    /// <summary>Lower-case letters and digits only, so that "Tx Height" and "tx_height" agree.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A sentence that offers the nearest known name, or lists them.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        string[] names = [.. known];
        string plain = Plain(typed.Length > 100 ? typed[..100] : typed);
        if (
            names.MinBy(name => Distance(plain, Plain(name))) is { } nearest
            && Distance(plain, Plain(nearest)) <= Math.Max(1, (plain.Length + 1) / 3)
        )
        {
            return $"Did you mean '{nearest}'?";
        }
        return names.Length == 0 ? "There are none." : $"There are: {Some(names, 30)}{(names.Length > 30 ? "" : ".")}";
    }

    /// <summary>The first names, and an ellipsis if there are more.</summary>
    public static string Some(IEnumerable<string> names, int most) =>
        string.Join(", ", names.Take(most + 1).Select((name, i) => i < most ? name : "…"));

    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == second[j - 1] ? 0 : 1))
                );
            }
        }
        return row[^1];
    }
}

namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// Sorts the codes of one set of bores into broad groups. A code may be a symbol or rock type of Denmark's Jupiter
/// database, a unified soil class, or a description in English or Danish.
/// </summary>
internal sealed class Lithology
{
    // The bores use unified soil classes if more than this share of their two-letter symbols are such classes.
    private const double LeastUnifiedShare = 0.75;

    private readonly Dictionary<string, LithologyGroup> _groupsByCode;

    /// <param name="codes">All that the bores use, since only together do they tell whose symbols they are.</param>
    public Lithology(IEnumerable<string?> codes)
    {
        string[] distinct = [.. codes.OfType<string>().Distinct()];
        bool unified = AreUnifiedClasses(distinct);
        _groupsByCode = distinct.ToDictionary(code => code, code => unified ? SortAsUnified(code) : Sort(code));
    }

    /// <summary>The group of any code. An empty one is undescribed ground.</summary>
    public LithologyGroup GroupOf(string? code)
    {
        code ??= "";
        return _groupsByCode.TryGetValue(code, out LithologyGroup group) ? group : Sort(code);
    }

    private static string Plain(string code) => code.Trim().ToLowerInvariant();

    private static bool AreUnifiedClasses(string[] codes)
    {
        HashSet<string> symbols = [.. codes.Select(Plain).Where(code => code.Length == 2)];
        int classes = symbols.Count(LithologyTerms.UnifiedClasses.ContainsKey);
        return symbols.Count > 1 && classes > LeastUnifiedShare * symbols.Count;
    }

    // A dual class, such as SP-SM or CL/ML, goes by its first part.
    private static LithologyGroup SortAsUnified(string code)
    {
        string firstClass = Plain(code.Split('-', '/')[0]);
        return LithologyTerms.UnifiedClasses.TryGetValue(firstClass, out LithologyGroup group) ? group : Sort(code);
    }

    private static LithologyGroup Sort(string code)
    {
        string text = Plain(code);

        // Such as "no sample" or "no recovery".
        if (text.Length == 0 || text.StartsWith("no ", StringComparison.Ordinal))
            return LithologyGroup.Undescribed;
        return LithologyTerms.Codes.TryGetValue(text, out LithologyGroup group) ? group : SortDescription(text);
    }

    // The first noun that is no qualifier names the material.
    private static LithologyGroup SortDescription(string text)
    {
        string letters = string.Concat(text.Select(letter => char.IsLetter(letter) ? letter : ' '));
        string[] words = letters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < words.Length; i++)
        {
            if (IsQualifier(words.ElementAtOrDefault(i - 1), words[i], words.ElementAtOrDefault(i + 1)))
                continue;
            if (LithologyTerms.Nouns.TryGetValue(words[i], out LithologyGroup group))
                return group;
            if (LithologyTerms.Nouns.TryGetValue(words[i].TrimEnd('s'), out LithologyGroup ofSingular))
                return ofSingular;
        }
        return LithologyGroup.Unknown;
    }

    // As is the first noun in "boulder clay", in "clay-free sand" and in "trace clay in gravel".
    private static bool IsQualifier(string? before, string word, string? after)
    {
        bool isKindOfClay = word == "boulder" && after is "clay" or "till";
        bool isAbsent = after == "free";
        bool isScarce = before is "trace" or "minor" or "some" or "little";
        return isKindOfClay || isAbsent || isScarce;
    }
}

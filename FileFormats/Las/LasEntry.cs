using System.Text.RegularExpressions;

namespace GisAem.FileFormats.Las;

/// <summary>A line of a LAS header: MNEM.UNIT value : description.</summary>
internal sealed partial record LasEntry(string Name, string? Unit, string Value, string Description)
{
    /// <summary>Null if the line does not have that form.</summary>
    public static LasEntry? TryParse(string line)
    {
        Match match = Form().Match(line);
        if (!match.Success)
            return null;

        string name = match.Groups["name"].Value.Trim();
        string? unit = match.Groups["unit"].Length > 0 ? match.Groups["unit"].Value : null;
        string rest = VersionThreeSuffix().Replace(match.Groups["rest"].Value, "");

        // A value such as a time may hold colons itself, so the last one starts the description.
        int colon = rest.LastIndexOf(':');
        if (colon < 0)
            return new LasEntry(name, unit, rest.Trim(), Description: "");
        return new LasEntry(name, unit, rest[..colon].Trim(), rest[(colon + 1)..].Trim());
    }

    // A stray point before the name is passed over.
    [GeneratedRegex(@"^(?:\.(?=[^\s.]+\s*\.))?(?<name>[^.:]*)\.(?<unit>[^\s:]*)(?<rest>.*)$")]
    private static partial Regex Form();

    // Version 3 may follow the description with {format} and | associations.
    [GeneratedRegex(@"\{[^{}]*\}\s*(\|.*)?$|\|[^:]*$")]
    private static partial Regex VersionThreeSuffix();
}

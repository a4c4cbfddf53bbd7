using System.Text.RegularExpressions;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Las;

/// <summary>A line of a LAS header: MNEM.UNIT value : description.</summary>
internal sealed partial record LasEntry(string Name, string? Unit, string Value, string Description)
{
    public static LasEntry? Parse(string line)
    {
        if (Form().Match(line) is not { Success: true } match)
            return null;
        string rest = Format().Replace(match.Groups[3].Value, "");
        int colon = rest.LastIndexOf(':');
        return new(match.Groups[1].Value.Trim(), match.Groups[2].Length > 0 ? match.Groups[2].Value : null, (colon < 0 ? rest : rest[..colon]).Trim(), colon < 0 ? "" : rest[(colon + 1)..].Trim());
    }

    [GeneratedRegex(@"^(?:\.(?=[^\s.]+\s*\.))?([^.:]*)\.([^\s:]*)(.*)$")]
    private static partial Regex Form();

    // Version 3 may follow the description with {format} and | associations.
    [GeneratedRegex(@"\{[^{}]*\}\s*(\|.*)?$|\|[^:]*$")]
    private static partial Regex Format();
}

/// <summary>The sections of a LAS 1.2, 2.0 or 3.0 file above its log data.</summary>
internal sealed class LasHeader
{
    public LasHeader(string path)
    {
        string section = "";
        foreach (var (number, line) in TextFile.Lines(path).Select(line => (line.Number, line.Text.Trim())).Where(line => line.Item2 is not ([] or ['#', ..])))
        {
            if (line[0] == '~')
            {
                section = SectionOf(line[1..].Split(' ', '|', '\t', '[')[0].ToUpperInvariant());
                if (section != "A")
                    continue;
                DataLine = number;
                return;
            }
            if (section is "V" or "W" or "P" or "C" && LasEntry.Parse(line) is { } entry)
                Add(section, entry, path);
        }
    }

    public List<LasEntry> Curves { get; } = [];

    public Dictionary<string, LasEntry> Facts { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The line that opens the data; past the end if there are none.</summary>
    public long DataLine { get; } = long.MaxValue;

    public string Text(string name) => Facts.GetValueOrDefault(name)?.Value.ToUpperInvariant() ?? "";

    private string SectionOf(string title) => title switch
    {
        "LOG_DEFINITION" => "C",
        "LOG_PARAMETER" => "P",
        "LOG_DATA" => "A",

        // Version 3 names its sections in full, and has others, such as Core, that start with the same letters.
        _ when title.Length == 0 || (Text("VERS").StartsWith('3') && title.Length > 1 && title is not ("VERSION" or "WELL" or "CURVE" or "CURVES" or "PARAMETER" or "PARAMETERS" or "ASCII")) => "",
        _ => title[..1],
    };

    private void Add(string section, LasEntry entry, string path)
    {
        if (section == "C")
            Curves.Add(Curves.Count < Limits.Columns ? entry : throw new InputException($"'{path}' has over {Limits.Columns} curves."));

        // Version 1.2 puts a well's facts after the colon, all but the four numbers that frame the data.
        else if (section == "W" && Text("VERS").StartsWith('1') && entry.Name.ToUpperInvariant() is not ("STRT" or "STOP" or "STEP" or "NULL"))
            Facts.TryAdd(entry.Name, entry with { Value = entry.Description });
        else
            Facts.TryAdd(entry.Name, entry);
    }
}

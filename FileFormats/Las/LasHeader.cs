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
        return new(
            match.Groups[1].Value.Trim(),
            match.Groups[2].Length > 0 ? match.Groups[2].Value : null,
            (colon < 0 ? rest : rest[..colon]).Trim(),
            colon < 0 ? "" : rest[(colon + 1)..].Trim()
        );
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
        string section = "",
            title = "";
        List<(string Section, string Title, string Line)> lines = [];
        foreach (
            var (number, line) in TextFile
                .Lines(path)
                .Select(line => (line.Number, line.Text.Trim()))
                .Where(line => line.Item2 is not ([] or ['#', ..]))
        )
        {
            if (line[0] == '~')
            {
                (section, title) = (SectionOf(line[1..].Split(' ', '|', '\t', '[')[0].ToUpperInvariant()), line[1..]);
                if (section != "A")
                    continue;
                DataLine = number;
                break;
            }
            if (section == "V" && LasEntry.Parse(line) is { } entry)
            {
                Facts.TryAdd(entry.Name, entry);
            }
            else if (section is "W" or "P" or "C")
            {
                lines.Add(
                    lines.Count < 10 * Limits.Columns
                        ? (section, title, line)
                        : throw new InputException($"'{path}' has over {10 * Limits.Columns} lines of header.")
                );
            }
        }

        // Sections may come in any order, and version 3 may define several logs, of which the data name theirs after a bar.
        string[] definitions = [.. lines.Where(line => line.Section == "C").Select(line => line.Title).Distinct()];
        string? wanted = definitions.FirstOrDefault(name =>
            Spelling.Plain(name) == Spelling.Plain(title.Split('|')[^1])
        ) ?? definitions.FirstOrDefault();
        foreach (var (kind, _, line) in lines.Where(line => line.Section != "C" || line.Title == wanted))
            Add(kind, line, path);
    }

    public List<LasEntry> Curves { get; } = [];

    public Dictionary<string, LasEntry> Facts { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The line that opens the data; past the end if there are none.</summary>
    public long DataLine { get; } = long.MaxValue;

    public string Text(string name) => Facts.GetValueOrDefault(name)?.Value.ToUpperInvariant() ?? "";

    private string SectionOf(string title) =>
        title switch
        {
            "LOG_DEFINITION" => "C",
            "LOG_PARAMETER" => "P",
            "LOG_DATA" => "A",

            // Version 3 names its sections in full, and has others, such as Core, that start with the same letters.
            _ when title.Length == 0
                    || (
                        Text("VERS").StartsWith('3')
                        && title.Length > 1
                        && title
                            is not (
                                "VERSION"
                                or "WELL"
                                or "CURVE"
                                or "CURVES"
                                or "PARAMETER"
                                or "PARAMETERS"
                                or "ASCII"
                            )
                    ) => "",
            _ => title[..1],
        };

    private void Add(string section, string line, string path)
    {
        if (LasEntry.Parse(line) is not { } entry)
            return;
        if (section == "C")
        {
            Curves.Add(
                Curves.Count < Limits.Columns
                    ? entry
                    : throw new InputException($"'{path}' has over {Limits.Columns} curves.")
            );
        }
        // Version 1.2 puts a well's facts after the colon, all but the four numbers that frame the data.
        else if (
            section == "W"
            && Text("VERS").StartsWith('1')
            && entry.Name.ToUpperInvariant() is not ("STRT" or "STOP" or "STEP" or "NULL")
        )
        {
            Facts.TryAdd(entry.Name, entry with { Value = line.Split(':', 2).ElementAtOrDefault(1)?.Trim() ?? "" });
        }
        else
        {
            Facts.TryAdd(entry.Name, entry);
        }
    }
}

using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Las;

/// <summary>The sections of a LAS 1.2, 2.0 or 3.0 file above its log data.</summary>
internal sealed class LasHeader
{
    private static readonly string[] ClassicTitles =
    [
        "VERSION",
        "WELL",
        "CURVE",
        "CURVES",
        "PARAMETER",
        "PARAMETERS",
        "ASCII",
    ];

    private readonly string _path;

    /// <summary>Reads the file as far as its first section of log data.</summary>
    public LasHeader(string path)
    {
        _path = path;

        // Sections may come in any order, so their lines wait until the version and the data's title are known.
        List<HeaderLine> lines = [];
        Section section = new(SectionKind.Other, Title: "");
        foreach (TextLine line in TextFile.Lines(path).Where(line => HasContent(line.Text)))
        {
            string text = line.Text.Trim();
            if (!IsSectionTitle(text))
            {
                Collect(new HeaderLine(section, text), lines);
                continue;
            }

            section = new Section(KindOf(text[1..]), text[1..]);
            if (section.Kind == SectionKind.Data)
            {
                DataLine = line.Number;
                break;
            }
        }
        AddEntries(lines, section);
    }

    private enum SectionKind
    {
        Other,
        Version,
        Well,
        Parameters,
        Curves,
        Data,
    }

    /// <summary>One for each column of the data.</summary>
    public List<LasEntry> Curves { get; } = [];

    /// <summary>
    /// The entries on the version, the well and the parameters, by name. Of repeats the first counts.
    /// </summary>
    public Dictionary<string, LasEntry> Facts { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The line that opens the data; null if there are none.</summary>
    public long? DataLine { get; }

    public string Version => Text("VERS");

    private static int MostLines => 10 * Limits.Columns;

    /// <summary>False for a blank line or a comment.</summary>
    public static bool HasContent(string line) => line.AsSpan().Trim() is not ([] or ['#', ..]);

    /// <summary>Whether a line starts a section, as "~Well" does.</summary>
    public static bool IsSectionTitle(string line) => line.AsSpan().TrimStart() is ['~', ..];

    /// <summary>The value of a fact in capitals; empty if the file lacks it.</summary>
    public string Text(string name) => Facts.GetValueOrDefault(name)?.Value.ToUpperInvariant() ?? "";

    private SectionKind KindOf(string title)
    {
        string word = title.Split(' ', '|', '\t', '[')[0].ToUpperInvariant();

        // Version 3 names its sections in full, and has others, such as Core, that start with the same letters.
        bool initialDecides = !Version.StartsWith('3') || word.Length == 1 || ClassicTitles.Contains(word);
        return word switch
        {
            "LOG_DEFINITION" => SectionKind.Curves,
            "LOG_PARAMETER" => SectionKind.Parameters,
            "LOG_DATA" => SectionKind.Data,
            _ when !initialDecides => SectionKind.Other,
            ['V', ..] => SectionKind.Version,
            ['W', ..] => SectionKind.Well,
            ['P', ..] => SectionKind.Parameters,
            ['C', ..] => SectionKind.Curves,
            ['A', ..] => SectionKind.Data,
            _ => SectionKind.Other,
        };
    }

    /// <summary>
    /// The version's facts are taken at once, since later titles depend on them. Other lines are kept.
    /// </summary>
    private void Collect(HeaderLine line, List<HeaderLine> lines)
    {
        if (line.Section.Kind == SectionKind.Version)
        {
            AddEntry(line);
        }
        else if (line.Section.Kind != SectionKind.Other)
        {
            if (lines.Count >= MostLines)
                throw new InputException($"'{_path}' has over {MostLines} lines of header.");
            lines.Add(line);
        }
    }

    /// <summary>Version 3 may define several logs, of which the data name theirs after a bar in their title.</summary>
    private void AddEntries(List<HeaderLine> lines, Section data)
    {
        string named = Spelling.Plain(data.Title.Split('|')[^1]);
        Section[] logs = [.. lines.Select(line => line.Section).Where(section => section.Kind == SectionKind.Curves)];
        Section? wanted = logs.FirstOrDefault(log => Spelling.Plain(log.Title) == named) ?? logs.FirstOrDefault();
        foreach (HeaderLine line in lines)
        {
            if (line.Section.Kind != SectionKind.Curves || line.Section == wanted)
                AddEntry(line);
        }
    }

    private void AddEntry(HeaderLine line)
    {
        if (LasEntry.TryParse(line.Text) is not { } entry)
            return;

        if (line.Section.Kind == SectionKind.Curves)
        {
            if (Curves.Count >= Limits.Columns)
                throw new InputException($"'{_path}' has over {Limits.Columns} curves.");
            Curves.Add(entry);
            return;
        }

        // Version 1.2 puts a well's facts after the colon, all but the four numbers that frame the data.
        bool framesData = entry.Name.ToUpperInvariant() is "STRT" or "STOP" or "STEP" or "NULL";
        if (line.Section.Kind == SectionKind.Well && Version.StartsWith('1') && !framesData)
        {
            string afterColon = line.Text.Split(':', 2).ElementAtOrDefault(1) ?? "";
            entry = entry with { Value = afterColon.Trim() };
        }
        Facts.TryAdd(entry.Name, entry);
    }

    private sealed record Section(SectionKind Kind, string Title);

    private sealed record HeaderLine(Section Section, string Text);
}

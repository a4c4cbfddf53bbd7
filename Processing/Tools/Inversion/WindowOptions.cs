using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that say which windows are trusted.</summary>
internal static class WindowOptions
{
    public static readonly Option<string[]> Skip = Option.Words(
        "skip-windows",
        "Windows or coil pairs to leave out: numbers from 1, such as 1-3,24, counted on from one system to the next; "
            + "or the columns of single data, such as m2_z_01."
    );

    public static readonly Option<bool> NoAudit = Option.Flag(
        "no-audit",
        "Keep every window's noise as it is, even if the window disagrees with the rest throughout the survey."
    ) with
    {
        Advanced = true,
    };

    /// <summary>Reads the two options, for a tool that declares both.</summary>
    public static WindowSettings Bind(Arguments arguments) => new(arguments.Get(Skip), !arguments.Get(NoAudit));
}

/// <summary>What the user says of the windows.</summary>
/// <param name="Skipped">Numbers, ranges of them, and names of columns.</param>
internal sealed record WindowSettings(string[] Skipped, bool Audits)
{
    /// <summary>The places of the skipped data among those that are fitted. Refuses what names none, or all.</summary>
    public HashSet<int> SkippedData(SurveyReader reader)
    {
        DatumName[] names = DatumName.AllOf(reader);
        HashSet<int> skipped = [.. Skipped.SelectMany(word => Matching(word, names))];
        if (skipped.Count == names.Length)
            throw new InputException($"{WindowOptions.Skip.Label} leaves no window to fit.");
        return skipped;
    }

    private static IEnumerable<int> Matching(string word, DatumName[] names)
    {
        int named = Array.FindIndex(names, name => name.Column.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
            return [named];

        int windows = names[^1].Number;
        int[] ends = [.. word.Split('-').Select(end => int.TryParse(end, out int number) ? number : 0)];
        if (ends.Length > 2 || ends[0] < 1 || ends[^1] < ends[0] || ends[^1] > windows)
        {
            throw WindowOptions.Skip.Invalid(
                word,
                $"a number or a range within 1-{windows}, or a column such as {names[0].Column}"
            );
        }
        return Enumerable.Range(0, names.Length).Where(datum => names[datum].IsWithin(ends[0], ends[^1]));
    }
}

/// <summary>How the user knows one datum of a sounding.</summary>
/// <param name="Number">Of its window or coil pair, from 1, counted on from one system to the next.</param>
internal sealed record DatumName(int Number, string Column)
{
    /// <summary>Those of the chosen channels, in the order of the data.</summary>
    public static DatumName[] AllOf(SurveyReader reader)
    {
        List<DatumName> names = [];
        foreach (Channel channel in reader.Channels)
        {
            int before = reader.Layout.Systems.Take(channel.System).Sum(system => system.Count);
            for (int window = 0; window < reader.Layout.Windows(channel); window++)
                names.Add(new DatumName(before + window + 1, reader.Layout.Data(channel).Member(window).Name));
        }
        return [.. names];
    }

    /// <summary>Whether its number lies in a range, the ends included.</summary>
    public bool IsWithin(int first, int last) => first <= Number && Number <= last;
}

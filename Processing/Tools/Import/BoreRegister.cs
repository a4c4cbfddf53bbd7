using System.Runtime.InteropServices;
using GisAem.FileFormats.Tables;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>What an import of bores has read so far: each bore by its name, and the rows that were left out.</summary>
internal sealed class BoreRegister
{
    // Null for a bore that has no position or lies outside the area. Its intervals are left out without a word.
    private readonly Dictionary<string, ImportedBore?> _bores = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _texts = [];
    private readonly List<SkippedRow> _skipped = [];

    /// <summary>The bores that are kept, in the order of their file.</summary>
    public IEnumerable<ImportedBore> Bores => _bores.Values.OfType<ImportedBore>();

    /// <summary>How many names were seen, kept or not.</summary>
    public int NameCount => _bores.Count;

    public IReadOnlyList<SkippedRow> Skipped => _skipped;

    /// <summary>The lines of a flat table that have a bore's name, but lie far from its first row.</summary>
    public HashSet<long> NamesakeLines { get; } = [];

    /// <summary>The columns that <see cref="ImportedBore.Carried"/> follows.</summary>
    public Column[] CarriedCollarColumns { get; set; } = [];

    /// <summary>The columns that <see cref="ImportedInterval.Carried"/> follows.</summary>
    public Column[] CarriedIntervalColumns { get; set; } = [];

    /// <summary>Records a name, with its bore if that is kept.</summary>
    public void Add(string name, ImportedBore? bore) => _bores[name] = bore;

    /// <summary>Whether a name was seen. The bore is null even so, if it is not kept.</summary>
    public bool TryFind(string? name, out ImportedBore? bore) => _bores.TryGetValue(name ?? "", out bore);

    /// <summary>Records that a row was left out.</summary>
    public void Skip(SourceTable table, long line, string? bore, string reason) =>
        _skipped.Add(new SkippedRow(Intern(Path.GetFileName(table.Path))!, line, bore, reason));

    /// <summary>One string for all equal texts. A national database repeats a few codes millions of times.</summary>
    public string? Intern(string? text)
    {
        if (text is null)
            return null;

        ref string? kept = ref CollectionsMarshal.GetValueRefOrAddDefault(_texts, text, out _);
        kept ??= text;
        return kept;
    }
}

/// <summary>A row of a file that could not be used, and why.</summary>
internal readonly record struct SkippedRow(string File, long Line, string? Bore, string Reason);

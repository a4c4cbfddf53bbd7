using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>
/// A name for each row, such as its line. Rows that follow each other share one string, to save memory.
/// </summary>
internal sealed class NameList
{
    private readonly List<string?> _names = [];

    /// <summary>The names, in the order of the rows.</summary>
    public IReadOnlyList<string?> All => _names;

    /// <summary>Adds the next row's name, and returns the string that is kept for it.</summary>
    public string? Add(Value cell)
    {
        string? name = cell.Text;
        bool repeats = _names.Count > 0 && _names[^1] == name;
        _names.Add(repeats ? _names[^1] : name);
        return _names[^1];
    }
}

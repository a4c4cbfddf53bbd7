using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Systems;

/// <summary>A <c>Name Begin</c> … <c>Name End</c> block of GA-AEM's control files: keys, rows of numbers and inner blocks.</summary>
internal sealed class StmBlock(string path, string name)
{
    private const int DeepestNesting = 16;
    private readonly Dictionary<string, (long Line, string Text)> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(long Line, string Text)> _rows = [];
    private readonly List<StmBlock> _blocks = [];

    public string Name => name;

    public static StmBlock Parse(string path)
    {
        Stack<StmBlock> open = new([new(path, "the file")]);
        long number = 0;
        foreach (string raw in TextFile.ReadAll(path).Split('\n'))
        {
            number++;
            string line = raw.Split("//")[0].Trim();
            string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                open.Peek()._values.TryAdd(key, (number, value));
            }
            else if (words.Length == 2 && words[1].Equals("Begin", StringComparison.OrdinalIgnoreCase))
            {
                if (open.Count > DeepestNesting)
                {
                    throw new InputException(
                        $"'{path}', line {number}: blocks are nested more than {DeepestNesting} deep."
                    );
                }
                open.Peek()._blocks.Add(new(path, words[0]));
                open.Push(open.Peek()._blocks[^1]);
            }
            else if (words.Length == 2 && words[1].Equals("End", StringComparison.OrdinalIgnoreCase))
            {
                if (open.Count == 1)
                    throw new InputException($"'{path}', line {number}: '{line}' closes no block.");
                open.Pop();
            }
            else if (line.Length > 0)
            {
                open.Peek()._rows.Add((number, line));
            }
        }
        return open.Count == 1
            ? open.Pop()
            : throw new InputException($"'{path}': the block '{open.Peek().Name}' has no End. Is the file cut off?");
    }

    /// <summary>A block at any depth below this one.</summary>
    public StmBlock? Find(string block) =>
        _blocks.Find(inner => inner.Name.Equals(block, StringComparison.OrdinalIgnoreCase))
        ?? _blocks.Select(inner => inner.Find(block)).FirstOrDefault(found => found is not null);

    public StmBlock Require(string block) =>
        Find(block)
        ?? throw new InputException(
            $"'{path}': there is no '{block} Begin' block, so it is no GA-AEM time-domain system file."
        );

    public string? Text(string key) =>
        _values.TryGetValue(key, out var entry) && entry.Text.Length > 0 ? entry.Text : null;

    public double[] List(string key) =>
        Text(key) is { } text ? Numbers.ParseList(text, " \t") ?? throw Invalid(key, "numbers") : [];

    public double? Number(string key) =>
        List(key) switch
        {
            [] => null,
            [var value] => value,
            _ => throw Invalid(key, "one number"),
        };

    public T? Choice<T>(string key, params (string Word, T Value)[] choices)
        where T : struct =>
        Text(key) is not { } text
            ? null
            : choices
                .Where(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase))
                .Select(choice => (T?)choice.Value)
                .FirstOrDefault()
                ?? throw Invalid(key, string.Join(" or ", choices.Select(choice => choice.Word)));

    public InputException Missing(string key) => new($"'{path}': the block '{name}' needs a value for {key}.");

    public (double, double)[] Pairs() =>
        [
            .. _rows.Select(row =>
                Numbers.ParseList(row.Text) is [var first, var second]
                    ? (first, second)
                    : throw new InputException(
                        $"'{path}', line {row.Line}: {name} needs two numbers a row, not '{row.Text}'."
                    )
            ),
        ];

    private InputException Invalid(string key, string expected) =>
        new($"'{path}', line {_values[key].Line}: {key} must be {expected}, not '{_values[key].Text}'.");
}

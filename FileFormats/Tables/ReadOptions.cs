namespace GisAem.FileFormats.Tables;

/// <summary>What the user has settled about a file, where the file itself leaves it open.</summary>
internal sealed record ReadOptions
{
    /// <summary>Whether the decimal mark is a comma; null works it out.</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>Numbers that mean "no value".</summary>
    public IReadOnlyList<double> Nulls { get; init; } = [];

    /// <summary>Hears of anything that was assumed or left out.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>Hears of each file that is read, including those beside the data, such as a .dfn or an .hdr.</summary>
    public Action<string> FileRead { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }
}

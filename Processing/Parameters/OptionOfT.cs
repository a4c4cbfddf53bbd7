namespace GisAem.Processing.Parameters;

/// <summary>A parameter whose value a tool reads as a <typeparamref name="T"/>.</summary>
internal sealed record Option<T>(string Name, ParameterKind Kind, string Help, Func<GivenText, T> Read)
    : Parameter(Name, Kind, Help)
{
    public override object? Parse(string[] texts, string folder) => Read(new GivenText(this, texts, folder));
}

/// <summary>What was typed for one parameter, or else its default.</summary>
/// <param name="Texts">One for each time that it was given; none if it was left out and has no default.</param>
/// <param name="Folder">Against which relative paths are found.</param>
internal readonly record struct GivenText(Parameter Parameter, string[] Texts, string Folder)
{
    public bool IsAbsent => Texts.Length == 0;

    /// <summary>The text of a parameter that is given once.</summary>
    public string Text => Texts[0];

    /// <summary>
    /// The items of a list, whether given one at a time or separated by commas, semicolons or spaces.
    /// </summary>
    public IEnumerable<string> Items =>
        Texts.SelectMany(text => text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The items of a list, each as a number within the parameter's bounds.</summary>
    public double[] Numbers() => [.. Items.Select(Parameter.ParseNumber)];

    /// <summary>Where a path that was typed leads.</summary>
    public string Resolve(string path) => Path.Combine(Folder, path);
}

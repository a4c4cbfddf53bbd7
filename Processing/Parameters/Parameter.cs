using GisAem.FileFormats;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Storage;

namespace GisAem.Processing.Parameters;

/// <summary>One option of a tool, as help, dialogs and checks see it. <see cref="Option"/> makes them.</summary>
internal abstract record Parameter(string Name, ParameterKind Kind, string Help)
{
    /// <summary>
    /// Shared by the copies that <c>with</c> makes, so a tool may reword an option and it stays the same option.
    /// Two options that only have the same name differ in this.
    /// </summary>
    public object Identity { get; } = new();

    /// <summary>Another name that is accepted for it.</summary>
    public string? Alias { get; init; }

    public string? Unit { get; init; }

    /// <summary>The value when none is given, as a user would type it.</summary>
    public string? Default { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool Required { get; init; }

    public bool Repeatable { get; init; }

    /// <summary>Given on the command line by its place, without its name.</summary>
    public bool Positional { get; init; }

    /// <summary>Folded away in dialogs and listed last in help.</summary>
    public bool Advanced { get; init; }

    /// <summary>For a layer, the shape it must have; null takes any.</summary>
    public LayerShape? Shape { get; init; }

    /// <summary>For a field or an expression, the parameter that names its layer.</summary>
    public string? Of { get; init; }

    /// <summary>How messages refer to it: --cell, or WORKSPACE.</summary>
    public string Label => Positional ? Name.ToUpperInvariant() : "--" + Name;

    /// <summary>The bounds in words, such as "from 0 to 1"; null if there are none.</summary>
    public string? Bounds =>
        (Minimum, Maximum) switch
        {
            ({ } low, { } high) => $"from {Numbers.Format(low)} to {Numbers.Format(high)}",
            ({ } low, null) => $"at least {Numbers.Format(low)}",
            (null, { } high) => $"at most {Numbers.Format(high)}",
            _ => null,
        };

    /// <summary>Turns what was typed into a value. Throws <see cref="InputException"/> if it is not allowed.</summary>
    /// <param name="folder">Against which relative paths are found.</param>
    public abstract object? Parse(string[] texts, string folder);

    /// <summary>The error for a value that is not what this parameter takes.</summary>
    public InputException Invalid(string text, string expected) => new($"{Label} must be {expected}, not '{text}'.");

    /// <summary>Reads a number that lies within this parameter's bounds.</summary>
    public double ParseNumber(string text)
    {
        if (!Numbers.TryParse(text, out double value))
            throw Invalid(text, text.Contains(',') ? "a number with a decimal point" : "a number");
        if (value < Minimum || value > Maximum)
            throw Invalid(text, Bounds!);
        return value;
    }

    /// <summary>Reads a whole number that lies within this parameter's bounds.</summary>
    public int ParseInteger(string text)
    {
        double value = ParseNumber(text);
        if (!double.IsInteger(value) || Math.Abs(value) > int.MaxValue)
            throw Invalid(text, "a whole number");
        return (int)value;
    }

    /// <summary>Finds one of the choices, whatever its letter case and punctuation.</summary>
    public string ParseChoice(string text)
    {
        string? match = Choices.FirstOrDefault(choice => Spelling.Plain(choice) == Spelling.Plain(text));
        return match ?? throw Invalid(text, $"one of {string.Join(", ", Choices)}");
    }

    /// <summary>Splits "name=value".</summary>
    /// <param name="form">What the error shows as expected, such as COLUMN=LIMIT.</param>
    public Assignment ParseAssignment(string text, string form)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts.Length != 2 || parts[0].Length == 0)
            throw Invalid(text, form);
        return new Assignment(parts[0], parts[1]);
    }
}

/// <summary>A name and a value, both as typed.</summary>
internal readonly record struct Assignment(string Name, string Value);

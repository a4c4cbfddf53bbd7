using GisAem.GeoEngine.HalfSpace;
using GisAem.Processing.Parameters;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns of the half-spaces that one method finds, each with a member for every coil pair.</summary>
/// <param name="prefix">Empty for the first method; the others' columns start with their names.</param>
internal sealed class ApparentResistivityColumns(string prefix)
{
    /// <summary>How far the methods' resistivities lie apart.</summary>
    public static readonly ColumnArray Disagreement = new("disagreement", Units.Decades);

    /// <summary>The columns of the first method, which are the ones that are mapped.</summary>
    public static ApparentResistivityColumns First { get; } = new("");

    public ColumnArray Resistivity { get; } = new(prefix + "rho", Units.OhmMetres);

    /// <summary>The height of the coils above the half-space.</summary>
    public ColumnArray Height { get; } = new(prefix + "height", Units.Metres);

    /// <summary>That height less the measured one.</summary>
    public ColumnArray Overburden { get; } = new(prefix + "overburden", Units.Metres);

    public ColumnArray Susceptibility { get; } = new(prefix + "susceptibility", "SI");

    public ColumnArray Misfit { get; } = new(prefix + "misfit");

    /// <summary>What is doubtful about a reading; null where nothing is.</summary>
    public ColumnArray Flag { get; } = new(prefix + "flag", Type: ColumnType.Text);

    /// <summary>How a flag is stored, such as "negative quadrature".</summary>
    public static string? FlagText(HalfSpaceFlag flag) =>
        flag == HalfSpaceFlag.None ? null : EnumWord.Of(flag).Replace('-', ' ');
}

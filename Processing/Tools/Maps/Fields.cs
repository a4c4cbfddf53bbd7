using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

internal enum ValueScale
{
    Auto,
    Linear,
    Log,
}

/// <summary>The columns that --field names, as the values to interpolate: their logarithms where that suits them.</summary>
internal sealed class Fields
{
    public static readonly Option<string[]> Option = Parameters.Option.Texts(
        "field",
        "The column. Repeat it for several, or give an array's stem, such as cond, for all its members.",
        ParameterKind.Field
    ) with
    {
        Required = true,
        Of = "input",
    };

    public static readonly Option<ValueScale> Scale = Parameters.Option.Choice<ValueScale>(
        "scale",
        "Work on the values or on their logarithm; results are in the column's own unit either way. Auto takes the logarithm of conductivity and resistivity in our own layers."
    ) with
    {
        Advanced = true,
    };

    private readonly ToolContext _context;
    private readonly bool[] _logarithmic;

    /// <param name="names">In place of --field.</param>
    /// <param name="usual">The scale, unless --scale names one.</param>
    public Fields(ToolContext context, InputLayer layer, string[]? names = null, ValueScale usual = ValueScale.Auto)
    {
        _context = context;
        ValueScale scale = context.Get(Scale) == ValueScale.Auto ? usual : context.Get(Scale);
        Indices = [.. (names ?? context.Get(Option)).SelectMany(name => Find(layer, name)).Distinct()];
        Columns = [.. Indices.Select(index => layer.Info.Columns[index])];
        _logarithmic =
        [
            .. Columns.Select(column =>
                scale == ValueScale.Log
                || (scale == ValueScale.Auto && layer.Info.Kind != "points" && IsElectrical(column))
            ),
        ];
        (Points, Values) = layer.ReadFields(Indices, Lines);
        for (int f = 0; f < Values.Length; f++)
        {
            if (_logarithmic[f] && Values[f].Count(value => value <= 0) is > 0 and var dropped)
            {
                context.Warn(
                    $"{dropped:N0} values of {Columns[f].Name} are not above zero, so they have no logarithm and were left out."
                );
            }
            if (_logarithmic[f])
                Values[f] = Array.ConvertAll(Values[f], value => value > 0 ? Math.Log10(value) : double.NaN);
            if (!Values[f].Any(double.IsFinite))
            {
                throw new InputException(
                    $"The column '{Columns[f].Name}' of '{layer.Name}' holds no numbers to work on."
                );
            }
        }
        if (_logarithmic.Contains(true))
            context.Note("Working on the logarithm of the values.");
    }

    public int[] Indices { get; }

    public Column[] Columns { get; }

    public PointSet Points { get; }

    public List<string?> Lines { get; } = [];

    public double[][] Values { get; }

    public bool IsLogarithmic(int field) => _logarithmic[field];

    public double Restore(int field, double value) => _logarithmic[field] ? Math.Pow(10, value) : value;

    /// <summary>Conductivity is bright where the ground conducts, and so is resistivity.</summary>
    public static Ramp RampFor(string? unit) => unit == "Ω·m" ? Ramp.ViridisReversed : Ramp.Viridis;

    /// <summary>Grids of one array share one colour scale.</summary>
    public void WriteGrids(MapPlan plan, string output, Grid[] interpolated)
    {
        Grid[] grids =
        [
            .. interpolated.Select((grid, f) => _logarithmic[f] ? grid.Map(value => Restore(f, value)) : grid),
        ];
        foreach (
            var group in Enumerable
                .Range(0, grids.Length)
                .GroupBy(f => Columns[f].Name.TrimEnd("0123456789".ToCharArray()))
        )
        {
            ColourScale scale = ColourScale.Fit(
                RampFor(Columns[group.First()].Unit),
                group.Select(f => grids[f]),
                group.All(IsLogarithmic)
            );
            foreach (int f in group)
            {
                LayerInfo layer = plan.Layer(
                    grids.Length == 1 ? output : LayerNames.Member(output, Columns[f].Name),
                    "grid",
                    Columns[f].Unit
                );
                _context.Outputs.WriteGrid(
                    (layer with { Output = output, Title = grids.Length == 1 ? null : Columns[f].Name }).Coloured(
                        scale
                    ),
                    grids[f]
                );
            }
        }
    }

    private static bool IsElectrical(Column column) =>
        column.Unit is "S/m" or "Ω·m" || ColumnNames.MemberNumber(column.Name, ColumnNames.Conductivity) > 0;

    private static int[] Find(InputLayer layer, string name) =>
        layer.Info.IndexOf(name) is >= 0 and var index ? [index]
        : layer.Array(name) is { Length: > 0 } members ? members
        : name.Contains(',')
            ? [.. name.Split(',', StringSplitOptions.TrimEntries).SelectMany(part => Find(layer, part))]
        : [layer.Column(name)];
}

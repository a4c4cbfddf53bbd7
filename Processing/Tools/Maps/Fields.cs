using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

/// <summary>
/// Some columns of a point layer, read as the values to work on: their logarithms where that suits them.
/// </summary>
internal sealed class Fields
{
    private readonly InputLayer _layer;

    public Fields(InputLayer layer, FieldSettings settings)
    {
        _layer = layer;
        int[] positions = [.. settings.Names.SelectMany(Find).Distinct()];
        NameList lines = new();
        var (points, values) = layer.ReadFields(positions, lines);
        Points = points;
        Lines = lines.All;
        All = [.. positions.Select((position, index) => ToField(position, values[index], settings.Scale))];
        LeaveOutFlagged(new MappedModels(settings.KeepFlagged));
        if (All.Any(field => field.IsLogarithmic))
            layer.Messages.Note("Working on the logarithm of the values.");
    }

    public Field[] All { get; }

    public PointSet Points { get; }

    /// <summary>The name of each point's line, if it has one.</summary>
    public IReadOnlyList<string?> Lines { get; }

    /// <summary>The values of each field.</summary>
    public double[][] Values => Array.ConvertAll(All, each => each.Values);

    /// <summary>
    /// Writes a grid for each field, in its column's own unit. The members of one array share a colour scale.
    /// </summary>
    public void WriteGrids(MapMaker map, string output, Grid[] interpolated)
    {
        IEnumerable<FieldGrid> grids = All.Zip(interpolated, (field, grid) =>
            new FieldGrid(field, field.Restore(grid))
        );
        foreach (IGrouping<string, FieldGrid> array in grids.GroupBy(each => WithoutNumber(each.Field.Column.Name)))
        {
            Ramp ramp = Ramps.For(array.First().Field.Column.Unit);
            ColourScale scale = ColourScale.Fit(
                ramp,
                array.Select(each => each.Grid),
                array.All(each => each.Field.IsLogarithmic)
            );
            foreach (var (field, grid) in array)
            {
                string? name = All.Length == 1 ? null : field.Column.Name;
                map.Write(
                    map.Describe(LayerKind.Grid, output, suffix: name, field.Column.Unit) with
                    {
                        Title = name,
                    },
                    grid,
                    scale
                );
            }
        }
    }

    private static string WithoutNumber(string name) => name.TrimEnd("0123456789".ToCharArray());

    private static bool IsElectrical(Column column) =>
        column.Unit is Units.SiemensPerMetre or Units.OhmMetres || ModelColumns.Conductivity.HasMember(column.Name);

    // Flags cast doubt on a model's conductivities, not on its misfit or on the columns that it carries.
    private void LeaveOutFlagged(MappedModels models)
    {
        Field[] conductivities = Array.FindAll(All, field => ModelColumns.Conductivity.HasMember(field.Column.Name));
        int column = _layer.Info.IndexOf(Flags.Column);
        if (column < 0 || conductivities.Length == 0 || !_layer.Info.Is(LayerKind.Models))
            return;

        List<string?> flags = [];
        _layer.ReadPoints([column], values => flags.Add(values[0].Text));
        foreach (int point in models.LeftOut(_layer, flags, usable: conductivities[0].Values.Count(double.IsFinite)))
        {
            foreach (Field field in conductivities)
                field.Values[point] = double.NaN;
        }
    }

    private int[] Find(string name)
    {
        int position = _layer.Info.IndexOf(name);
        if (position >= 0)
            return [position];
        int[] members = _layer.Members(new ColumnArray(name));
        if (members.Length > 0)
            return members;
        return name.Contains(',')
            ? [.. name.Split(',', StringSplitOptions.TrimEntries).SelectMany(Find)]
            : [_layer.Require(name)];
    }

    private Field ToField(int position, double[] values, ValueScale scale)
    {
        // In imported points, a column's name or unit need not mean what it does in our own layers.
        Column column = _layer.Info.Columns[position];
        bool suitsLogarithm = IsElectrical(column) && !_layer.Info.Is(LayerKind.Points);
        bool logarithmic = scale == ValueScale.Auto ? suitsLogarithm : scale == ValueScale.Log;
        if (logarithmic)
            TakeLogarithms(column, values);
        if (!values.Any(double.IsFinite))
            throw new InputException($"The column '{column.Name}' of '{_layer.Name}' holds no numbers to work on.");
        return new Field(position, column, logarithmic, values);
    }

    private void TakeLogarithms(Column column, double[] values)
    {
        int dropped = values.Count(value => value <= 0);
        if (dropped > 0)
        {
            _layer.Messages.Warn(
                $"{dropped:N0} values of {column.Name} are not above zero, so they have no logarithm and were left out."
            );
        }
        for (int i = 0; i < values.Length; i++)
            values[i] = values[i] > 0 ? Math.Log10(values[i]) : double.NaN;
    }

    private sealed record FieldGrid(Field Field, Grid Grid);
}

/// <summary>One column, as the values to work on.</summary>
/// <param name="Position">Among the layer's columns.</param>
/// <param name="Values">For each point, as log₁₀ if <paramref name="IsLogarithmic"/>; NaN where there is none.</param>
internal sealed record Field(int Position, Column Column, bool IsLogarithmic, double[] Values)
{
    /// <summary>A value, back in the column's own unit.</summary>
    public double Restore(double value) => IsLogarithmic ? Math.Pow(10, value) : value;

    /// <summary>A grid, back in the column's own unit.</summary>
    public Grid Restore(Grid grid) => IsLogarithmic ? grid.Map(Restore) : grid;
}

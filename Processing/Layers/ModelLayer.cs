using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Reads layered models, whether they were inverted here or imported.</summary>
internal static class ModelLayer
{
    /// <summary>Finds the columns of the conductivities and thicknesses, and refuses a layer that lacks any.</summary>
    public static EarthColumns FindEarth(InputLayer layer)
    {
        int[] conductivities = layer.Members(ModelColumns.Conductivity);
        int[] thicknesses = layer.Members(ModelColumns.Thickness);
        if (conductivities.Length == 0)
        {
            throw new InputException(
                $"'{layer.Name}' holds no models: it has no column {ModelColumns.Conductivity.Member(0).Name}. "
                    + "Give a layer made by invert or import-models."
            );
        }

        if (thicknesses.Length < conductivities.Length - 1)
            throw layer.Missing(ModelColumns.Thickness.Member(thicknesses.Length).Name);
        if (thicknesses.Length > conductivities.Length - 1)
            throw layer.Missing(ModelColumns.Conductivity.Member(conductivities.Length).Name);
        return new EarthColumns(conductivities, thicknesses);
    }

    /// <summary>
    /// The model of one row; null if it has none. An imported model may end early, with nulls below, but one with a gap
    /// is no model.
    /// </summary>
    /// <param name="shared">Thicknesses to use in place of equal ones, which halves the memory of a survey.</param>
    public static LayeredEarth? ToEarth(
        ReadOnlySpan<Value> conductivityCells,
        ReadOnlySpan<Value> thicknessCells,
        double[]? shared = null
    )
    {
        int layers = 0;
        while (layers < conductivityCells.Length && conductivityCells[layers].Number > 0)
            layers++;
        if (layers == 0 || AnyPositive(conductivityCells[layers..]))
            return null;

        Span<double> thicknesses = stackalloc double[layers - 1];
        for (int j = 0; j < thicknesses.Length; j++)
        {
            thicknesses[j] = thicknessCells[j].Number;
            if (double.IsNaN(thicknesses[j]) || thicknesses[j] < 0)
                return null;
        }

        bool canShare = shared is not null && thicknesses.SequenceEqual(shared);
        return new LayeredEarth(ToNumbers(conductivityCells[..layers]), canShare ? shared! : thicknesses.ToArray());
    }

    /// <summary>
    /// Reads every row that has a position. Those with no model stay, but at least one must have one.
    /// </summary>
    public static ModelSet Read(InputLayer layer, bool withDeviations = false, bool withBands = false)
    {
        RowReader reader = new(layer, withDeviations, withBands);
        List<ModelPoint> models = [];
        PointSet points = layer.ReadPoints(reader.Positions, values => models.Add(reader.Read(values)));

        int empty = models.Count(model => model.Earth is null);
        if (empty == models.Count)
            throw new InputException($"No row of '{layer.Name}' has a model. Its status column gives the reasons.");
        if (empty > 0)
            layer.Messages.Note($"{empty:N0} of {models.Count:N0} rows of '{layer.Name}' have no model.");
        if (reader.Broken > 0)
        {
            layer.Messages.Warn(
                $"{reader.Broken:N0} models of '{layer.Name}' were left out, "
                    + "since one of their layers lacks its conductivity or its thickness."
            );
        }
        return new ModelSet(points, [.. models]);
    }

    /// <summary>The bores whose logs shaped a layer's models.</summary>
    public static string[] ConstraintsOf(LayerInfo models) =>
        JsonSerializer.Deserialize<string[]>(models.Text(LayerProperty.Constraints) ?? "[]") ?? [];

    private static bool AnyPositive(ReadOnlySpan<Value> cells)
    {
        foreach (Value cell in cells)
        {
            if (cell.Number > 0)
                return true;
        }
        return false;
    }

    private static double[] ToNumbers(ReadOnlySpan<Value> cells)
    {
        double[] numbers = new double[cells.Length];
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = cells[i].Number;
        return numbers;
    }

    /// <summary>Turns rows into models, sharing each row's line name and thicknesses with the row before.</summary>
    private sealed class RowReader
    {
        private readonly ModelCells _cells;
        private readonly Range? _deviations;
        private readonly Range? _lows;
        private readonly Range? _highs;
        private readonly int _posteriorKey;
        private string? _lastLine;
        private double[] _lastThicknesses = [];

        public RowReader(InputLayer layer, bool withDeviations, bool withBands)
        {
            EarthColumns earth = FindEarth(layer);
            ColumnPicker picker = new(layer);
            _cells = new ModelCells(picker, earth);

            _deviations = withDeviations ? IfWhole(ModelColumns.ConductivityDeviation) : null;
            _lows = withBands ? IfWhole(PosteriorColumns.P10) : null;
            _highs = withBands ? IfWhole(PosteriorColumns.P90) : null;
            _posteriorKey = layer.Info.IndexOf(PosteriorColumns.Key) < 0 ? -1 : picker.Required(PosteriorColumns.Key);
            Positions = picker.Positions;

            Range? IfWhole(ColumnArray array)
            {
                int[] members = layer.Members(array);
                return members.Length == earth.Conductivities.Length ? picker.Add(members) : null;
            }
        }

        public IReadOnlyList<int> Positions { get; }

        /// <summary>How many of the rows so far had conductivities that make no model.</summary>
        public int Broken { get; private set; }

        public ModelPoint Read(ReadOnlySpan<Value> values)
        {
            LayeredEarth? earth = ToEarth(values[_cells.Conductivities], values[_cells.Thicknesses], _lastThicknesses);
            _lastThicknesses = earth?.Thicknesses ?? _lastThicknesses;
            if (earth is null && AnyPositive(values[_cells.Conductivities]))
                Broken++;
            string? line = values[_cells.Line].Text;
            if (line != _lastLine)
                _lastLine = line;

            int layers = earth?.Count ?? 0;
            return new ModelPoint(
                earth,
                _lastLine,
                values[_cells.Fiducial].Number,
                values[_cells.Elevation].Number,
                values[_cells.DepthOfInvestigation].Number,
                values[_cells.Misfit].Number
            )
            {
                Deviations = _deviations is { } deviations ? ToNumbers(values[deviations][..layers]) : null,
                Flags = earth is null ? null : values[_cells.Flags].Text,
                PosteriorKey =
                    _posteriorKey < 0 || values[_posteriorKey].IsNull ? null : values[_posteriorKey].WholeNumber,
                Band =
                    _lows is { } lows && _highs is { } highs
                        ? new LayerBand(ToNumbers(values[lows][..layers]), ToNumbers(values[highs][..layers]))
                        : null,
            };
        }
    }
}

/// <summary>
/// The positions in a layer of a model's conductivities, and of its thicknesses, which are one fewer.
/// </summary>
internal sealed record EarthColumns(int[] Conductivities, int[] Thicknesses);

using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>
/// The rows of those soundings that some point was joined to. The others are never held, since there may be millions. A
/// cell is null or NaN where there is no sounding, or where the layer lacks that column.
/// </summary>
internal sealed class JoinedSoundings
{
    private readonly Dictionary<int, Feature> _rows;
    private readonly ModelCells _cells;

    public JoinedSoundings(InputLayer layer, JoinedPoint[] points)
    {
        HaveModels = layer.Members(ModelColumns.Conductivity).Length > 0;
        EarthColumns earth = HaveModels
            ? ModelLayer.FindEarth(layer)
            : new EarthColumns(Conductivities: [], Thicknesses: []);

        ColumnPicker picker = new(layer);
        _cells = new ModelCells(picker, earth);
        picker.Add(layer.Members(ModelColumns.ConductivityDeviation));
        LayerColumns = [.. picker.Positions.Skip(FirstLayerCell).Select(position => layer.Info.Columns[position])];

        HashSet<int> wanted = [.. points.SelectMany(point => point.Nearest).Select(sounding => sounding.Index)];
        _rows = layer.ReadAt(wanted, picker.Positions);
    }

    /// <summary>False for a survey that has not been inverted.</summary>
    public bool HaveModels { get; }

    /// <summary>Those of the models' conductivities, thicknesses and deviations.</summary>
    public Column[] LayerColumns { get; }

    private int FirstLayerCell => _cells.Conductivities.Start.Value;

    /// <summary>The row of a sounding that the search found.</summary>
    public Feature this[Neighbour sounding] => _rows[sounding.Index];

    /// <summary>The name of a row's flight line.</summary>
    public string? Line(Feature? row) => Cell(row, _cells.Line).Text;

    /// <summary>A row's place along that line.</summary>
    public double Fiducial(Feature? row) => Cell(row, _cells.Fiducial).Number;

    /// <summary>The elevation of the ground under a row, in metres.</summary>
    public double Elevation(Feature? row) => Cell(row, _cells.Elevation).Number;

    /// <summary>The depth of investigation of a row's model, in metres.</summary>
    public double DepthOfInvestigation(Feature? row) => Cell(row, _cells.DepthOfInvestigation).Number;

    /// <summary>Φd of a row's model.</summary>
    public double Misfit(Feature? row) => Cell(row, _cells.Misfit).Number;

    /// <summary>A row's cell in one of the <see cref="LayerColumns"/>, as it is stored.</summary>
    public Value LayerCell(Feature? row, int index) => Cell(row, FirstLayerCell + index);

    /// <summary>A row's model; null if it has none.</summary>
    public LayeredEarth? Earth(Feature row) =>
        ModelLayer.ToEarth(row.Values.AsSpan(_cells.Conductivities), row.Values.AsSpan(_cells.Thicknesses));

    private static Value Cell(Feature? row, int place) => row is null ? Value.Null : row.Values[place];
}

/// <summary>A row of the points, and the soundings in its reach, the nearest first.</summary>
internal readonly record struct JoinedPoint(Feature Row, Neighbour[] Nearest)
{
    public bool IsJoined => Nearest.Length > 0;
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Clay;

/// <summary>The translator's nodes as points, which can be edited in QGIS and used again.</summary>
internal sealed class TranslatorLayer
{
    public const string Kind = "translator";
    private const string Low = "m_low",
        Up = "m_up",
        Factor = "_factor";

    private readonly InputLayer _layer;
    private readonly IGrouping<Slice, NamedRow>[] _levels;

    public TranslatorLayer(InputLayer layer)
    {
        _layer = layer;
        Array.ForEach([BoreholeLayer.Top, BoreholeLayer.Bottom, Low, Up], column => layer.Column(column));
        NamedRow[] rows = [.. NamedRow.All(layer).Where(row => row.Position is not null)];
        if (
            Array.Find(rows, row =>
                !(
                    row[Low] > 0
                    && row[Up] > row[Low]
                    && Math.Abs(row[BoreholeLayer.Top] - row[BoreholeLayer.Bottom]) > 0
                )
            ) is
            { } bad
        )
        {
            throw new InputException(
                $"The node with fid {bad.Feature.Fid} of '{layer.Name}' has m_low {bad[Low]:G4} and m_up {bad[Up]:G4}. Each node needs a top, a bottom, and 0 < m_low < m_up."
            );
        }
        _levels =
            rows.Length == 0
                ? throw layer.Empty()
                :
                [
                    .. rows.GroupBy(row => new Slice(
                            row[BoreholeLayer.Top],
                            row[BoreholeLayer.Bottom],
                            row[BoreholeLayer.Top] > row[BoreholeLayer.Bottom]
                        ))
                        .OrderBy(level => level.Key.ByElevation ? -level.Key.Top : level.Key.Top),
                ];
    }

    public Slice[] Slices =>
        Intervals
            .Between(
                _levels.SelectMany(level => (double[])[level.Key.Top, level.Key.Bottom]),
                _levels[0].Key.ByElevation
            )
            .Slices;

    public double Spacing => _layer.Info.Number("spacing");

    public static void Write(
        ToolContext context,
        string output,
        CoordinateSystem? crs,
        TranslatorGrid grid,
        Translator[]? factors
    ) =>
        new Sheet<int>()
            .Real(BoreholeLayer.Top, "m", n => grid.Slices[n / grid.PerSlice].Top)
            .Real(BoreholeLayer.Bottom, "m", n => grid.Slices[n / grid.PerSlice].Bottom)
            .Real(Low, "Ω·m", n => grid.Nodes[n].Low)
            .Real(Up, "Ω·m", n => grid.Nodes[n].Up)
            .Real(Low + Factor, null, n => factors?[n].Low ?? double.NaN)
            .Real(Up + Factor, null, n => factors?[n].Up ?? double.NaN)
            .Write(
                context,
                Parts.Of(output, Kind, LayerShape.Points, Kind, crs).With("spacing", grid.Spacing) with
                {
                    Style = LayerStyles.ByValue(
                        ColumnNames.Real(Up, "Ω·m"),
                        grid.Nodes.Select(node => node.Up),
                        Ramp.ViridisReversed,
                        logarithmic: true
                    ),
                },
                Enumerable.Range(0, grid.Count),
                n => new Point(grid.Place(n).X, grid.Place(n).Y)
            );

    /// <summary>Each node of a lattice takes the nearest stored one, so deleted nodes and other intervals do no harm.</summary>
    public (TranslatorGrid Grid, Translator[] Factors) On(TranslatorGrid lattice, double? factor)
    {
        if (lattice.Slices[0].ByElevation != _levels[0].Key.ByElevation)
        {
            throw new InputException(
                $"'{_layer.Name}' is by {(_levels[0].Key.ByElevation ? "elevation" : "depth")}, but these intervals are not. Leave out --depths and --elevations to use its own."
            );
        }
        NamedRow[] rows =
        [
            .. lattice.Slices.SelectMany(slice =>
            {
                NamedRow[] level =
                [
                    .. _levels.MinBy(level => Math.Abs(level.Key.Top + level.Key.Bottom - slice.Top - slice.Bottom))!,
                ];
                PointIndex index = new(
                    new([.. level.Select(row => row.Position!.X)], [.. level.Select(row => row.Position!.Y)])
                );
                return Enumerable
                    .Range(0, lattice.PerSlice)
                    .Select(n => level[index.Nearest(lattice.Place(n).X, lattice.Place(n).Y)!.Value.Index]);
            }),
        ];
        double FactorOf(NamedRow row, string cutoff) =>
            factor ?? (row[cutoff + Factor] is >= 1 and var stated ? Math.Max(stated, 1.001) : 2);
        return (
            lattice with
            {
                Nodes = [.. rows.Select(row => new Translator(row[Low], row[Up]))],
            },
            [.. rows.Select(row => new Translator(FactorOf(row, Low), FactorOf(row, Up)))]
        );
    }
}

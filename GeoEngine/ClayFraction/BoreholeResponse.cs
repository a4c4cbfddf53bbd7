using System.Runtime.InteropServices;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Ψ*_res: the soundings' clay fractions, kriged to the bores. Only the soundings near bores take part.</summary>
internal sealed class BoreholeResponse
{
    private const int Neighbours = 20,
        VariogramSample = 6000;

    private readonly ModelSet _models;
    private readonly IReadOnlyList<Borehole> _bores;
    private readonly double _radius;
    private readonly Interval[] _intervals;
    private readonly (int Point, double Weight)[][] _weights;

    /// <summary>Data with no sounding within the radius are left out.</summary>
    public BoreholeResponse(
        ModelSet models,
        IReadOnlyList<Borehole> bores,
        LogFraction[] all,
        IReadOnlyList<Slice> slices,
        double radius,
        Work work
    )
    {
        (_models, _bores, _radius, _intervals) = (models, bores, radius, new Interval[slices.Count]);
        var reached = new LogFraction[slices.Count][];
        work.For(slices.Count, k =>
        {
            LogFraction[] data = [.. all.Where(datum => datum.Slice == k)];
            int[] seen =
                data.Length == 0
                    ? []
                    :
                    [
                        .. Enumerable
                            .Range(0, models.Models.Length)
                            .Where(i => Translator.Seen(models.Models[i], slices[k]) is not null),
                    ];
            PointIndex index = new(models.Points.Subset(seen));
            var found = new Neighbour[Neighbours];
            Neighbour[][] near =
            [
                .. data.Select(datum =>
                    found[..index.Nearest(bores[datum.Bore].Easting, bores[datum.Bore].Northing, radius, found)]
                ),
            ];
            reached[k] = [.. data.Where((_, d) => near[d].Length > 0)];

            // A golden-ratio sample keeps some close pairs, which a fixed stride would not.
            _intervals[k] = new(
                [.. near.SelectMany(each => each).Select(each => seen[each.Index]).Distinct().Order()],
                [.. seen.Where((_, i) => i * 0.6180339887 % 1 * seen.Length < VariogramSample)]
            );
        });
        Data = [.. reached.SelectMany(data => data)];
        for (int k = 0, first = 0; k < slices.Count; first += reached[k++].Length)
            _intervals[k] = _intervals[k] with { First = first, Count = reached[k].Length };
        (_weights, Variances) = (new (int, double)[Data.Length][], new double[Data.Length]);
    }

    public LogFraction[] Data { get; }

    /// <summary>Equation 5: of log and survey together.</summary>
    public double[] Variances { get; }

    /// <summary>Fits each interval's variogram under these translators, and fixes the kriging weights and variances.</summary>
    public void Refresh(TranslatorGrid grid, Work work) => work.For(_intervals.Length, k =>
        {
            Interval interval = _intervals[k];
            if (interval.Count == 0)
                return;
            VariogramModel model = AutomaticKriging.Fit(
                _models.Points.Subset(interval.Sample),
                [.. Translate(grid, k, interval.Sample).Select(value => value.Fraction)],
                3 * _radius,
                new(1)
            );
            KrigingWeights kriging = new(new(_models.Points.Subset(interval.Near), new(model, Neighbours, _radius)));
            Translated[] near = Translate(grid, k, interval.Near);
            for (int d = interval.First; d < interval.First + interval.Count; d++)
            {
                double variance = kriging.Solve(_bores[Data[d].Bore].Easting, _bores[Data[d].Bore].Northing);
                _weights[d] = kriging.Terms.ToArray();
                Variances[d] =
                    Data[d].Deviation * Data[d].Deviation
                    + variance
                    + _weights[d].Sum(term => term.Weight * term.Weight * near[term.Point].Variance);
            }
        });

    /// <param name="jacobian">If given, it gets each datum's derivatives by ln m_low (2·node) and ln m_up (2·node + 1).</param>
    public double[] Predict(TranslatorGrid grid, Work work, (int Column, double Value)[][]? jacobian = null)
    {
        double[] predicted = new double[Data.Length];
        (work with { Progress = null }).For(_intervals.Length, k =>
        {
            Interval interval = _intervals[k];
            Translated[] near = interval.Count > 0 ? Translate(grid, k, interval.Near) : [];
            Dictionary<int, double> row = [];
            for (int d = interval.First; d < interval.First + interval.Count; d++, row.Clear())
            {
                foreach (var (point, weight) in _weights[d])
                {
                    predicted[d] += weight * near[point].Fraction;
                    for (int corner = 0; jacobian is not null && corner < 4; corner++)
                    {
                        var (node, share) = grid.Corner(
                            k,
                            _models.Points.Eastings[interval.Near[point]],
                            _models.Points.Northings[interval.Near[point]],
                            corner
                        );
                        CollectionsMarshal.GetValueRefOrAddDefault(row, 2 * node, out _) +=
                            weight * share * near[point].ByLow * grid.Nodes[node].Low;
                        CollectionsMarshal.GetValueRefOrAddDefault(row, 2 * node + 1, out _) +=
                            weight * share * near[point].ByUp * grid.Nodes[node].Up;
                    }
                }
                jacobian?[d] = [.. row.Select(entry => (entry.Key, entry.Value))];
            }
        });
        return predicted;
    }

    private Translated[] Translate(TranslatorGrid grid, int slice, int[] soundings) =>
        Array.ConvertAll(soundings, i =>
            grid.At(slice, _models.Points.Eastings[i], _models.Points.Northings[i])
                .Apply(_models.Models[i], grid.Slices[slice])!
                .Value
        );

    private sealed record Interval(int[] Near, int[] Sample, int First = 0, int Count = 0);
}

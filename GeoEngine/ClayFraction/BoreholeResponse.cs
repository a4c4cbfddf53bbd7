using System.Runtime.InteropServices;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// The forward model, Ψ*_res in section 2.2 of Foged et al. (2014): the soundings' clay fractions, kriged to the bores
/// interval by interval. Only the soundings near bores take part. Call <see cref="Refresh"/> before anything is
/// predicted.
/// </summary>
internal sealed class BoreholeResponse
{
    private const int Neighbours = 20;

    // An interval's variogram is fitted to about this many soundings, out to this many search radii.
    private const int VariogramSample = 6000;
    private const double VariogramReach = 3;

    private readonly ModelSet _models;
    private readonly double _radius;
    private readonly Interval[] _intervals;

    // For each datum, the kriging weights of some of its interval's near soundings.
    private readonly KrigingTerm[][] _weights;

    /// <param name="all">Those of these data that have no sounding within the radius are left out.</param>
    /// <param name="radius">Metres.</param>
    public BoreholeResponse(
        ModelSet models,
        IReadOnlyList<Borehole> bores,
        LogFraction[] all,
        IReadOnlyList<Slice> slices,
        double radius,
        Work work
    )
    {
        _models = models;
        _radius = radius;
        Bores = bores;
        _intervals = new Interval[slices.Count];
        work.For(slices.Count, slice =>
            _intervals[slice] = FindSoundings(slices[slice], Array.FindAll(all, datum => datum.Slice == slice))
        );

        List<LogFraction> data = [];
        foreach (Interval interval in _intervals)
        {
            interval.First = data.Count;
            data.AddRange(interval.Data);
        }
        Data = [.. data];
        Variances = new double[Data.Length];
        _weights = new KrigingTerm[Data.Length][];
    }

    /// <summary>The bores that the data refer to.</summary>
    public IReadOnlyList<Borehole> Bores { get; }

    /// <summary>The clay fractions to predict, interval by interval.</summary>
    public LogFraction[] Data { get; }

    /// <summary>The variance of each datum and its prediction together: equation 5 of Foged et al. (2014).</summary>
    public double[] Variances { get; }

    /// <summary>How many bores have any data.</summary>
    public int CountBores() => Data.DistinctBy(datum => datum.Bore).Count();

    /// <summary>
    /// Fits each interval's variogram under these translators, and fixes the kriging weights and the variances.
    /// </summary>
    public void Refresh(TranslatorGrid grid, Work work) => ForEachInterval(work, slice => RefreshInterval(grid, slice));

    /// <summary>The prediction of each datum, with the kriging weights as they were last fixed.</summary>
    public double[] Predict(TranslatorGrid grid, Work work)
    {
        double[] predicted = new double[Data.Length];
        ForEachInterval(work with { Progress = null }, slice =>
            KrigeToBores(slice, TranslateNear(grid, slice), predicted)
        );
        return predicted;
    }

    /// <summary>The predicted clay fractions, with their derivatives by the unknowns.</summary>
    public LinearisedResponse Linearise(TranslatorGrid grid, TranslatorUnknowns unknowns, Work work)
    {
        LinearisedResponse response = new(new double[Data.Length], new (int, double)[Data.Length][]);
        ForEachInterval(work with { Progress = null }, LineariseInterval);
        return response;

        void LineariseInterval(int slice)
        {
            Translated[] near = TranslateNear(grid, slice);
            KrigeToBores(slice, near, response.Predicted);
            Differentiate(grid, unknowns, slice, near, response.Jacobian);
        }
    }

    private Interval FindSoundings(Slice slice, LogFraction[] data)
    {
        if (data.Length == 0)
            return new Interval(Data: [], Near: [], Sample: []);

        int[] seeing =
        [
            .. Enumerable
                .Range(0, _models.Models.Length)
                .Where(sounding => Translator.Sees(_models.Models[sounding], slice)),
        ];
        PointIndex index = new(_models.Points.Subset(seeing));
        var found = new Neighbour[Neighbours];
        List<LogFraction> reached = [];
        HashSet<int> near = [];
        foreach (LogFraction datum in data)
        {
            Borehole bore = Bores[datum.Bore];
            int count = index.Nearest(bore.Easting, bore.Northing, _radius, found);
            if (count > 0)
                reached.Add(datum);
            near.UnionWith(found.Take(count).Select(neighbour => seeing[neighbour.Index]));
        }
        return new Interval(
            [.. reached],
            [.. near.Order()],
            [.. GoldenSample.Of(seeing, seeing.Length, VariogramSample)]
        );
    }

    /// <summary>Runs the body for each interval that has data.</summary>
    private void ForEachInterval(Work work, Action<int> body)
    {
        work.For(_intervals.Length, RunIfNeeded);

        void RunIfNeeded(int slice)
        {
            if (_intervals[slice].Data.Length > 0)
                body(slice);
        }
    }

    private void RefreshInterval(TranslatorGrid grid, int slice)
    {
        Interval interval = _intervals[slice];
        KrigingPlan plan = new(FitVariogram(grid, slice), Neighbours, _radius);
        KrigingWeights kriging = new(new Kriging(_models.Points.Subset(interval.Near), plan));
        Translated[] near = TranslateNear(grid, slice);
        for (int datum = interval.First; datum < interval.End; datum++)
        {
            Borehole bore = Bores[Data[datum].Bore];
            double ofKriging = kriging.Solve(bore.Easting, bore.Northing);
            _weights[datum] = kriging.Terms.ToArray();
            double ofModels = _weights[datum].Sum(term => term.Weight * term.Weight * near[term.Point].Variance);
            Variances[datum] = Data[datum].Variance + ofKriging + ofModels;
        }
    }

    private VariogramModel FitVariogram(TranslatorGrid grid, int slice)
    {
        int[] sample = _intervals[slice].Sample;
        double[] fractions = Array.ConvertAll(sample, sounding =>
            grid.Translate(_models, sounding, slice)!.Value.Fraction
        );
        return AutomaticKriging.Fit(
            _models.Points.Subset(sample),
            fractions,
            VariogramReach * _radius,
            new Work(Threads: 1)
        );
    }

    private Translated[] TranslateNear(TranslatorGrid grid, int slice) =>
        Array.ConvertAll(_intervals[slice].Near, sounding => grid.Translate(_models, sounding, slice)!.Value);

    private void KrigeToBores(int slice, Translated[] near, double[] predicted)
    {
        Interval interval = _intervals[slice];
        for (int datum = interval.First; datum < interval.End; datum++)
        {
            foreach (var (point, weight) in _weights[datum])
                predicted[datum] += weight * near[point].Fraction;
        }
    }

    /// <summary>
    /// The chain rule: a datum depends on soundings through its kriging weights, and each sounding on the nodes around
    /// it. A derivative by a cut-off, times that cut-off, is the derivative by its logarithm.
    /// </summary>
    private void Differentiate(
        TranslatorGrid grid,
        TranslatorUnknowns unknowns,
        int slice,
        Translated[] near,
        (int Column, double Value)[][] jacobian
    )
    {
        Interval interval = _intervals[slice];
        Dictionary<int, double> row = [];
        for (int datum = interval.First; datum < interval.End; datum++)
        {
            row.Clear();
            foreach (var (point, weight) in _weights[datum])
            {
                double easting = _models.Points.Eastings[interval.Near[point]];
                double northing = _models.Points.Northings[interval.Near[point]];
                for (int corner = 0; corner < TranslatorGrid.Corners; corner++)
                {
                    var (node, share) = grid.Corner(slice, easting, northing, corner);
                    Add(unknowns.LowOf(node), weight * share * near[point].ByLow * grid.Nodes[node].Low);
                    Add(unknowns.UpOf(node), weight * share * near[point].ByUp * grid.Nodes[node].Up);
                }
            }
            jacobian[datum] = [.. row.Select(entry => (entry.Key, entry.Value))];
        }

        void Add(int unknown, double derivative) =>
            CollectionsMarshal.GetValueRefOrAddDefault(row, unknown, out _) += derivative;
    }

    /// <summary>One interval's data, and the soundings that see it, by their places among the models.</summary>
    /// <param name="Near">Those that some datum is kriged from.</param>
    /// <param name="Sample">Those that the variogram is fitted to.</param>
    private sealed record Interval(LogFraction[] Data, int[] Near, int[] Sample)
    {
        /// <summary>The place of its first datum among those of all the intervals.</summary>
        public int First { get; set; }

        public int End => First + Data.Length;
    }
}

/// <summary>
/// The predicted clay fractions at the bores, and for each a sparse row of its derivatives by the unknowns.
/// </summary>
internal sealed record LinearisedResponse(double[] Predicted, (int Column, double Value)[][] Jacobian);

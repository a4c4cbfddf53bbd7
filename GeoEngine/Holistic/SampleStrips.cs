using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// One rank's samples, by the strip of the mesh that they lie in, which is the unit of work for a thread.
/// </summary>
internal sealed class SampleStrips
{
    // It keeps a node that lies at the very edge of its samples' reach from having no elevation.
    private const float LeastWeight = 1e-9f;

    private readonly HolisticProblem _problem;
    private readonly IRanks _ranks;
    private readonly SampleTerm[][] _strips;

    // Every strip adds to the whole calibration, so each has sums of its own.
    private readonly double[][] _calibrationSums;

    // By the number of data, and whether they are a sounding's.
    private readonly Dictionary<(int Data, bool IsSounding), SampleLayout> _layouts = [];

    /// <param name="samples">Those in the share's rows, in the order flown.</param>
    public SampleStrips(HolisticProblem problem, MeshShare share, IEnumerable<HolisticSample> samples, IRanks ranks)
    {
        _problem = problem;
        _ranks = ranks;
        Share = share;

        ILookup<int, HolisticSample> byStrip = samples.ToLookup(sample =>
            share.StripOf(problem.Mesh.RowOf(sample.Northing))
        );
        _strips = new SampleTerm[share.Strips][];
        for (int strip = 0; strip < _strips.Length; strip++)
            _strips[strip] = TermsByEasting([.. byStrip[strip]]);
        _calibrationSums = Array.ConvertAll(_strips, _ => new double[problem.Calibration.Count]);
    }

    public MeshShare Share { get; }

    /// <summary>The number of strips.</summary>
    public int Count => _strips.Length;

    /// <summary>Every sample, strip by strip.</summary>
    public IEnumerable<SampleTerm> All => _strips.SelectMany(strip => strip);

    /// <summary>The samples of one strip, from west to east.</summary>
    public SampleTerm[] this[int strip] => _strips[strip];

    /// <summary>The sum of a number over the samples of all the ranks. Every rank must call it.</summary>
    public double Total(Func<SampleTerm, double> valueOf) => _ranks.Total(_strips.Sum(strip => strip.Sum(valueOf)));

    /// <summary>
    /// Has each strip of each rank add to some sums for the nodes and for the calibration, and returns the
    /// calibration's. The number of threads makes no difference to them. Every rank must call it.
    /// </summary>
    /// <param name="nodeSums">Is cleared first, and has its totals afterwards.</param>
    /// <param name="addStrip">Takes a strip and the calibration sums to add to.</param>
    public double[] Accumulate(float[] nodeSums, int sumsPerNode, Work work, Action<int, double[]> addStrip)
    {
        Array.Clear(nodeSums);
        Share.ForStrips(work, AddStrip);
        Share.AddNeighbours(nodeSums, sumsPerNode);

        double[] total = new double[_problem.Calibration.Count];
        foreach (double[] sums in _calibrationSums)
            TensorPrimitives.Add(total, sums, total.AsSpan());
        _ranks.Sum(total);
        return total;

        void AddStrip(int strip)
        {
            Array.Clear(_calibrationSums[strip]);
            addStrip(strip, _calibrationSums[strip]);
        }
    }

    /// <summary>
    /// The ground's elevation at each node of the share, as a weighted mean of its samples'; NaN where none has one.
    /// Every rank must call it.
    /// </summary>
    public float[] GroundAtNodes()
    {
        float[] weights = new float[Share.Count];
        float[] weightedElevations = new float[Share.Count];
        foreach (SampleTerm term in All.Where(term => double.IsFinite(term.Sample.Elevation)))
        {
            for (int i = 0; i < Stencil.Nodes; i++)
            {
                float weight = term.Stencil.WeightOf(i) + LeastWeight;
                weights[term.Stencil.NumberOf(i)] += weight;
                weightedElevations[term.Stencil.NumberOf(i)] += weight * (float)term.Sample.Elevation;
            }
        }

        Share.AddNeighbours(weights, width: 1);
        Share.AddNeighbours(weightedElevations, width: 1);
        return [.. weightedElevations.Zip(weights, (sum, weight) => sum / weight)];
    }

    // They are also made in that order, so that neighbours in memory share their nodes.
    private SampleTerm[] TermsByEasting(HolisticSample[] flown)
    {
        int[] eastward = [.. Enumerable.Range(0, flown.Length).OrderBy(i => flown[i].Easting)];
        var asFlown = new SampleTerm[flown.Length];
        foreach (int i in eastward)
            asFlown[i] = ToTerm(flown[i]);

        for (int i = 1; i < asFlown.Length; i++)
            asFlown[i].Previous = asFlown[i - 1];
        return Array.ConvertAll(eastward, i => asFlown[i]);
    }

    private SampleTerm ToTerm(HolisticSample sample)
    {
        (int Data, bool IsSounding) shape = (sample.Observed.Length, sample.Fact is null);
        if (!_layouts.TryGetValue(shape, out SampleLayout? layout))
        {
            layout = new SampleLayout(_problem, shape.Data, shape.IsSounding);
            _layouts[shape] = layout;
        }

        Stencil stencil = _problem.Mesh.StencilAt(sample.Easting, sample.Northing)!.Value;
        return new SampleTerm(sample, layout, stencil.CountedFrom(Share.Offset));
    }
}

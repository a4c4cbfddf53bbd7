using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>One sample's part of the data misfit. It keeps its small 1D Jacobian and its spline weights; the Jacobian over the nodes is never formed.</summary>
internal sealed unsafe class SampleTerm
{
    // Time-domain data span decades, and are compared as asinh of this many times their noise: linear near the noise, logarithmic above.
    private const double LinearRange = 20;

    // Past this many times the noise a residual counts linearly (Huber 1964), so that power lines do not set the calibration.
    private const double Outlying = 3;
    private readonly HolisticProblem _problem;
    private readonly Stencil _stencil;

    // All weighted by the noise: a row of derivatives for each datum, then those by height, the residuals, and the weights. Last, the predicted data.
    private readonly float[] _store;

    // One over the curvature by the sample's own height, which is eliminated from the equations; zero where the height is held.
    private float _heightFreedom;

    // The sounding flown before this one.
    private SampleTerm? _previous;
    private HeightEvidence _evidence;

    private SampleTerm(HolisticProblem problem, HolisticSample sample, int nodeOffset)
    {
        (_problem, Sample, _stencil) = (
            problem,
            sample,
            problem.Mesh.StencilAt(sample.Easting, sample.Northing)!.Value
        );
        for (int row = 0; row < 4; row++)
            _stencil.First[row] -= nodeOffset;
        _store = new float[Count * (problem.Width + 4)];
    }

    public HolisticSample Sample { get; }

    public int Used =>
        Sample
            .Observed.Zip(Sample.Noise)
            .Count(datum => float.IsFinite(datum.First + datum.Second) && datum.Second > 0);

    public int FirstNode => _stencil.First[0];

    public double ResidualSquares => Pairs > 0 ? TensorPrimitives.SumOfSquares<float>(Residuals) : 0;

    /// <summary>The squared change in the residuals since the sounding before.</summary>
    public double ResidualSteps =>
        Pairs > 0 && _previous is { Pairs: > 0 }
            ? Math.Pow(TensorPrimitives.Distance<float>(Residuals, _previous.Residuals), 2)
            : 0;

    private int Count => Sample.Observed.Length;

    private int Pairs => Sample.Fact is null ? _problem.Calibration.Pairs : 0;

    private ReadOnlySpan<float> ByHeight => _store.AsSpan(Count * _problem.Width, Count);

    private Span<float> Residuals => _store.AsSpan(Count * (_problem.Width + 1), Count);

    /// <summary>Sorted so that neighbours in memory share their nodes.</summary>
    /// <param name="samples">As flown.</param>
    public static SampleTerm[] ByEasting(HolisticProblem problem, HolisticSample[] samples, int nodeOffset)
    {
        var flown = new SampleTerm[samples.Length];
        SampleTerm[] sorted =
        [
            .. samples
                .Index()
                .OrderBy(each => each.Item.Easting)
                .Select(each => flown[each.Index] = new(problem, each.Item, nodeOffset)),
        ];
        for (int i = 1; i < flown.Length; i++)
            flown[i]._previous = flown[i - 1];
        return sorted;
    }

    /// <summary>Returns the sum of squared residuals. With <paramref name="linearise"/> it keeps them and their derivatives.</summary>
    /// <param name="heightVariance">See <see cref="SampleHeight"/>; zero holds the measured height.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(
        float[] model,
        int calibrationStart,
        double heightVariance,
        SampleScratch scratch,
        bool linearise
    )
    {
        int width = _problem.Width,
            count = Count;
        SetEarth(model, scratch);
        ReadOnlySpan<float> calibration = model.AsSpan(calibrationStart);
        Span<double> predicted = stackalloc double[count];
        Span<float> rows = linearise ? _store.AsSpan(0, count * (width + 1)) : default;
        bool freeHeight = Pairs > 0 && heightVariance > 0;
        double rise = freeHeight ? scratch.HeightCorrection(Sample, calibration, heightVariance) : 0;
        if (!scratch.Predict(Sample, calibration[Calibration.Height] + rise, predicted, rows))
            return double.PositiveInfinity;
        if (Pairs > 0)
            _problem.Calibration.Apply(calibration, Sample.Place, predicted);
        for (int pair = 0; linearise && pair < Pairs; pair++)
        {
            Complex turn = _problem.Calibration.Turn(calibration, Sample.Place.Day, pair);
            Rotate(rows.Slice(pair * width, width), rows.Slice((Pairs + pair) * width, width), turn);
            Rotate(rows.Slice(count * width + pair, 1), rows.Slice(count * width + Pairs + pair, 1), turn);
        }
        double sum = freeHeight ? rise * rise / heightVariance : 0;
        for (int d = 0; d < count; d++)
        {
            var (residual, weight) = Compare(Sample.Observed[d], predicted[d], Sample.Noise[d]);
            double size = Math.Abs(residual),
                trust = size > Outlying ? Math.Sqrt(Outlying / size) : 1;
            sum += size > Outlying ? Outlying * (2 * size - Outlying) : size * size;
            (residual, weight) = (trust * residual, trust * weight);
            if (!linearise)
                continue;
            TensorPrimitives.Multiply(rows.Slice(d * width, width), (float)weight, rows.Slice(d * width, width));
            rows[count * width + d] *= (float)weight;
            (_store[count * (width + 1) + d], _store[count * (width + 2) + d], _store[count * (width + 3) + d]) = (
                (float)residual,
                (float)weight,
                (float)predicted[d]
            );
        }
        if (linearise)
            EliminateHeight(rise, freeHeight ? heightVariance : 0);
        return sum;
    }

    public void WeighHeight(float[] model, int calibrationStart, SampleScratch scratch)
    {
        if (Pairs == 0)
            return;
        SetEarth(model, scratch);
        _evidence = scratch.Evidence(Sample, model.AsSpan(calibrationStart));
    }

    /// <summary>After <see cref="WeighHeight"/> of every sample.</summary>
    public void AddHeightEvidence(Span<double> sums) => _evidence.AddTo(sums, _previous?._evidence ?? default);

    /// <summary>Adds Jᵀ·J·x to the sums, or Jᵀ·residuals where x is null.</summary>
    /// <param name="turns">g·exp(jθ) for each day and coil pair.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void AddProduct(
        float* x,
        ReadOnlySpan<float> calibration,
        Complex[] turns,
        float* nodeSums,
        double[] calibrationSums
    )
    {
        int width = _problem.Width,
            count = Count;
        float* local = stackalloc float[width + count],
            data = local + width;
        fixed (float* rows = _store)
        {
            if (x is null)
                new ReadOnlySpan<float>(rows + count * (width + 1), count).CopyTo(new(data, count));
            else
                Forward(x, calibration, turns, rows, local, data);
            for (int p = 0; p < width; p += 8)
            {
                Vector256<float> sum = default;
                for (int d = 0; d < count; d++)
                {
                    sum = Vector256.MultiplyAddEstimate(
                        Vector256.Load(rows + d * width + p),
                        Vector256.Create(data[d]),
                        sum
                    );
                }
                for (int row = 0; row < 4; row++)
                {
                    float* node = nodeSums + (nint)_stencil.First[row] * width + p;
                    Vector256<float> share = sum * _stencil.Across[row];
                    for (int column = 0; column < 4; column++, node += width)
                    {
                        Vector256
                            .MultiplyAddEstimate(share, Vector256.Create(_stencil.Along[column]), Vector256.Load(node))
                            .Store(node);
                    }
                }
            }
            BackToCalibration(rows, data, turns, calibrationSums);
        }
    }

    /// <summary>Adds this sample's part of each node's own block of JᵀJ, and of the calibration's diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBlocks(float[] blocks, Span<float> square, double[] diagonal)
    {
        int width = _problem.Width,
            count = Count,
            size = _problem.Parameters * width;
        square.Clear();
        if (_heightFreedom > 0)
            SubtractHeightShare(square);
        for (int d = 0; d < count; d++)
        {
            for (int p = 0; p < _problem.Parameters; p++)
            {
                for (int q = 0; q < width; q += 8)
                {
                    Vector256
                        .MultiplyAddEstimate(
                            Vector256.Create(_store, d * width + q),
                            Vector256.Create(_store[d * width + p]),
                            Vector256.Create<float>(square[(p * width + q)..])
                        )
                        .CopyTo(square[(p * width + q)..]);
                }
            }
            diagonal[Calibration.Height] += Math.Pow(_store[count * width + d], 2);
            if (Pairs == 0)
                continue;
            double weight = Math.Pow(_store[count * (width + 2) + d], 2),
                own = _store[count * (width + 3) + d],
                other = _store[count * (width + 3) + (d + Pairs) % count];
            var (layout, place) = (_problem.Calibration, Sample.Place);
            diagonal[Calibration.Gain(d % Pairs)] += weight * own * own;
            diagonal[layout.Phase(place.Day, d % Pairs)] += weight * other * other;
            diagonal[layout.Bias(place.Knot, d)] += weight * (1 - place.Share) * (1 - place.Share);
            diagonal[layout.Bias(place.Knot + 1, d)] += weight * place.Share * place.Share;
        }
        for (int k = 0; k < 16; k++)
        {
            Span<float> block = blocks.AsSpan((_stencil.First[k / 4] + k % 4) * size, size);
            TensorPrimitives.MultiplyAddEstimate(
                square,
                float.Pow(_stencil.Across[k / 4] * _stencil.Along[k % 4], 2),
                block,
                block
            );
        }
    }

    /// <summary>Adds its weight, and its weighted elevation, to the pair of sums of each node.</summary>
    public void AddGround(float[] sums)
    {
        for (int k = 0; k < 16 && double.IsFinite(Sample.Elevation); k++)
        {
            var (at, weight) = (
                2 * (_stencil.First[k / 4] + k % 4),
                _stencil.Across[k / 4] * _stencil.Along[k % 4] + 1e-9f
            );
            (sums[at], sums[at + 1]) = (sums[at] + weight, sums[at + 1] + weight * (float)Sample.Elevation);
        }
    }

    private static void Rotate(Span<float> inPhase, Span<float> quadrature, Complex turn)
    {
        for (int p = 0; p < inPhase.Length; p++)
        {
            (inPhase[p], quadrature[p]) = (
                (float)(turn.Real * inPhase[p] - turn.Imaginary * quadrature[p]),
                (float)(turn.Imaginary * inPhase[p] + turn.Real * quadrature[p])
            );
        }
    }

    private void SetEarth(float[] model, SampleScratch scratch)
    {
        float* local = stackalloc float[_problem.Width];
        fixed (float* nodes = model)
            Gather(nodes, local);
        scratch.SetEarth(new(local, _problem.Width));
    }

    private void EliminateHeight(double rise, double variance)
    {
        _heightFreedom = variance > 0 ? (float)(1 / (TensorPrimitives.SumOfSquares(ByHeight) + 1 / variance)) : 0;
        if (variance > 0)
        {
            TensorPrimitives.MultiplyAdd(
                ByHeight,
                -_heightFreedom * (float)(TensorPrimitives.Dot(ByHeight, Residuals) - rise / variance),
                Residuals,
                Residuals
            );
        }
    }

    private void SubtractHeightShare(Span<float> square)
    {
        int width = _problem.Width;
        Span<float> coupling = stackalloc float[width];
        for (int d = 0; d < Count; d++)
            TensorPrimitives.MultiplyAdd(_store.AsSpan(d * width, width), ByHeight[d], coupling, coupling);
        for (int p = 0; p < _problem.Parameters; p++)
            TensorPrimitives.Multiply(coupling, -_heightFreedom * coupling[p], square.Slice(p * width, width));
    }

    private (double Residual, double Weight) Compare(double observed, double predicted, double noise)
    {
        if (!(double.IsFinite(observed + noise) && noise > 0))
            return (0, 0);
        if (Pairs > 0 || Sample.Fact is not null)
            return ((observed - predicted) / noise, 1 / noise);
        double knee = LinearRange * noise,
            scale = double.Hypot(knee, observed) / noise;
        return (
            scale * (Math.Asinh(observed / knee) - Math.Asinh(predicted / knee)),
            scale / double.Hypot(knee, predicted)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(float* nodes, float* local)
    {
        for (int p = 0, width = _problem.Width; p < width; p += 8)
        {
            Vector256<float> sum = default;
            for (int row = 0; row < 4; row++)
            {
                float* node = nodes + (nint)_stencil.First[row] * width + p;
                Vector256<float> line =
                    Vector256.Load(node) * _stencil.Along[0]
                    + Vector256.Load(node + width) * _stencil.Along[1]
                    + (
                        Vector256.Load(node + 2 * width) * _stencil.Along[2]
                        + Vector256.Load(node + 3 * width) * _stencil.Along[3]
                    );
                sum = Vector256.MultiplyAddEstimate(line, Vector256.Create(_stencil.Across[row]), sum);
            }
            sum.Store(local + p);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(
        float* x,
        ReadOnlySpan<float> calibration,
        Complex[] turns,
        float* rows,
        float* local,
        float* data
    )
    {
        int width = _problem.Width,
            count = Count,
            pairs = Pairs;
        Gather(x, local);
        for (int d = 0; d < count; d++)
        {
            Vector256<float> sum = default;
            for (int p = 0; p < width; p += 8)
            {
                sum = Vector256.MultiplyAddEstimate(
                    Vector256.Load(rows + d * width + p),
                    Vector256.Load(local + p),
                    sum
                );
            }
            data[d] = Vector256.Sum(sum) + rows[count * width + d] * calibration[Calibration.Height];
        }
        float* weights = rows + count * (width + 2),
            predicted = weights + count;
        var (layout, place) = (_problem.Calibration, Sample.Place);
        for (int pair = 0; pair < pairs; pair++)
        {
            Complex change =
                new Complex(predicted[pair], predicted[pairs + pair])
                    * new Complex(calibration[Calibration.Gain(pair)], calibration[layout.Phase(place.Day, pair)])
                + turns[place.Day * pairs + pair] * layout.BiasAt(calibration, place, pair);
            data[pair] += weights[pair] * (float)change.Real;
            data[pairs + pair] += weights[pairs + pair] * (float)change.Imaginary;
        }
        if (_heightFreedom > 0)
        {
            TensorPrimitives.MultiplyAdd(
                ByHeight,
                -_heightFreedom * TensorPrimitives.Dot(ByHeight, new ReadOnlySpan<float>(data, count)),
                new ReadOnlySpan<float>(data, count),
                new Span<float>(data, count)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackToCalibration(float* rows, float* data, Complex[] turns, double[] sums)
    {
        int count = Count,
            pairs = Pairs;
        float* byHeight = rows + count * _problem.Width,
            weights = byHeight + 2 * count,
            predicted = weights + count;
        float height = 0;
        for (int d = 0; d < count; d++)
            height += byHeight[d] * data[d];
        sums[Calibration.Height] += height;
        var (layout, place) = (_problem.Calibration, Sample.Place);
        for (
            int pair = 0, phases = layout.Phase(place.Day, 0), biases = layout.Bias(place.Knot, 0);
            pair < pairs;
            pair++
        )
        {
            Complex pull = new(weights[pair] * data[pair], weights[pairs + pair] * data[pairs + pair]);
            Complex scaling = pull * new Complex(predicted[pair], -predicted[pairs + pair]),
                bias = pull * Complex.Conjugate(turns[place.Day * pairs + pair]);
            sums[Calibration.Gain(pair)] += scaling.Real;
            sums[phases + pair] += scaling.Imaginary;
            sums[biases + pair] += (1 - place.Share) * bias.Real;
            sums[biases + pairs + pair] += (1 - place.Share) * bias.Imaginary;
            sums[biases + 2 * pairs + pair] += place.Share * bias.Real;
            sums[biases + 3 * pairs + pair] += place.Share * bias.Imaginary;
        }
    }
}

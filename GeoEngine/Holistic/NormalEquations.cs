using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>Equation 2 of Brodie and Sambridge (2009) about a model: its value, its gradient, and its Hessian as a product. Every rank makes each call.</summary>
internal sealed unsafe class NormalEquations
{
    private readonly HolisticProblem _problem;
    private readonly IRanks _ranks;
    private readonly Func<IForwardModel> _createModel;
    private readonly ConcurrentStack<SampleScratch> _idle = new();
    private readonly SampleTerm[][] _strips;
    private readonly MeshRoughness _roughness;
    private readonly int[] _innerBiases;
    private readonly double[][] _stripSums;
    private readonly float[] _blocks;
    private double[] _diagonal = [];
    private Complex[] _turns = [];

    public NormalEquations(
        HolisticProblem problem,
        MeshShare share,
        IEnumerable<HolisticSample> samples,
        Func<IForwardModel> createModel,
        IRanks ranks
    )
    {
        (_problem, Share, _createModel, _ranks, _innerBiases) = (
            problem,
            share,
            createModel,
            ranks,
            [.. problem.Calibration.InnerBiases()]
        );
        if ((long)share.Count * problem.Parameters * problem.Width > Array.MaxLength)
        {
            throw new InputException(
                $"{share.Count:N0} nodes of {problem.Parameters} unknowns are too many for one process. Give a larger --node-spacing or fewer --layers, or run it under MPI."
            );
        }
        var byStrip = samples.ToLookup(sample => share.StripOf(problem.Mesh.RowOf(sample.Northing)));
        _strips =
        [
            .. Enumerable
                .Range(0, share.Strips)
                .Select(strip => SampleTerm.ByEasting(problem, [.. byStrip[strip]], share.Offset)),
        ];
        (_stripSums, _blocks) = (
            [.. _strips.Select(_ => new double[problem.Calibration.Count])],
            new float[share.Count * problem.Parameters * problem.Width]
        );
        DataCount = Total(
            _strips.Sum(strip => strip.Where(term => term.Sample.Fact is null).Sum(term => (double)term.Used))
        );
        _roughness = new(problem, share, problem.ByElevation && !problem.SolveThicknesses ? Grounds() : null);
    }

    public MeshShare Share { get; }

    public Freedom Freedom { get; set; }

    /// <summary>Marquardt's addition to the diagonal of the nodes.</summary>
    public double Damping { get; set; }

    /// <summary>See <see cref="SampleHeight"/>; zero holds the measured heights.</summary>
    public double HeightVariance { get; set; }

    /// <summary>Multiplies the weight of the priors of height, gain and phase.</summary>
    public double Redundancy { get; set; } = 1;

    /// <summary>Of the survey's data, on all ranks.</summary>
    public double DataCount { get; }

    /// <summary>Where the calibration starts in a vector.</summary>
    public int Start => Share.Count * _problem.Width;

    /// <summary>The sums of squared residuals of the survey, and of the bores.</summary>
    public (double Survey, double Bores) Misfit(float[] model, bool linearise, Work work)
    {
        var sums = new (double Survey, double Bores)[_strips.Length];
        ForSamples(work, (strip, term, scratch) =>
            (term.Sample.Fact is null ? ref sums[strip].Survey : ref sums[strip].Bores) += term.Evaluate(
                model,
                Start,
                HeightVariance,
                scratch,
                linearise
            )
        );
        Calibration layout = _problem.Calibration;
        if (linearise)
        {
            _turns =
            [
                .. Enumerable
                    .Range(0, layout.Days * layout.Pairs)
                    .Select(k => layout.Turn(model.AsSpan(Start), k / layout.Pairs, k % layout.Pairs)),
            ];
        }
        return (Total(sums.Sum(sum => sum.Survey)), Total(sums.Sum(sum => sum.Bores)));
    }

    /// <summary>What the residuals of this model say that <see cref="HeightVariance"/> is.</summary>
    public double MeasureHeightVariance(float[] model, Work work)
    {
        ForSamples(work, (_, term, scratch) => term.WeighHeight(model, Start, scratch));
        double[] sums = new double[HeightEvidence.Sums];
        foreach (SampleTerm term in _strips.SelectMany(strip => strip))
            term.AddHeightEvidence(sums);
        _ranks.Sum(sums);
        return HeightEvidence.Variance(sums);
    }

    /// <summary>
    /// By how much the data, as last linearised, overstate what they know: their variance in units of the noise, times the number of
    /// soundings that repeat one error. For a correlation ρ from each to the next, that number is (1 + ρ)/(1 − ρ).
    /// </summary>
    public double MeasureRedundancy()
    {
        var (squares, steps) = (
            Total(_strips.Sum(strip => strip.Sum(term => term.ResidualSquares))),
            Total(_strips.Sum(strip => strip.Sum(term => term.ResidualSteps)))
        );

        // What is left well inside the noise is the smoothing, not an error.
        return steps > 0 && squares > DataCount / 2 ? Math.Max(1, squares / DataCount * (4 * squares / steps - 1)) : 1;
    }

    /// <summary>Sets the product to Jᵀ·residuals.</summary>
    public void Pull(float[] product, Work work) => Product(null, 0, data: true, product, work);

    /// <summary>Sets the product to the regularisation's half-Hessian times x, plus JᵀJ·x if <paramref name="data"/>.</summary>
    public void Product(float[]? x, double lambda, bool data, float[] product, Work work)
    {
        Array.Clear(product);
        Share.ForStrips(
            work,
            () => 0,
            (strip, _) =>
            {
                Array.Clear(_stripSums[strip]);
                fixed (
                    float* vector = x,
                        sums = product
                )
                {
                    foreach (SampleTerm term in data ? _strips[strip] : [])
                        term.AddProduct(vector, x is null ? default : x.AsSpan(Start), _turns, sums, _stripSums[strip]);
                }
                if (x is not null)
                    _roughness.AddProduct(strip, x, (float)lambda, product);
            }
        );
        Share.AddNeighbours(product, _problem.Width);
        double[] calibration = SumOfStrips();
        if (x is not null)
        {
            TensorPrimitives.MultiplyAddEstimate(
                x.AsSpan(0, Start),
                (float)(lambda * _problem.ReferenceWeight + Damping),
                product.AsSpan(0, Start),
                product
            );
            AddCalibrationPriors(x.AsSpan(Start), calibration);
        }
        for (int k = 0; k < calibration.Length; k++)
            product[Start + k] = _problem.CalibrationDeviations[k] > 0 ? (float)calibration[k] : 0;
    }

    /// <summary>Gathers each node's block of JᵀJ, and returns the mean of their diagonals.</summary>
    public double AssembleBlocks(Work work)
    {
        int size = _problem.Parameters * _problem.Width;
        Array.Clear(_blocks);
        Share.ForStrips(
            work,
            () => new float[size],
            (strip, square) =>
            {
                Array.Clear(_stripSums[strip]);
                foreach (SampleTerm term in _strips[strip])
                    term.AddBlocks(_blocks, square, _stripSums[strip]);
            }
        );
        Share.AddNeighbours(_blocks, size);
        _diagonal = SumOfStrips();
        var (first, count) = Share.Owned.GetOffsetAndLength(Share.Count);
        return Total(
                Enumerable
                    .Range(first, count)
                    .Sum(node =>
                        Enumerable
                            .Range(0, _problem.Parameters)
                            .Sum(p => (double)_blocks[node * size + p * _problem.Width + p])
                    )
            )
            / _problem.Mesh.Count
            / _problem.Parameters;
    }

    /// <summary>Replaces the blocks by their inverses, with the regularisation added.</summary>
    public void InvertBlocks(double lambda, Work work)
    {
        int n = _problem.Parameters,
            width = _problem.Width;
        work.For(
            Share.Count,
            () => new SmallCholesky(),
            (node, cholesky) =>
            {
                Span<float> block = _blocks.AsSpan(node * n * width, n * width);
                SmallMatrix matrix = cholesky.Matrix;
                matrix.Resize(n, n);
                for (int p = 0; p < n; p++)
                {
                    TensorPrimitives.ConvertTruncating<float, double>(block.Slice(p * width, n), matrix.Row(p));
                    matrix[p, p] += 1e-5 * matrix[p, p] + lambda * _problem.ReferenceWeight + Damping;
                }
                _roughness.AddBlock(matrix, lambda);
                cholesky.Factor();
                cholesky.Invert(block, width);
            }
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Precondition(float[] residual, float[] result, Work work)
    {
        const int Batch = 2048;
        int n = _problem.Parameters,
            width = _problem.Width;
        work.For((Share.Count + Batch - 1) / Batch, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (batch) =>
        {
            for (int node = batch * Batch; node < Math.Min(Share.Count, (batch + 1) * Batch); node++)
            {
                for (int q = 0; q < width; q += 8)
                {
                    Vector256<float> sum = default;
                    for (int p = 0; p < n; p++)
                    {
                        sum = Vector256.MultiplyAddEstimate(
                            Vector256.Create(_blocks, (node * n + p) * width + q),
                            Vector256.Create(residual[node * width + p]),
                            sum
                        );
                    }
                    sum.CopyTo(result, node * width + q);
                }
            }
        });
        PreconditionCalibration(residual.AsSpan(Start), result.AsSpan(Start));
    }

    public double Dot(float[] first, float[] second)
    {
        const int Batch = 4096;
        double sum = 0;
        for (
            int at = Share.Owned.Start.Value * _problem.Width, end = Share.Owned.End.Value * _problem.Width;
            at < end;
            at += Batch
        )
        {
            sum += TensorPrimitives.Dot(
                first.AsSpan(at, Math.Min(Batch, end - at)),
                second.AsSpan(at, Math.Min(Batch, end - at))
            );
        }
        return Total(sum) + TensorPrimitives.Dot(first.AsSpan(Start), second.AsSpan(Start));
    }

    // Conjugate gradients stay within the range of their preconditioner, so it also holds what a step may not move.
    private void PreconditionCalibration(ReadOnlySpan<float> residual, Span<float> result)
    {
        Calibration layout = _problem.Calibration;
        double Curvature(int k) =>
            _problem.CalibrationDeviations[k] > 0
                ? _diagonal[k] + PriorWeight(k) + (k >= layout.Bias(0, 0) ? 4 / Math.Pow(_problem.BiasRoughness, 2) : 0)
                : double.PositiveInfinity;
        for (int k = 0; k < result.Length; k++)
        {
            result[k] =
                Freedom == Freedom.None || (Freedom == Freedom.AllButCommon && k < layout.Phase(0, 0))
                    ? 0
                    : (float)(residual[k] / Curvature(k));
        }
        for (int pair = 0; pair < layout.Pairs && Freedom is Freedom.AllButCommon or Freedom.DaysTogether; pair++)
        {
            double pull = 0,
                curvature = 0;
            for (int day = 0; day < layout.Days; day++)
            {
                (pull, curvature) = (
                    pull + residual[layout.Phase(day, pair)],
                    curvature + Curvature(layout.Phase(day, pair))
                );
            }
            for (int day = 0; day < layout.Days; day++)
            {
                result[layout.Phase(day, pair)] = (float)(
                    Freedom == Freedom.DaysTogether
                        ? pull / curvature
                        : result[layout.Phase(day, pair)] - pull / curvature
                );
            }
        }
    }

    private void ForSamples(Work work, Action<int, SampleTerm, SampleScratch> action) =>
        work.For(_strips.Length, strip =>
        {
            SampleScratch scratch = _idle.TryPop(out SampleScratch? spare) ? spare : new(_problem, _createModel());
            foreach (SampleTerm term in _strips[strip])
                action(strip, term, scratch);
            _idle.Push(scratch);
        });

    private double Total(double value)
    {
        _ranks.Sum(new(ref value));
        return value;
    }

    private double[] SumOfStrips()
    {
        double[] total = new double[_problem.Calibration.Count];
        foreach (double[] sums in _stripSums)
            TensorPrimitives.Add(total, sums, total.AsSpan());
        _ranks.Sum(total);
        return total;
    }

    private double PriorWeight(int k) =>
        _problem.CalibrationDeviations[k] is > 0 and var prior
            ? (k < _problem.Calibration.Bias(0, 0) ? Redundancy : 1) / (prior * prior)
            : 0;

    private void AddCalibrationPriors(ReadOnlySpan<float> x, double[] sums)
    {
        for (int k = 0; k < sums.Length; k++)
            sums[k] += x[k] * PriorWeight(k);
        int stride = 2 * _problem.Calibration.Pairs;
        foreach (int k in _innerBiases)
        {
            double bend = (x[k - stride] - 2 * x[k] + x[k + stride]) / Math.Pow(_problem.BiasRoughness, 2);
            (sums[k - stride], sums[k], sums[k + stride]) = (
                sums[k - stride] + bend,
                sums[k] - 2 * bend,
                sums[k + stride] + bend
            );
        }
    }

    private float[] Grounds()
    {
        float[] sums = new float[2 * Share.Count];
        foreach (SampleTerm term in _strips.SelectMany(strip => strip))
            term.AddGround(sums);
        Share.AddNeighbours(sums, 2);
        return [.. sums.Chunk(2).Select(pair => pair[1] / pair[0])];
    }
}

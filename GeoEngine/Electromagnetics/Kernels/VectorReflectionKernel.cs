using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>
/// The recursion of <see cref="PlainReflectionKernel"/> in single-precision vectors. A tile of lanes is four
/// frequencies by one, two or four wavenumbers. A layer enters only through tanh(ut)/u, which is a function of u², so a
/// rational approximation replaces every root, exponential and sine.
/// </summary>
/// <remarks>
/// This class lays out the tiles and gathers their results, by pointer. The physics is in <see cref="TanhRatio{T}"/>
/// and <see cref="AdmittanceRecursion{T}"/>.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class VectorReflectionKernel<T> : IReflectionKernel
    where T : unmanaged, ILanes<T>
{
    private const int NodesPerTile = ReflectionKernels.NodesPerTile;

    /// <summary>
    /// One way. Ground below a two-way attenuation of exp(−16) is under single precision's resolution.
    /// </summary>
    private const float OpaqueAttenuation = 8;

    private readonly double[] _nodes;
    private readonly AlignedBuffer<T> _laneBuffer = new();
    private readonly AlignedBuffer<KernelLayer> _layerBuffer = new();
    private readonly AlignedBuffer<LayerTerms<T>> _termBuffer = new();
    private readonly AlignedBuffer<ComplexLanes<T>> _sumBuffer = new();

    private readonly AlignedBuffer<ComplexLanes<T>> _coefficientBuffer = new();
    private readonly AlignedBuffer<TileReach> _reachBuffer = new();

    // The sizes of the present call.
    private int _layerCount;
    private int _tileCount;
    private int _pairCount;
    private int _rowCount;

    // Its data, which lie in the buffers.
    private KernelLayer* _layers;
    private LayerTerms<T>* _terms;
    private T* _wavenumbersByTile;
    private T* _weightsByPairAndTile;
    private T* _omega;
    private TileReach* _reachByTile;
    private ComplexLanes<T>* _coefficientByTile;
    private ComplexLanes<T>* _sumsByPairAndRow;

    /// <param name="nodes">Angular frequencies, rising, and a multiple of four in number.</param>
    public VectorReflectionKernel(double[] nodes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(nodes.Length % NodesPerTile, 0);
        _nodes = nodes;
    }

    private static int Width => sizeof(T) / sizeof(float);

    private static int WavenumbersPerTile => Width / NodesPerTile;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reflect(
        LayeredEarth earth,
        ReadOnlySpan<double> wavenumbers,
        SmallMatrix weights,
        Derivatives wanted,
        SmallMatrix reflection,
        SmallMatrix[] sensitivities
    )
    {
        _layerCount = earth.Count;
        _tileCount = wavenumbers.Length / WavenumbersPerTile;
        _pairCount = weights.Rows;
        _rowCount = wanted.EarthCount(earth.Count);
        Reserve();
        Load(earth, wavenumbers, weights);

        for (int firstNode = 0; firstNode < _nodes.Length; firstNode += NodesPerTile)
        {
            StartFrequencies(firstNode, wavenumbers);
            float largestOmega = (float)_nodes[firstNode + NodesPerTile - 1];
            if (_rowCount == 0)
            {
                AdmittanceRecursion<T>.SweepAllUp(
                    _layers,
                    _omega,
                    largestOmega,
                    _wavenumbersByTile,
                    _reachByTile,
                    _tileCount,
                    _coefficientByTile
                );
            }
            else
            {
                for (int tile = 0; tile < _tileCount; tile++)
                {
                    ReflectTile(largestOmega, tile);
                    AddDerivatives(wanted, tile, _reachByTile[tile].LastLayer);
                }
                StoreSensitivities(sensitivities, firstNode);
            }
            for (int tile = 0; tile < _tileCount; tile++)
                StoreCoefficients(reflection, firstNode, tile);
        }
    }

    /// <summary>Repeats each value for the four frequencies of a tile.</summary>
    private static void Spread(ReadOnlySpan<double> values, T* lanes)
    {
        for (int i = 0; i < values.Length; i++)
            ((Vector128<float>*)lanes)[i] = Vector128.Create((float)values[i]);
    }

    /// <summary>Adds one derivative of each of the first layers, times a weight, to that layer's sum.</summary>
    /// <param name="derivative">A field of the top layer's <see cref="LayerTerms{T}"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(ComplexLanes<T>* derivative, int count, T* weightLanes, ComplexLanes<T>* sums)
    {
        T weight = *weightLanes;
        for (int j = 0; j < count; j++)
        {
            sums[j] = new ComplexLanes<T>(
                re: T.MultiplyAdd(weight, derivative->Re, sums[j].Re),
                im: T.MultiplyAdd(weight, derivative->Im, sums[j].Im)
            );

            // The same field of the next layer.
            derivative = (ComplexLanes<T>*)((LayerTerms<T>*)derivative + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve()
    {
        _layers = _layerBuffer.Reserve(_layerCount);
        _terms = _termBuffer.Reserve(_layerCount);
        _sumsByPairAndRow = _sumBuffer.Reserve(_pairCount * _rowCount);
        _wavenumbersByTile = _laneBuffer.Reserve(_tileCount * (1 + _pairCount) + 1);
        _weightsByPairAndTile = _wavenumbersByTile + _tileCount;
        _omega = _weightsByPairAndTile + _pairCount * _tileCount;
        _reachByTile = _reachBuffer.Reserve(_tileCount);
        _coefficientByTile = _coefficientBuffer.Reserve(_tileCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(LayeredEarth earth, ReadOnlySpan<double> wavenumbers, SmallMatrix weights)
    {
        for (int j = 0; j < _layerCount; j++)
            _layers[j] = KernelLayer.Of(earth, j);
        Spread(wavenumbers, _wavenumbersByTile);

        // Only derivatives are summed over wavenumber here, so only they need the weights.
        if (_rowCount == 0)
            return;
        for (int pair = 0; pair < _pairCount; pair++)
            Spread(weights.Row(pair), _weightsByPairAndTile + pair * _tileCount);
    }

    /// <summary>
    /// Puts the next four frequencies into the lanes, finds how deep each tile goes, and clears the sums.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartFrequencies(int firstNode, ReadOnlySpan<double> wavenumbers)
    {
        Vector128<float> omegas = Vector128.Create(
            (float)_nodes[firstNode],
            (float)_nodes[firstNode + 1],
            (float)_nodes[firstNode + 2],
            (float)_nodes[firstNode + 3]
        );
        for (int i = 0; i < WavenumbersPerTile; i++)
            ((Vector128<float>*)_omega)[i] = omegas;

        // The wavenumbers fall, so once a tile goes through every layer, all the later ones do.
        int last = 0;
        for (int tile = 0; tile < _tileCount; tile++)
        {
            if (last < _layerCount - 1)
                last = DeepestLayer(omegas[0], (float)wavenumbers[(tile + 1) * WavenumbersPerTile - 1]);
            _reachByTile[tile] = new TileReach(last, (float)wavenumbers[tile * WavenumbersPerTile]);
        }
        new Span<ComplexLanes<T>>(_sumsByPairAndRow, _pairCount * _rowCount).Clear();
    }

    /// <summary>Finds one tile's reflection coefficients, and the terms that their derivatives need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReflectTile(float largestOmega, int tile)
    {
        var (last, largestWavenumber) = _reachByTile[tile];
        T* wavenumber = _wavenumbersByTile + tile;
        TanhRatio<T>.Find(_layers, last, _omega, wavenumber, largestOmega, largestWavenumber, _terms);
        AdmittanceRecursion<T>.SweepUp(_layers, last, _omega, wavenumber, _terms, _coefficientByTile + tile);
    }

    /// <summary>The layer in which even the tile's most penetrating field dies. It serves as the half-space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DeepestLayer(float smallestOmega, float smallestWavenumber)
    {
        KernelLayer* layers = _layers;
        int last = _layerCount - 1;
        float rootHalfOmega = MathF.Sqrt(smallestOmega / 2);
        float attenuation = 0;
        for (int j = 0; j < last; j++)
        {
            // Re u is at least λ, and at least √(ωμσ/2).
            float perMetre = float.MaxNative(smallestWavenumber, rootHalfOmega * layers[j].RootMuSigma);
            attenuation += layers[j].Thickness * perMetre;
            if (!(attenuation < OpaqueAttenuation))
                return j;
        }
        return last;
    }

    /// <summary>Finds the derivatives of the tile just reflected, and adds them to each coil pair's sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDerivatives(Derivatives wanted, int tile, int last)
    {
        AdmittanceRecursion<T>.SweepDown(_layers, last, _omega, _terms);
        for (int pair = 0; pair < _pairCount; pair++)
        {
            T* weight = _weightsByPairAndTile + pair * _tileCount + tile;
            ComplexLanes<T>* sums = _sumsByPairAndRow + pair * _rowCount;
            if (wanted.Conductivity)
                Accumulate(&_terms->ByLogConductivity, last + 1, weight, sums);
            if (wanted.Thickness)
                Accumulate(&_terms->ByLogThickness, last, weight, sums + wanted.FirstThicknessRow(_layerCount));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StoreCoefficients(SmallMatrix reflection, int firstNode, int tile)
    {
        var real = (Vector128<float>*)(_coefficientByTile + tile);
        Vector128<float>* imaginary = real + WavenumbersPerTile;
        for (int i = 0; i < WavenumbersPerTile; i++)
            Store(real[i], imaginary[i], reflection, row: tile * WavenumbersPerTile + i, firstNode);
    }

    /// <summary>Ends the sum over wavenumber, by adding up the lanes that share a frequency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreSensitivities(SmallMatrix[] sensitivities, int firstNode)
    {
        int rows = _rowCount;
        for (int pair = 0; pair < _pairCount; pair++)
        {
            SmallMatrix sensitivity = sensitivities[pair];
            ComplexLanes<T>* sums = _sumsByPairAndRow + pair * rows;
            for (int row = 0; row < rows; row++)
                Store(T.SumQuads(sums[row].Re), T.SumQuads(sums[row].Im), sensitivity, row, firstNode);
        }
    }

    /// <summary>Writes the values at four nodes into a spectrum, in double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Vector128<float> real, Vector128<float> imaginary, SmallMatrix spectra, int row, int firstNode)
    {
        double* realParts = spectra.Start + row * spectra.Stride + firstNode;
        double* imaginaryParts = realParts + _nodes.Length;
        Vector128.WidenLower(real).Store(realParts);
        Vector128.WidenUpper(real).Store(realParts + 2);
        Vector128.WidenLower(imaginary).Store(imaginaryParts);
        Vector128.WidenUpper(imaginary).Store(imaginaryParts + 2);
    }
}

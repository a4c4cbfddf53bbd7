using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// The recursion of <see cref="PlainReflectionKernel"/> in single-precision vectors. A tile of lanes is four frequencies
/// by one, two or four wavenumbers. A layer enters only through tanh(ut)/u, which is a function of u²,
/// so a rational approximation replaces every root, exponential and sine.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class VectorReflectionKernel<T> : IReflectionKernel
    where T : unmanaged, ILanes<T>
{
    private const int NodesPerTile = 4;

    // Ground below a two-way attenuation of exp(−16) is under single precision's resolution.
    private const float OpaqueAttenuation = 8;

    // Lambert's continued fraction for tanh x, cut after eight terms, is good to about 1e-7 for |x²| up to this.
    private const float RationalRange = 8;

    private readonly double[] _nodes;
    private readonly AlignedBuffer<T> _lanes = new();
    private readonly AlignedBuffer<Layer> _layers = new();
    private readonly AlignedBuffer<Step> _steps = new();
    private readonly AlignedBuffer<ComplexLanes<T>> _sums = new();

    /// <param name="nodes">Angular frequencies, rising, and a multiple of four in number.</param>
    public VectorReflectionKernel(double[] nodes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(nodes.Length % NodesPerTile, 0);
        _nodes = nodes;
    }

    private static int Width => sizeof(T) / sizeof(float);

    private static int WavenumbersPerTile => Width / NodesPerTile;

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
        int tiles = wavenumbers.Length / WavenumbersPerTile,
            pairs = weights.Rows,
            rows = wanted.EarthCount(earth.Count);
        Layer* layers = LoadLayers(earth);
        Step* steps = _steps.Reserve(earth.Count);
        ComplexLanes<T>* sums = _sums.Reserve(rows * pairs);
        T* wavenumberLanes = _lanes.Reserve(tiles * (1 + pairs) + 3),
            weightLanes = wavenumberLanes + tiles,
            omega = weightLanes + tiles * pairs;
        var coefficient = (Vector128<float>*)(omega + 1);
        Spread(wavenumbers, wavenumberLanes);
        for (int pair = 0; rows > 0 && pair < pairs; pair++)
            Spread(weights.Row(pair), weightLanes + pair * tiles);

        for (int first = 0; first < _nodes.Length; first += NodesPerTile)
        {
            for (int lane = 0; lane < Width; lane++)
                ((float*)omega)[lane] = (float)_nodes[first + lane % NodesPerTile];
            new Span<ComplexLanes<T>>(sums, rows * pairs).Clear();
            for (int tile = 0; tile < tiles; tile++)
            {
                int firstWavenumber = tile * WavenumbersPerTile;
                int last = DeepestLayer(
                    layers,
                    earth.Count,
                    (float)_nodes[first],
                    (float)wavenumbers[firstWavenumber + WavenumbersPerTile - 1]
                );
                PrepareLayers(
                    layers,
                    last,
                    omega,
                    wavenumberLanes + tile,
                    (float)_nodes[first + NodesPerTile - 1],
                    (float)wavenumbers[firstWavenumber],
                    steps
                );
                Recurse(layers, last, omega, wavenumberLanes + tile, steps, rows > 0, (ComplexLanes<T>*)coefficient);
                for (int i = 0; i < WavenumbersPerTile; i++)
                    Store(coefficient[i], coefficient[WavenumbersPerTile + i], reflection, firstWavenumber + i, first);
                for (int pair = 0; rows > 0 && pair < pairs; pair++)
                {
                    ComplexLanes<T>* target = sums + pair * rows;
                    if (wanted.Conductivity)
                        Accumulate(&steps->ByLogConductivity, last + 1, weightLanes + pair * tiles + tile, target);
                    if (wanted.Thickness)
                    {
                        Accumulate(
                            &steps->ByLogThickness,
                            last,
                            weightLanes + pair * tiles + tile,
                            target + rows - (earth.Count - 1)
                        );
                    }
                }
            }
            for (int pair = 0; pair < pairs; pair++)
            {
                for (int row = 0; row < rows; row++)
                {
                    Store(
                        T.SumQuads(sums[pair * rows + row].Re),
                        T.SumQuads(sums[pair * rows + row].Im),
                        sensitivities[pair],
                        row,
                        first
                    );
                }
            }
        }
    }

    /// <summary>For z = (ut)²: g = tanh(√z)/√z, and h = (1 − g)/z, which gives g′ = (h − g²)/2 without cancellation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PrepareLayers(
        Layer* layers,
        int count,
        T* omega,
        T* wavenumber,
        float largestOmega,
        float largestWavenumber,
        Step* steps
    )
    {
        T wavenumberSquared = *wavenumber * *wavenumber;
        for (int j = 0; j < count; j++)
        {
            float squared = layers[j].Thickness * layers[j].Thickness,
                scale = squared;
            int halvings = 0;
            for (
                float size = largestWavenumber * largestWavenumber + largestOmega * layers[j].MuSigma;
                size * scale > RationalRange;
                scale *= 0.25f
            )
            {
                halvings++;
            }
            ComplexLanes<T> z = new(wavenumberSquared * T.Of(scale), *omega * T.Of(layers[j].MuSigma * scale));

            // Real polynomials at a complex point, by dividing through z² − 2·Re z·z + |z|² (Knuth, section 4.6.4).
            T twice = z.Re + z.Re,
                norm = T.MultiplyAdd(z.Re, z.Re, z.Im * z.Im);
            T a = T.MultiplyAdd(twice, T.Of(1f / 2027025), T.Of(630f / 2027025)),
                b = T.MultiplySubtract(norm, T.Of(1f / 2027025), T.Of(51975f / 2027025));
            T c = T.MultiplyAdd(twice, a, b),
                d = T.MultiplySubtract(norm, a, T.Of(945945f / 2027025));
            a = T.MultiplyAdd(twice, c, d);
            ComplexLanes<T> denominator = new(T.MultiplyAdd(z.Re, a, T.MultiplySubtract(norm, c, T.Of(1))), z.Im * a);
            c = T.MultiplyAdd(twice, T.Of(1f / 2027025), T.Of(594f / 2027025));
            a = T.MultiplyAdd(twice, c, T.MultiplySubtract(norm, T.Of(1f / 2027025), T.Of(45045f / 2027025)));
            ComplexLanes<T> numerator = new(
                T.MultiplyAdd(z.Re, a, T.MultiplySubtract(norm, c, T.Of(1f / 3))),
                z.Im * a
            );
            ComplexLanes<T> h = numerator * ComplexLanes<T>.Reciprocal(denominator);
            steps[j].Z = z;
            steps[j].H = h;
            steps[j].G = ComplexLanes<T>.OneMinusProduct(z, h);
            steps[j].Halvings = halvings;
        }
        // tanh 2x = 2·tanh x/(1 + tanh²x). One round over all layers at a time keeps the divisions independent.
        for (bool more = true; more; )
        {
            more = false;
            for (Step* step = steps; step < steps + count; step++)
            {
                if (step->Halvings == 0)
                    continue;
                more |= --step->Halvings > 0;
                ComplexLanes<T> square = step->G * step->G,
                    inverse = ComplexLanes<T>.Reciprocal(ComplexLanes<T>.OnePlusProduct(step->Z, square));
                step->G *= inverse;
                step->H = new ComplexLanes<T>(square.Re + step->H.Re, square.Im + step->H.Im) * T.Of(0.25f) * inverse;
                step->Z *= T.Of(4);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Recurse(
        Layer* layers,
        int last,
        T* omega,
        T* wavenumberLanes,
        Step* steps,
        bool derivatives,
        ComplexLanes<T>* coefficient
    )
    {
        T wavenumber = *wavenumberLanes,
            squared = wavenumber * wavenumber;
        ComplexLanes<T> u = ComplexLanes<T>.Sqrt(new(squared, *omega * T.Of(layers[last].MuSigma))),
            y = u * T.Of(1 / layers[last].Mu);
        ComplexLanes<T> excess =
            new ComplexLanes<T>(squared * T.Of(layers[last].Magnetic), *omega * T.Of(layers[last].SigmaOverMu))
            * ComplexLanes<T>.Reciprocal(new(y.Re + wavenumber, y.Im));
        steps[last].ByLogConductivity = ComplexLanes<T>
            .Reciprocal(u)
            .TimesImaginary(*omega * T.Of(0.5f * layers[last].SigmaOverMu * layers[last].Mu));
        for (int j = last - 1; j >= 0; j--)
        {
            ComplexLanes<T> tau = steps[j].G * T.Of(layers[j].MuThickness),
                below = new(excess.Re + wavenumber, excess.Im);
            ComplexLanes<T> source = new(
                T.MultiplySubtract(wavenumber, excess.Re, squared * T.Of(layers[j].Magnetic)),
                T.MultiplySubtract(wavenumber, excess.Im, *omega * T.Of(layers[j].SigmaOverMu))
            );
            ComplexLanes<T> inverse = ComplexLanes<T>.Reciprocal(ComplexLanes<T>.OnePlusProduct(below, tau));
            excess = ComplexLanes<T>.MultiplyAdd(tau, source, excess) * inverse;
            steps[j].Inverse = inverse;
            steps[j].Drive = ComplexLanes<T>.MultiplySubtract(excess, below, source);
        }
        ComplexLanes<T> overSum = ComplexLanes<T>.Reciprocal(new(excess.Re + wavenumber + wavenumber, excess.Im));
        *coefficient = excess * overSum * T.Of(-1);
        if (derivatives)
        {
            steps[last].Inverse = overSum * overSum * (wavenumber * T.Of(-2));
            SweepDown(layers, last, omega, steps);
        }
    }

    /// <summary>Carries ∂r/∂Y from the surface down, which gives every layer's derivatives in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SweepDown(Layer* layers, int last, T* omega, Step* steps)
    {
        ComplexLanes<T> adjoint = steps[last].Inverse;
        for (int j = 0; j < last; j++)
        {
            Step* step = steps + j;
            float t = layers[j].MuThickness;
            ComplexLanes<T> square = step->G * step->G,
                carried = adjoint * step->Inverse;
            ComplexLanes<T> slope =
                new ComplexLanes<T>(step->H.Re - square.Re, step->H.Im - square.Im) * T.Of(0.5f * t * t);
            step->ByLogConductivity =
                carried
                * ComplexLanes<T>
                    .MultiplyAdd(step->Drive, slope, step->G)
                    .TimesImaginary(*omega * T.Of(layers[j].SigmaOverMu * t));
            carried *= ComplexLanes<T>.OneMinusProduct(step->Z, square);
            step->ByLogThickness = carried * step->Drive * T.Of(t);
            adjoint = carried * step->Inverse;
        }
        steps[last].ByLogConductivity *= adjoint;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(ComplexLanes<T>* derivative, int count, T* weightLanes, ComplexLanes<T>* sums)
    {
        T weight = *weightLanes;
        for (int j = 0; j < count; j++, derivative = (ComplexLanes<T>*)((Step*)derivative + 1))
        {
            sums[j] = new(
                T.MultiplyAdd(weight, derivative->Re, sums[j].Re),
                T.MultiplyAdd(weight, derivative->Im, sums[j].Im)
            );
        }
    }

    private static int DeepestLayer(Layer* layers, int count, float smallestOmega, float smallestWavenumber)
    {
        // Re u is at least λ, and at least √(ωμσ/2).
        float attenuation = 0,
            inductive = MathF.Sqrt(smallestOmega / 2);
        int j = 0;
        while (
            j < count - 1
            && (
                attenuation +=
                    layers[j].Thickness * float.MaxNative(smallestWavenumber, inductive * layers[j].RootMuSigma)
            ) < OpaqueAttenuation
        )
        {
            j++;
        }
        return j;
    }

    private static void Spread(ReadOnlySpan<double> values, T* lanes)
    {
        for (int i = 0; i < values.Length; i++)
            ((Vector128<float>*)lanes)[i] = Vector128.Create((float)values[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Vector128<float> real, Vector128<float> imaginary, SmallMatrix spectra, int row, int firstNode)
    {
        double* target = spectra.Start + row * spectra.Stride + firstNode;
        Vector128.WidenLower(real).Store(target);
        Vector128.WidenUpper(real).Store(target + 2);
        Vector128.WidenLower(imaginary).Store(target + _nodes.Length);
        Vector128.WidenUpper(imaginary).Store(target + _nodes.Length + 2);
    }

    private Layer* LoadLayers(LayeredEarth earth)
    {
        Layer* layers = _layers.Reserve(earth.Count);
        for (int j = 0; j < earth.Count; j++)
        {
            float mu = (float)earth.Permeability(j),
                sigma = (float)(LayeredEarth.Mu0 * earth.Conductivities[j]),
                thickness = j < earth.Count - 1 ? (float)earth.Thicknesses[j] : 0;
            float kappa = (float)(earth.Permeability(j) - 1),
                inverse = 1 / mu;
            layers[j] = new(
                mu * sigma,
                MathF.Sqrt(mu * sigma),
                thickness,
                mu,
                mu * thickness,
                sigma * inverse,
                -kappa * (2 + kappa) * inverse * inverse
            );
        }
        return layers;
    }

    // σ carries μ₀ throughout, μ is relative, and Magnetic is 1/μ² − 1.
    private readonly record struct Layer(
        float MuSigma,
        float RootMuSigma,
        float Thickness,
        float Mu,
        float MuThickness,
        float SigmaOverMu,
        float Magnetic
    );

    private struct Step
    {
        public ComplexLanes<T> Z,
            G,
            H,
            Inverse,
            Drive,
            ByLogConductivity,
            ByLogThickness;
        public int Halvings;
    }
}

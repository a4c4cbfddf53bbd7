using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The unknowns of equation 3 (log₁₀ conductivities, log₁₀ thicknesses if solved, geometry) with their reference values,
/// bounds, and the regularisation Φm of equation 8.
/// </summary>
internal sealed class ModelNorm
{
    private const double ThinnestLayer = 0.1,
        ThickestLayer = 3000,
        LayerStepDeviation = 0.35;
    private readonly InversionSettings _settings;
    private readonly bool _smooth;
    private readonly int _layers,
        _firstGeometry;
    private readonly double[] _layerWeights,
        _referenceWeights;
    private readonly SmallMatrix _roughness;

    public ModelNorm(InversionSettings settings, int layers, bool solveThicknesses)
    {
        (_settings, _layers) = (settings, layers);
        Wanted = new(true, solveThicknesses, [.. settings.Geometry.Select(solved => solved.Element)]);
        _firstGeometry = Wanted.EarthCount(layers);
        Count = _firstGeometry + settings.Geometry.Count;
        (Reference, Deviations, Lower, Upper, _referenceWeights) = (
            new double[Count],
            new double[Count],
            new double[Count],
            new double[Count],
            new double[Count]
        );
        _roughness = new(Count, Count);
        double[] thicknesses =
            solveThicknesses || layers < 3
                ? [.. Enumerable.Repeat(1.0, layers)]
                :
                [
                    .. settings.Thicknesses,
                    settings.Thicknesses[^1] * settings.Thicknesses[^1] / settings.Thicknesses[^2],
                ];
        _layerWeights = [.. thicknesses.Select(thickness => thickness / thicknesses.Sum())];
        _smooth = InversionSettings.IsSmooth(layers, solveThicknesses);
        if (!solveThicknesses)
            AddRoughness(thicknesses, settings.Smoothness);
    }

    public int Count { get; }

    public Derivatives Wanted { get; }

    public double[] Reference { get; }

    public double[] Deviations { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Half the Hessian of Φm.</summary>
    public SmallMatrix Matrix { get; } = new();

    public void Load(Sounding sounding, ReferenceModel reference, IReadOnlyList<double> thicknesses)
    {
        for (int j = 0; j < _layers; j++)
        {
            Set(
                j,
                Math.Log10(reference.Conductivities[j]),
                reference.Deviations[j],
                _layerWeights[j] * (reference.Stiffness?[j] ?? 1),
                Math.Log10(_settings.LowestConductivity),
                Math.Log10(_settings.HighestConductivity)
            );
        }
        for (int j = _layers; j < _firstGeometry; j++)
        {
            Set(
                j,
                Math.Log10(thicknesses[j - _layers]),
                _settings.ThicknessDeviation,
                1.0 / (_layers - 1),
                Math.Log10(ThinnestLayer),
                Math.Log10(ThickestLayer)
            );
        }
        for (int j = _firstGeometry; j < Count; j++)
        {
            var (element, deviation, bound) = _settings.Geometry[j - _firstGeometry];
            double measured = sounding.Geometry[element];
            Set(
                j,
                (sounding.ReferenceGeometry ?? sounding.Geometry)[element],
                deviation,
                _settings.GeometryWeight / _settings.Geometry.Count,
                measured - bound,
                measured + bound
            );
        }
        Matrix.SetSum(_roughness, 0, _roughness);
        for (int j = 0; j < Count; j++)
            Matrix[j, j] += _referenceWeights[j];
    }

    /// <summary>Half the gradient of Φm.</summary>
    public void Gradient(ReadOnlySpan<double> model, Span<double> gradient)
    {
        for (int i = 0; i < Count; i++)
        {
            double sum = _referenceWeights[i] * (model[i] - Reference[i]);
            ReadOnlySpan<double> row = _roughness.Row(i);
            for (int j = Math.Max(0, i - 2); j < Math.Min(_layers, i + 3); j++)
                sum += row[j] * model[j];
            gradient[i] = sum;
        }
    }

    /// <summary>Φm of the reference model enlarged by 1%, the denominator of equation 23.</summary>
    public double OfPerturbedReference() =>
        Enumerable
            .Range(0, Count)
            .Sum(j => _referenceWeights[j] * Math.Pow(0.01 * Math.Max(1, Math.Abs(Reference[j])), 2));

    /// <summary>
    /// The prior behind the posterior deviations: the stated reference deviations, and a typical step between fixed layers.
    /// λ·Φm will not serve: it is tuned to give the smoothest model that fits, and understates errors three- to fourfold.
    /// </summary>
    public void AddPriorPrecision(SmallMatrix upperTriangle, double scale)
    {
        for (int j = 0; j < Count; j++)
            upperTriangle[j, j] += scale / (Deviations[j] * Deviations[j]);
        double tie = scale / (LayerStepDeviation * LayerStepDeviation);
        for (int j = 1; _smooth && j < _layers; j++)
        {
            upperTriangle[j - 1, j - 1] += tie;
            upperTriangle[j - 1, j] -= tie;
            upperTriangle[j, j] += tie;
        }
    }

    public void Unpack(ReadOnlySpan<double> model, LayeredEarth earth, ref SoundingGeometry geometry)
    {
        TensorPrimitives.Exp10(model[.._layers], earth.Conductivities);
        if (_firstGeometry > _layers)
            TensorPrimitives.Exp10(model[_layers.._firstGeometry], earth.Thicknesses);
        for (int j = _firstGeometry; j < Count; j++)
            geometry[Wanted.Geometry[j - _firstGeometry]] = model[j];
    }

    // Equations 11 and 13.
    private void Set(int index, double reference, double deviation, double weight, double lower, double upper) =>
        (Reference[index], Deviations[index], _referenceWeights[index], Lower[index], Upper[index]) = (
            Math.Clamp(reference, lower, upper),
            deviation,
            weight / (deviation * deviation),
            lower,
            upper
        );

    // Equation 15: the mean square change of slope between layer centres.
    private void AddRoughness(double[] thicknesses, double weight)
    {
        for (int k = 1; k < _layers - 1; k++)
        {
            double above = 2 / (thicknesses[k - 1] + thicknesses[k]),
                below = 2 / (thicknesses[k] + thicknesses[k + 1]);
            double[] stencil = [above, -above - below, below];
            for (int i = 0; i < 3; i++)
            {
                for (int j = 0; j < 3; j++)
                    _roughness[k - 1 + i, k - 1 + j] += weight / (_layers - 2) * stencil[i] * stencil[j];
            }
        }
    }
}

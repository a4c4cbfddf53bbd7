using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The unknowns of a sounding, as in equation 3 of Brodie and Fisher (2008): log₁₀ conductivities, then log₁₀
/// thicknesses if they are solved, then geometry. This is the one place that knows their order.
/// </summary>
internal sealed class Unknowns
{
    // The forward model differentiates by natural logarithms, and the unknowns are in decades.
    private static readonly double Ln10 = Math.Log(10);

    public Unknowns(InversionSettings settings, int layers, bool solveThicknesses)
    {
        ParameterLayout layout = new();
        Conductivities = layout.Add(layers);
        Thicknesses = layout.Add(solveThicknesses ? layers - 1 : 0);
        Geometry = layout.Add(settings.Geometry.Count);
        Count = layout.Count;

        SolvesThicknesses = solveThicknesses;
        HasSteps = !solveThicknesses && settings.Regularisation != Regularisation.Smooth;
        WeighingThicknesses = ThicknessesForWeighing(settings.Thicknesses, layers, solveThicknesses);
        Wanted = new Derivatives(
            Conductivity: true,
            solveThicknesses,
            [.. settings.Geometry.Select(solved => solved.Element)]
        );
        Kinds =
        [
            new LogConductivities(Conductivities, settings, WeighingThicknesses, HasSteps),
            new LogThicknesses(Thicknesses, settings),
            new GeometryElements(Geometry, settings, HasSteps),
        ];
    }

    public int Count { get; }

    public ParameterBlock Conductivities { get; }

    public ParameterBlock Thicknesses { get; }

    public ParameterBlock Geometry { get; }

    /// <summary>Every kind, in the order of the vector.</summary>
    public UnknownKind[] Kinds { get; }

    /// <summary>What the forward model is to differentiate by, which gives a row for each unknown.</summary>
    public Derivatives Wanted { get; }

    public bool SolvesThicknesses { get; }

    /// <summary>Whether the roughness is a cost of steps, which puts the whole model norm on the scale of χ².</summary>
    public bool HasSteps { get; }

    /// <summary>Whether the layers stand for a continuous profile.</summary>
    public bool IsSmooth => InversionSettings.IsSmooth(Conductivities.Count, SolvesThicknesses);

    /// <summary>
    /// A thickness for every layer, the last included, by which the model norm weighs and spaces them.
    /// </summary>
    public double[] WeighingThicknesses { get; }

    /// <summary>Puts a vector of values into what the forward model takes.</summary>
    public void Apply(ReadOnlySpan<double> model, LayeredEarth earth, ref SoundingGeometry geometry)
    {
        foreach (UnknownKind kind in Kinds)
            kind.Apply(model[kind.Block.Range], earth, ref geometry);
    }

    // The last layer continues the growth of those above it. Layers that move, or that are very few, count alike.
    private static double[] ThicknessesForWeighing(IReadOnlyList<double> thicknesses, int layers, bool solveThicknesses)
    {
        if (solveThicknesses || layers < 3)
            return [.. Enumerable.Repeat(1.0, layers)];
        return [.. thicknesses, thicknesses[^1] * thicknesses[^1] / thicknesses[^2]];
    }

    /// <summary>log₁₀ of each layer's conductivity in S/m.</summary>
    private sealed class LogConductivities(
        ParameterBlock block,
        InversionSettings settings,
        double[] thicknesses,
        bool hasSteps
    ) : UnknownKind(block)
    {
        // Beside steps, the reference counts as this many independent statements, shared out by the root of the
        // layers' thicknesses. That is enough to complete a step that the data have begun.
        private const double Statements = 6;

        // Few grounds conduct better than sea water, in S/m, so a model needs good evidence to. Without this a slightly
        // wrong datum is fitted by a thin sheet of brine. A raised bound raises what counts as usual.
        private const double SeaWater = 3;
        private const double UsualShareOfBound = 0.1;
        private const double ExcessWeight = 500;

        // Otherwise the layers share a weight of 1 by their thicknesses, as in equation 11.
        private readonly double[] _weights = hasSteps
            ? Shared(Statements, Array.ConvertAll(thicknesses, Math.Sqrt))
            : Shared(1, thicknesses);

        public override Prior PriorOf(int member, FitStart start) =>
            new(
                Reference: Math.Log10(start.Reference.Conductivities[member]),
                Deviation: start.Reference.Deviations[member],
                Weight: _weights[member] * (start.Reference.Stiffness?[member] ?? 1),
                Lower: Math.Log10(settings.LowestConductivity),
                Upper: Math.Log10(settings.HighestConductivity)
            )
            {
                // Ground that is far from the reference must not be torn apart by it.
                FullPullAt = hasSteps ? start.Reference.Deviations[member] : double.PositiveInfinity,
                HighestUsual = Math.Log10(Math.Max(SeaWater, UsualShareOfBound * settings.HighestConductivity)),
                ExcessWeight = hasSteps ? ExcessWeight / Block.Count : 0,
            };

        private static double[] Shared(double total, double[] sizes)
        {
            double sum = sizes.Sum();
            return Array.ConvertAll(sizes, size => total * size / sum);
        }

        public override void Apply(ReadOnlySpan<double> values, LayeredEarth earth, ref SoundingGeometry geometry) =>
            TensorPrimitives.Exp10(values, earth.Conductivities);

        public override void Differentiate(Response response, int member, Span<double> derivatives) =>
            TensorPrimitives.Multiply(response.SecondaryDerivative(Block[member]), Ln10, derivatives);
    }

    /// <summary>log₁₀ of the thickness in metres of each layer but the last.</summary>
    private sealed class LogThicknesses(ParameterBlock block, InversionSettings settings) : UnknownKind(block)
    {
        // Metres.
        private const double Thinnest = 0.1;
        private const double Thickest = 3000;

        public override Prior PriorOf(int member, FitStart start) =>
            new(
                Reference: Math.Log10(start.Thicknesses[member]),
                Deviation: settings.ThicknessDeviation,
                Weight: 1.0 / Block.Count,
                Lower: Math.Log10(Thinnest),
                Upper: Math.Log10(Thickest)
            );

        public override void Apply(ReadOnlySpan<double> values, LayeredEarth earth, ref SoundingGeometry geometry)
        {
            if (!values.IsEmpty)
                TensorPrimitives.Exp10(values, earth.Thicknesses);
        }

        public override void Differentiate(Response response, int member, Span<double> derivatives) =>
            TensorPrimitives.Multiply(response.SecondaryDerivative(Block[member]), Ln10, derivatives);
    }

    /// <summary>
    /// The solved elements of the geometry, in metres or degrees. These alone also change the primary field.
    /// </summary>
    private sealed class GeometryElements(ParameterBlock block, InversionSettings settings, bool hasSteps)
        : UnknownKind(block)
    {
        // On the scale of χ² a stated deviation has a weight of 1. A total field also leans on the geometry for the
        // errors of its primary field, and keeps the paper's looser hold.
        private readonly double _weight =
            hasSteps && !settings.TotalField
                ? settings.GeometryWeight / InversionDefaults.GeometryWeight
                : settings.GeometryWeight / block.Count;
        private readonly SolvedGeometry[] _solved = [.. settings.Geometry];

        public override Prior PriorOf(int member, FitStart start)
        {
            SolvedGeometry solved = _solved[member];
            double measured = start.Sounding.Geometry[solved.Element];
            SoundingGeometry reference = start.Sounding.ReferenceGeometry ?? start.Sounding.Geometry;
            return new Prior(
                Reference: reference[solved.Element],
                Deviation: solved.Deviation,
                Weight: _weight,
                Lower: measured - solved.Bound,
                Upper: measured + solved.Bound
            );
        }

        public override void Apply(ReadOnlySpan<double> values, LayeredEarth earth, ref SoundingGeometry geometry)
        {
            for (int member = 0; member < values.Length; member++)
                geometry[_solved[member].Element] = values[member];
        }

        public override void Differentiate(Response response, int member, Span<double> derivatives)
        {
            double primaryShare = settings.TotalField ? 1 : 0;
            TensorPrimitives.MultiplyAdd(
                response.PrimaryDerivative(member),
                primaryShare,
                response.SecondaryDerivative(Block[member]),
                derivatives
            );
        }
    }
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.ClayFraction;

/// <summary>The derivatives that the clay inversion relies on, against finite differences.</summary>
public sealed class BoreholeResponseTests
{
    private const double Step = 1e-5;

    private static readonly Slice[] s_slices = Slice.Between([0, 7, 15], byElevation: false);

    private readonly ModelSet _models;
    private readonly TranslatorGrid _grid;

    public BoreholeResponseTests()
    {
        Random random = new(1);
        _models = RandomModels(random);
        _grid = RandomTranslators(random, _models.Points);
    }

    [Fact]
    public void DerivativesByTheCutOffsAgreeWithFiniteDifferences()
    {
        Borehole[] bores = [.. Enumerable.Range(0, 6).Select(BoreOnTheDiagonal)];
        LogFraction[] logs = LogFraction.Of(bores, s_slices, clayOf: _ => 1);
        BoreholeResponse response = new(_models, bores, logs, s_slices, radius: 500, Work.AllCores);
        response.Refresh(_grid, Work.AllCores);

        LinearisedResponse linearised = response.Linearise(_grid, new TranslatorUnknowns(_grid.Count), Work.AllCores);

        List<double> errors = [];
        for (int unknown = 0; unknown < 2 * _grid.Count; unknown++)
        {
            double[] up = response.Predict(WithCutOffMoved(unknown, Step), Work.AllCores);
            double[] down = response.Predict(WithCutOffMoved(unknown, -Step), Work.AllCores);
            IEnumerable<double> slopes = up.Minus(down).Select(change => change / (2 * Step));
            errors.AddRange(slopes.Minus(JacobianColumn(linearised, unknown)));
        }

        Checks.AtMost(1e-7, errors.LargestSize(), "worst derivative");
    }

    [Fact]
    public void TheVarianceOfAFractionAgreesWithFiniteDifferences()
    {
        ModelPoint model = _models.Models[0];
        Translated Translate(ModelPoint point) => _grid.Nodes[0].Apply(point, s_slices[0])!.Value;

        Translated translated = Translate(model);

        // Only the first two layers are uncertain.
        double expected = 0;
        for (int layer = 0; layer < 2; layer++)
        {
            double change = Translate(WithLayerMoved(model, layer)).Fraction - translated.Fraction;
            expected += Math.Pow(change / Step, 2);
        }

        Checks.Close(expected, translated.Variance, 1e-4);
    }

    private static ModelSet RandomModels(Random random)
    {
        const int Side = 20;
        IEnumerable<int> soundings = Enumerable.Range(0, Side * Side);
        double[] eastings = [.. soundings.Select(i => i % Side * 90.0)];
        double[] northings = [.. soundings.Select(i => i / Side * 80.0)];
        return new ModelSet(new PointSet(eastings, northings), [.. soundings.Select(_ => RandomModel(random))]);
    }

    private static ModelPoint RandomModel(Random random)
    {
        double[] conductivities = [.. Enumerable.Range(0, 4).Select(_ => 1 / (30 + 50 * random.NextDouble()))];
        LayeredEarth earth = new(conductivities, [3, 5, 4]);
        return new ModelPoint(earth, Line: null, Fiducial: 0, Elevation: 0, DepthOfInvestigation: 99, Misfit: 1)
        {
            Deviations = [0.01, 0.02, 0, 0],
        };
    }

    private static TranslatorGrid RandomTranslators(Random random, PointSet points)
    {
        TranslatorGrid grid = TranslatorGrid.Covering(points, spacing: 1000, s_slices);
        var nodes = new Translator[grid.Count];
        for (int node = 0; node < nodes.Length; node++)
            nodes[node] = new Translator(Low: 30 + 10 * random.NextDouble(), Up: 60 + 20 * random.NextDouble());

        return grid with
        {
            Nodes = nodes,
        };
    }

    private static Borehole BoreOnTheDiagonal(int index) =>
        new("", 300 * index, 260 * index, Elevation: 0, [new LithologyInterval(0, 20, Code: null)])
        {
            Uncertainty = 0.2,
        };

    private static IEnumerable<double> JacobianColumn(LinearisedResponse linearised, int unknown) =>
        linearised.Jacobian.Select(row => row.Where(entry => entry.Column == unknown).Sum(entry => entry.Value));

    /// <summary>Raises one layer's conductivity by a small step, measured in its own deviations.</summary>
    private static ModelPoint WithLayerMoved(ModelPoint model, int layer)
    {
        double[] conductivities = [.. model.Earth!.Conductivities];
        conductivities[layer] *= Math.Pow(10, Step * model.Deviations![layer]);
        return model with { Earth = new LayeredEarth(conductivities, model.Earth.Thicknesses) };
    }

    /// <summary>The unknowns are the logarithms of each node's lower and upper cut-off, in turn.</summary>
    private TranslatorGrid WithCutOffMoved(int unknown, double step)
    {
        Translator[] nodes = [.. _grid.Nodes];
        Translator node = nodes[unknown / 2];
        double factor = Math.Exp(step);
        nodes[unknown / 2] =
            unknown % 2 == 0 ? node with { Low = node.Low * factor } : node with { Up = node.Up * factor };
        return _grid with { Nodes = nodes };
    }
}

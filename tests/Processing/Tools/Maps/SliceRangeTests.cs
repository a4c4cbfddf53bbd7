using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>A slice shows nothing that its models do not.</summary>
public sealed class SliceRangeTests : Scratch
{
    private const double West = 480_000;
    private const double South = 6_050_000;

    [Theory]
    [InlineData("minimum-curvature")]
    [InlineData("kriging")]
    public void RoughModelsGiveNoCellBeyondTheirRange(string method)
    {
        Random random = new(7);
        List<object[]> rows = [];
        for (int i = 0; i < 400; i++)
            rows.Add([West + i % 50 * 20, South + i / 50 * 150, random.Next(5) == 0 ? 20 : 0.001, 0.01, 50]);
        Import(rows);

        Run($"depth-slices --input models --depths 0,10 --method {method}");

        double[] cells = [.. Grid("slices_000_010m").Values.Where(float.IsFinite).Select(cell => (double)cell)];
        Checks.AtMost(20.001, cells.Largest(), "S/m");
        Checks.AtLeast(0.000999, cells.Smallest(), "S/m");
    }

    [Fact]
    public void ALoneLineHasNoGradientAcrossIt()
    {
        IEnumerable<int> steps = Enumerable.Range(0, 200);
        Import(steps.Select(i => new object[] { West + 20 * i, South, Math.Pow(10, Math.Sin(i / 6.0) - 1), 0.01, 50 }));

        Run("depth-slices --input models --depths 0,10 --cell 20 --blank 100");

        Grid slice = Grid("slices_000_010m");
        double[] eastings = [.. steps.Select(i => West + 20 * i + 1)];
        double[] onLine = Array.ConvertAll(eastings, easting => (double)slice.Nearest(easting, South));
        double[] beside = Array.ConvertAll(eastings, easting => (double)slice.Nearest(easting, South + 45));
        Lists.AssertClose(onLine, beside, 1e-6);
    }

    private void Import(IEnumerable<object[]> rows) =>
        Run("import-models --crs 28355 --unit S/m --output models", Csv("m.csv", "x,y,cond_1,cond_2,thick_1", rows));
}

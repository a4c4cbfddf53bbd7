using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.ClayFraction;

/// <summary>The translation of a resistivity model into a clay fraction.</summary>
public sealed class TranslatorTests
{
    private static readonly Translator s_translator = new(Low: 40, Up: 70);

    [Theory]
    [InlineData(40, 0.975)]
    [InlineData(50, 0.743225)]
    [InlineData(55, 0.5)]
    [InlineData(60, 0.256775)]
    [InlineData(70, 0.025)]
    public void TheTranslatorHasItsTabulatedValues(double resistivity, double weight) =>
        Checks.Within(weight, s_translator.Weight(resistivity), 6e-7);

    [Fact]
    public void ThePublishedCutOffsGiveNineInTenOfThePublishedFractions()
    {
        string path = Places.Shared("data/clay-fraction/scott-valley/West_Scott_CF_ctg.xyz");
        string[][] lines =
        [
            .. File.ReadLines(path).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ];
        string[] headings = lines[0];

        IEnumerable<double> errors = lines[1..].Select(cells => ErrorOfPublishedRow(headings, cells));

        Checks.AtLeast(0.905, errors.Share(error => Math.Abs(error) <= 0.002), "share within 0.002");
    }

    [Fact]
    public void AModelStopsAtItsDepthOfInvestigation()
    {
        LayeredEarth clayOverSand = new([1, 0.001], [6]);
        ModelPoint model = ModelOf(clayOverSand, depthOfInvestigation: 7) with { Elevation = 20 };
        Slice[] slices = Slice.Between([20, 16, 12, 8], byElevation: true);

        Translated?[] translated = [.. slices.Select(slice => s_translator.Apply(model, slice))];

        // Of the second slice, 2 m of clay and 1 m of sand lie above that depth.
        Checks.Within(1, translated[0]!.Value.Fraction, 1e-9);
        Checks.Within(2.0 / 3, translated[1]!.Value.Fraction, 1e-9);
        Assert.Null(translated[2]);
    }

    private static double ErrorOfPublishedRow(string[] headings, string[] cells)
    {
        double Cell(string heading) => PlainText.Number(cells[Array.IndexOf(headings, heading)]);

        Translator translator = new(Cell("Lower"), Cell("Upper"));
        ModelPoint model = ModelOf(LayeredEarth.HalfSpace(1 / Cell("MeanRes")), depthOfInvestigation: 1000);
        Slice slice = new(Cell("IntvBegin"), Cell("IntvEnd"), ByElevation: false);
        return translator.Apply(model, slice)!.Value.Fraction - Cell("GeophCF");
    }

    private static ModelPoint ModelOf(LayeredEarth earth, double depthOfInvestigation) =>
        new(earth, Line: null, Fiducial: 0, Elevation: 0, depthOfInvestigation, Misfit: 1);
}

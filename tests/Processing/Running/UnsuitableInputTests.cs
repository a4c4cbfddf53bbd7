using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Running;

/// <summary>Inputs that would give a wrong result in silence are named.</summary>
public sealed class UnsuitableInputTests : Scratch
{
    public UnsuitableInputTests() => Run("simulate --soundings 60 --sounding-spacing 40");

    [Theory]
    [InlineData("grid --field elevation --input")]
    [InlineData("nearest-fid --input survey --soundings")]
    public void TheStretchedMetresOfWebMercatorAreRefused(string command) =>
        Assert.Contains("measures 1.23", Refused(command, CopyToWebMercator()));

    [Fact]
    public void WebMercatorServesOnceAMetricSystemIsGiven()
    {
        Run("nearest-fid --input survey --crs 28355 --soundings", CopyToWebMercator());

        Checks.Within(0, Table("nearest")["distance"].LargestSize(), 0.01);
    }

    [Fact]
    public void AnotherFormatIsNamed() =>
        Assert.Contains("not a GeoPackage", Refused("grid --field elevation --input", Write("wells.geojson", "{}")));

    [Fact]
    public void TextComparedWithANumberGetsAWarningAndARemedy() =>
        Assert.Contains("CAST(line AS REAL)", GridWhere("line < 95").Said());

    [Fact]
    public void TextThatIsCastGetsNoWarning() =>
        Assert.DoesNotContain("is text", GridWhere("CAST(line AS REAL) > 95").Said());

    private JsonElement GridWhere(string condition) => Run("grid --input survey --field elevation --where", condition);

    private string CopyToWebMercator()
    {
        Programs.Run("ogr2ogr", At("web.gpkg"), Workspace, "survey", "-t_srs", "EPSG:3857").Succeeded();
        return At("web.gpkg");
    }
}

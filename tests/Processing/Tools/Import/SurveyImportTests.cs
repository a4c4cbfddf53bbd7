using GisAem.Storage;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Import;

/// <summary>Import of a small simulated delivery, and the mistakes that users make with it.</summary>
public sealed class SurveyImportTests : Scratch
{
    private const string Import = "import-survey --system tempest-25hz --crs EPSG:28355";

    public SurveyImportTests() => Run("simulate --soundings 64 --output flown --delivery", Delivery);

    private string Delivery => At("delivery.dat");

    [Theory]
    [InlineData(Import + " --column tx_height=Altitude", "no column 'Altitude'")]
    [InlineData(Import + " --column tx_height=none", "--column tx_height=NAME")]
    [InlineData(Import + " --column z=-17-30", "has 14 columns, but the system 'tempest-25hz' has 15 windows")]
    [InlineData(Import + " --column heigth=7", "no role")]
    [InlineData(Import + " --output a|b", "plain name")]
    [InlineData(Import + " --sytem x", "Did you mean 'system'")]
    [InlineData("import-survey --system tempest-25hz --crs EPSG:999999", "'EPSG:999999' is no coordinate system")]
    [InlineData("import-survey --system tempest-25hz", "--crs")]
    [InlineData("import-survey --system tempest --crs 28355", "tempest-25hz")]
    public void AFaultyImportGivesOneMessageAndNeitherChangesNorMakesAWorkspace(string command, string message)
    {
        Assert.Contains(message, Refused(command, Delivery));

        Workspace = At("new.gpkg");
        Assert.Contains(message, Refused(command, Delivery));
    }

    [Fact]
    public void ALayerIsNotReplacedUnaskedWhateverItsCase() =>
        Assert.Contains("--overwrite", Refused($"{Import} --output FLOWN_truth", Delivery));

    [Fact]
    public void ADeliveryImportsAsTheSurveyThatWasFlown()
    {
        Run("simulate --soundings 64 --output direct");

        Run(Import, Delivery);

        Table imported = Table("survey");
        Table direct = Table("direct");
        Assert.Equal(direct.Texts("date"), imported.Texts("date"));
        foreach (Column column in direct.Info.Columns.Where(column => column.Name != "date"))
            Lists.AssertClose(direct[column.Name], imported[column.Name], 1e-6);
    }
}

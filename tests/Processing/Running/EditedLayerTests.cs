using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Running;

/// <summary>Layers that a user has edited, renamed or copied in QGIS still work, or say what is missing.</summary>
public sealed class EditedLayerTests : Scratch
{
    public EditedLayerTests() => Run("simulate --soundings 60 --sounding-spacing 40");

    [Fact]
    public void ACopyWithFewerRowsAndOtherColumnsGivesTheSameModels()
    {
        Run("invert --input survey --output whole");
        Sql("DELETE FROM survey WHERE fid % 2 = 0");
        Sql("ALTER TABLE survey ADD COLUMN remark TEXT");

        Run("invert --system tempest-25hz --input", CopySurveyWithColumnsReversed());

        IEnumerable<double> expected = Table("whole")["cond_05"].Where((_, row) => row % 2 == 0);
        Assert.Equal(0, Table("models")["cond_05"].Minus(expected).LargestSize());
    }

    [Fact]
    public void ACopyHasLostItsSystemAndSaysSo() =>
        Assert.Contains("give --system", Refused("invert --input", CopySurveyWithColumnsReversed()));

    [Fact]
    public void RenamedModelsAreFoundUnderTheirNewNameOnly()
    {
        InvertAndRename();

        Run("depth-slices --input renamed");

        Assert.Contains("no layer 'models'", Refused("basement --input models"));
    }

    [Fact]
    public void TheOldNameOfRenamedModelsCanBeUsedAgain()
    {
        InvertAndRename();

        Run("invert --input survey");

        Programs.ValidateGeoPackage(Workspace);
    }

    [Fact]
    public void ARenamedColumnIsMissedByName()
    {
        Run("invert --input survey");
        Sql("ALTER TABLE models RENAME COLUMN cond_03 TO third");

        Assert.Contains("no column 'cond_03'", Refused("basement --input models"));
    }

    [Fact]
    public void ARenamedSurveyKeepsItsSystemEvenWhenAnotherTakesItsName()
    {
        Sql("ALTER TABLE survey RENAME TO flown");
        Assert.Equal(60, Run("invert --input flown").Number("inverted"));

        Sql("ALTER TABLE flown RENAME TO old");
        Run("simulate --soundings 3 --system resolve --output flown");

        Assert.Contains("of X and Z", Run("invert --input old --overwrite").Said());
    }

    private void InvertAndRename()
    {
        Run("invert --input survey");
        Sql("ALTER TABLE models RENAME TO renamed");
    }

    private string CopySurveyWithColumnsReversed()
    {
        string reversed = string.Join(',', Table("survey").Info.Columns.Select(column => column.Name).Reverse());
        string query = $"SELECT geom,{reversed} FROM survey";
        Programs.Run("ogr2ogr", At("other.gpkg"), Workspace, "-nln", "mine", "-sql", query).Succeeded();
        return At("other.gpkg");
    }
}

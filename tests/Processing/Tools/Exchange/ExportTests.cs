using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Exchange;

/// <summary>What is exported reads back the same, and users' text stays text.</summary>
public sealed class ExportTests : Scratch
{
    private const string HostileLayer = "it's \"p\"";

    private const string HostilePoints = """"
        x,y,FID,geom,"a""b",line
        500000,6200000,7,<b>x,=1+1,11369.01
        500001,6200001,8,a'; drop,-5,2.00613e5

        """";

    private const string HostilePointsExported = """"
        easting,northing,line,fiducial,source_geom,"a""b"
        500000,6200000,11369.01,7,<b>x,'=1+1
        500001,6200001,200613,8,"a'; drop",-5

        """";

    [Theory]
    [InlineData("m.dat")]
    [InlineData("m.xyz")]
    public void ExportedModelsReadBackTheSame(string file)
    {
        Run("simulate --soundings 30");
        Sql("UPDATE survey SET tx_height = NULL WHERE fid = 2");
        Run("invert --input survey");

        ExportAndImportModels(file);

        Table before = Table("models");
        Table after = Table("again");
        Assert.Equal(before.Texts("line"), after.Texts("line"));
        Assert.Equal(before.Info.Crs, after.Info.Crs);
        Assert.Equal(before.Rows[7].Geometry, after.Rows[7].Geometry);
        Lists.AssertClose(before["fiducial"], after["fiducial"], 1e-5);
        Lists.AssertClose(before["elevation"], after["elevation"], 1e-5);

        Assert.Equal([1], after.FailedRows());
        foreach (string column in (string[])["phi_d", "doi", "cond_01", "cond_30", "thick_29", "cond_sd_12"])
        {
            Assert.Equal(before[column][1], after[column][1]);
            Lists.AssertClose(before.Where("status", "ok")[column], after.Where("status", "ok")[column], 1e-5);
        }
    }

    [Theory]
    [InlineData("m.dat")]
    [InlineData("m.xyz")]
    public void AMissingFiducialStaysMissing(string file)
    {
        string models = this.WriteLines(
            "m.csv",
            "x,y,rho_1,rho_2,rho_3,thk_1,thk_2",
            "500000,6200000,10,20,,5,5",
            "500010,6200000,10,,30,5,5"
        );
        Run("import-models --crs 25832", models);

        ExportAndImportModels(file);

        Assert.Equal([double.NaN, double.NaN], Table("again")["fiducial"]);
    }

    [Fact]
    public void HostileTextIsExportedAsText()
    {
        ExportHostilePoints();

        Assert.Equal(HostilePointsExported, File.ReadAllText(At("out.csv")));
    }

    [Fact]
    public void TheGuardAgainstFormulasIsUndoneOnImport()
    {
        ExportHostilePoints();

        Run("import-points --crs 28354 --output again", At("out.csv"));

        Assert.Equal(["=1+1", "-5"], Table("again").Texts("a\"b"));
    }

    [Fact]
    public void AFileIsNotReplacedUnasked()
    {
        ExportHostilePoints();

        Assert.Contains("--overwrite", Refused("export --output", At("out.csv"), "--input", HostileLayer));
    }

    private void ExportAndImportModels(string file)
    {
        Run("export --input models --output", At(file));
        Run("import-models --output again", At(file));
    }

    private void ExportHostilePoints()
    {
        Run("import-points --crs 28354", Write("p.csv", HostilePoints), "--output", HostileLayer);
        Run("export --output", At("out.csv"), "--input", HostileLayer);
    }
}

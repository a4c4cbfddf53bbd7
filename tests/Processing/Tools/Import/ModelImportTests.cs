using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Import;

/// <summary>The many ways in which a table can state a layered model.</summary>
public sealed class ModelImportTests : Scratch
{
    private const string Import = "import-models --crs 25832";
    private const string Place = "500000,6200000";

    /// <summary>What each case states: three conductivities, two thicknesses and the first layer's deviation.</summary>
    private static readonly double[] s_model = [0.1, 0.01, 0.5, 4, 6, 1];

    [Theory]
    [InlineData("rho_1,rho_2,rho_3,thk_1,thk_2,thk_3,rho_std_1,rho_std_2,rho_std_3", "10,100,2,4,6,inf,10,10,10")]
    [InlineData(
        "cond_1 (mS/m),cond_2 (mS/m),cond_3 (mS/m),"
            + "elevation_top_1,elevation_top_2,elevation_top_3,rho_std_1,rho_std_2,rho_std_3",
        "100,10,500,50,46,40,9,9,0.5"
    )]
    [InlineData(
        "sigma[0],sigma[1],sigma[2],dep_bot[0],dep_bot[1],cond_sd_1,cond_sd_2,cond_sd_3",
        "0.1,0.01,0.5,4,10,1,1,1"
    )]
    public void UnitsAndLayeringAreConverted(string headings, string values) =>
        Assert.Equal(s_model, FirstModel(headings, values));

    [Theory]
    [InlineData("Rho1,Thk1,Rho2,Thk2,Rho3,rho_std_3,rho_std_2,rho_std_1", "10,4,100,6,2,3,3,10")]
    [InlineData(
        "Cond_1 (dS/m),Cond_2 (dS/m),Cond_3 (dS/m),thk_1,thk_2,cond_sd_1,cond_sd_2,cond_sd_3",
        "1,0.1,5,4,6,1,1,1"
    )]
    [InlineData(
        "cond_1,cond_2,cond_3,thk_1,thk_2,cond_sd_1,cond_sd_2,cond_sd_3\nm,m,m,µS/cm,µS/cm,µS/cm,m,m,,,",
        "1000,100,5000,4,6,1,1,1"
    )]
    [InlineData(
        "log10_rho_1,log10_rho_2,log10_rho_3,Dep_top_ft_1,Dep_top_ft_2,Dep_top_ft_3,cond_sd_1,cond_sd_2,cond_sd_3",
        "1,2,0.30102999566398,0,13.123359580052,32.808398950131,1,1,1"
    )]
    public void OtherOrdersAndUnitsAreConvertedToWithinRounding(string headings, string values) =>
        Lists.AssertClose(s_model, FirstModel(headings, values), 1e-12);

    [Theory]
    [InlineData("cond_1,cond_2,thick_1", "120,80,5", "--unit mS/m")]
    [InlineData("cond_1,cond_2,other", "0.1,0.2,5", "--thicknesses")]
    [InlineData("cond_1 (kS/mile),cond_2 (kS/mile),thick_1", "0.1,0.2,5", "kS/mile")]
    public void WhatTheFileLeavesOpenIsAsked(string headings, string values, string remedy)
    {
        string file = this.WriteLines("m.csv", $"x,y,{headings}", $"{Place},{values}");

        Assert.Contains(remedy, Refused(Import, file));
    }

    [Fact]
    public void LayersInAlphabeticalOrderAndFilesInAnotherOrderAreSortedOut()
    {
        int[] layers = [.. Enumerable.Range(1, 12)];
        string[] columns = [.. layers.Select(layer => $"Rho_{layer}"), .. layers[..^1].Select(layer => $"Thk_{layer}")];
        string alphabetical = WriteLayerNumbers("a.csv", [.. columns.Order(StringComparer.Ordinal)]);
        string natural = WriteLayerNumbers("b.csv", columns);

        Run(Import, alphabetical, natural);

        Table models = Table("models");
        for (int row = 0; row < 2; row++)
        {
            Assert.Equal(layers.Select(layer => 1.0 / layer), models.Array("cond", row));
            Assert.Equal(layers[..^1].Select(layer => (double)layer), models.Array("thick", row));
        }
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(20, true)]
    public void OnlyAGapBetweenLayersIsReported(int secondTop, bool reported)
    {
        string file = this.WriteLines(
            "m.csv",
            "x,y,top,bottom,resistivity",
            $"{Place},0,10,100",
            $"{Place},{secondTop},30,10"
        );

        string said = Run(Import, file).Said();

        Assert.Equal(reported, said.Contains("stretched", StringComparison.Ordinal));
    }

    [Fact]
    public void FilesInDifferentUnitsAreRefused()
    {
        string FileIn(string name, string unit) =>
            this.WriteLines(name, "x,y,cond_1,cond_2,thk_1", $"m,m,{unit},{unit},m", $"{Place},1,2,5");

        Assert.Contains("separate layers", Refused(Import, FileIn("a.csv", "mS/m"), FileIn("b.csv", "S/m")));
    }

    [Fact]
    public void AMissingMiddleLayerGivesAStatus()
    {
        string file = this.WriteLines(
            "m.csv",
            "x,y,rho_1,rho_2,rho_3,thk_1,thk_2",
            "500000,6200000,10,20,,5,5",
            "500010,6200000,10,,30,5,5"
        );

        Run(Import, file);

        Assert.Equal(["ok", "layer 2 has no usable value"], Table("models").Texts("status"));
    }

    [Fact]
    public void LinesThatCrossKeepTheirOwnLayers()
    {
        string file = this.WriteLines(
            "m.csv",
            "line,x,y,top,bottom,resistivity",
            $"1,{Place},0,10,10",
            $"1,{Place},10,30,100",
            $"9,{Place},0,10,20",
            $"9,{Place},10,30,200"
        );

        Run(Import, file);

        Assert.Equal([0.01, 0.005], Table("models")["cond_02"]);
    }

    /// <summary>Writes one model in which each column, such as Rho_7, holds its own number.</summary>
    private string WriteLayerNumbers(string name, string[] columns)
    {
        IEnumerable<string> numbers = columns.Select(column => column.Split('_')[1]);
        return this.WriteLines(name, $"x,y,{string.Join(',', columns)}", $"{Place},{string.Join(',', numbers)}");
    }

    private double[] FirstModel(string headings, string values)
    {
        Run(
            Import,
            this.WriteLines(
                "m.csv",
                $"x,y,elevation,{headings}",
                $"500000,6200000,50,{values}",
                $"500010,6200000,50,{values}"
            )
        );

        Table models = Table("models");
        return [.. models.Array("cond", 0), .. models.Array("thick", 0), models["cond_sd_01"][0]];
    }
}

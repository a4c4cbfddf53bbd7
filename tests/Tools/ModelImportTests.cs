using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class ModelImportTests : Scratch
{
    public const string HiqgaColumns =
        "--column easting=1 --column northing=2 --column elevation=3 --column fiducial=4 --column line=5 --column "
        + "depth_centre=12-63 --column conductivity=64-115 --column phi_d=116";

    [Theory]
    [InlineData("models/shellmound-resolve-2018/Resolve_model.csv", "--crs 5070", 9999, 30, 1, 0.01, 0.2)]
    [InlineData("models/west-kimberley-skytem-lci/300401.asc", "--crs 28351", 1340, 30, 2, 0.005, 0.2)]
    [InlineData("models/ga-aem-inversion-output/inversion.output-smalltest.dat", "--crs 28354", 202, 30, 4, 0.01, 0.5)]
    [InlineData(
        "models/ausaem-galei-2019/AusAEM_02_NT&WA_AEM_Tranche1_GA_vsum_inversion.dat",
        "--crs 28353",
        100,
        30,
        4,
        0.002,
        0.1
    )]
    [InlineData("models/menindee-skytem-hiqga/zipped.dat", "--crs 28354 " + HiqgaColumns, 720, 52, 1.25, 0.03, 0.5)]
    [InlineData("tdem/wisconsin-skytem-2021/skytem_inverted_models.csv", "--crs 3071", 2000, 40, 0.75, 0.0005, 0.05)]
    [InlineData("fdem/bookpurnong-resolve-2008/simpeg_models.csv", "--crs 28354", 1022, 31, 1, 0.05, 2)]
    [InlineData("clay-fraction/scott-valley/West_Scott_CF_ctg.xyz", "--crs 3310", 2087, 24, 5, 0.003, 0.03)]
    public void RealModelsImportAndGiveSlicesAndSections(
        string file,
        string options,
        int rows,
        int layers,
        double firstThickness,
        double low,
        double high
    )
    {
        Run($"import-models {options}", Places.Shared("data/" + file));
        Table models = Table("models");
        Assert.Equal((rows, layers), (models.Rows.Length, models.Array("cond", 0).Length));
        Assert.Equal(firstThickness, models["thick_01"].Median(), 0.06);
        Assert.InRange(models["cond_05"].Median(), low, high);
        Run("depth-slices --input models --depths 0,10,20 --cell 200");
        Assert.InRange(Grid("slices_010_020m").Values.Select(value => (double)value).Median(), low, high);
        if (models.Info.IndexOf("line") >= 0)
        {
            Assert.Equal(
                1,
                Run($"sections --input models --lines {models.Texts("line")[0]} --images", At("pictures"))
                    .GetProperty("files")
                    .GetArrayLength()
            );
        }
    }

    [Fact]
    public void EveryWorkbenchVersionImportsWithNoOption()
    {
        string[] files = Directory.GetFiles(
            Places.Shared("data/formats/aarhus-workbench"),
            "*MOD_inv*",
            SearchOption.AllDirectories
        );
        Assert.Equal(4, files.Length);
        foreach (string file in files)
        {
            Run("import-models --overwrite", file);
            Assert.All(Table("models").Texts("status"), status => Assert.Equal("ok", status));
            Assert.All(
                Table("models")["doi"].Concat(Table("models")["cond_sd_03"]).Concat(Table("models")["phi_d"]),
                value => Assert.True(value > 0)
            );
        }
    }

    [Theory]
    [InlineData("rho_1,rho_2,rho_3,thk_1,thk_2,thk_3,rho_std_1,rho_std_2,rho_std_3", "10,100,2,4,6,inf,10,10,10")]
    [InlineData(
        "cond_1 (mS/m),cond_2 (mS/m),cond_3 "
            + "(mS/m),elevation_top_1,elevation_top_2,elevation_top_3,rho_std_1,rho_std_2,rho_std_3",
        "100,10,500,50,46,40,9,9,0.5"
    )]
    [InlineData(
        "sigma[0],sigma[1],sigma[2],dep_bot[0],dep_bot[1],cond_sd_1,cond_sd_2,cond_sd_3",
        "0.1,0.01,0.5,4,10,1,1,1"
    )]
    public void UnitsAndLayeringAreConverted(string headings, string values) =>
        Assert.Equal([0.1, 0.01, 0.5, 4, 6, 1], FirstModel(headings, values));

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
        Assert.Equal([0.1, 0.01, 0.5, 4, 6, 1], FirstModel(headings, values), (a, b) => Math.Abs(a / b - 1) < 1e-12);

    [Theory]
    [InlineData("m.dat")]
    [InlineData("m.xyz")]
    public void ExportedModelsReadBackTheSame(string file)
    {
        Run("simulate --soundings 30");
        Sql("UPDATE survey SET tx_height = NULL WHERE fid = 2");
        Run("invert --input survey");
        Run("export --input models --output", At(file));
        Run("import-models --output again", At(file));
        var (before, after) = (Table("models"), Table("again"));
        Assert.Equal(before.Texts("line"), after.Texts("line"));
        Assert.Equal((before.Info.Crs, before.Rows[7].Geometry), (after.Info.Crs, after.Rows[7].Geometry));
        foreach (
            string column in (string[])
                ["fiducial", "elevation", "phi_d", "doi", "cond_01", "cond_30", "thick_29", "cond_sd_12"]
        )
        {
            Assert.Equal(before[column], after[column], (a, b) => a.Equals(b) || Math.Abs(a / b - 1) < 1e-5);
        }
    }

    [Theory]
    [InlineData("cond_1,cond_2,thick_1", "120,80,5", "--unit mS/m")]
    [InlineData("cond_1,cond_2,other", "0.1,0.2,5", "--thicknesses")]
    [InlineData("cond_1 (kS/mile),cond_2 (kS/mile),thick_1", "0.1,0.2,5", "kS/mile")]
    public void WhatTheFileLeavesOpenIsAsked(string headings, string values, string remedy) =>
        Assert.Contains(
            remedy,
            Refused("import-models --crs 25832", Write("m.csv", $"x,y,{headings}\n500000,6200000,{values}\n"))
        );

    [Fact]
    public void LayersInAlphabeticalOrderAndFilesInAnotherOrderAreSortedOut()
    {
        string[] names =
        [
            .. Enumerable.Range(1, 12).Select(j => $"Rho_{j}"),
            .. Enumerable.Range(1, 11).Select(j => $"Thk_{j}"),
        ];
        string File(string name, IEnumerable<string> order) =>
            Write(
                name,
                $"x,y,{string.Join(',', order)}\n500000,6200000,{string.Join(',', order.Select(column => column[4..]))}\n"
            );
        Run("import-models --crs 25832", File("a.csv", names.Order(StringComparer.Ordinal)), File("b.csv", names));
        Assert.All((int[])[0, 1], row =>
            Assert.Equal(
                [.. Enumerable.Range(1, 12).Select(j => 1.0 / j), .. Enumerable.Range(1, 11)],
                (double[])[.. Table("models").Array("cond", row), .. Table("models").Array("thick", row)]
            )
        );
    }

    [Fact]
    public void GapsBetweenLayersAreReported() =>
        Assert.Equal(
            [false, true],
            ((int[])[10, 20]).Select(top =>
                Run(
                        "import-models --crs 25832 --overwrite",
                        Write(
                            "m.csv",
                            $"x,y,top,bottom,resistivity\n500000,6200000,0,10,100\n500000,6200000,{top},30,10\n"
                        )
                    )
                    .Said()
                    .Contains("stretched", StringComparison.Ordinal)
            )
        );

    [Fact]
    public void FilesInDifferentUnitsAreRefused() =>
        Assert.Contains(
            "separate layers",
            Refused(
                "import-models --crs 25832",
                [
                    .. ((string[])["mS/m", "S/m"]).Select(
                        (unit, i) =>
                            Write($"{i}.csv", $"x,y,cond_1,cond_2,thk_1\nm,m,{unit},{unit},m\n500000,6200000,1,2,5\n")
                    ),
                ]
            )
        );

    [Fact]
    public void AMissingLayerGivesAStatusAndAMissingFiducialStaysMissing()
    {
        Run(
            "import-models --crs 25832",
            Write("m.csv", "x,y,rho_1,rho_2,rho_3,thk_1,thk_2\n500000,6200000,10,20,,5,5\n500010,6200000,10,,30,5,5\n")
        );
        Assert.Equal(["ok", "layer 2 has no usable value"], Table("models").Texts("status"));
        foreach (string file in (string[])["m.dat", "m.xyz"])
        {
            Run("export --input models --output", At(file));
            Run("import-models --output again --overwrite", At(file));
            Assert.Equal([double.NaN, double.NaN], Table("again")["fiducial"]);
        }
    }

    [Fact]
    public void LinesThatCrossKeepTheirOwnLayers()
    {
        Run(
            "import-models --crs 25832",
            Write(
                "m.csv",
                "line,x,y,top,bottom,resistivity\n1,500000,6200000,0,10,10\n1,500000,6200000,10,30,100\n9,500000,6200000,0,10,20\n9,500000,6200000,10,30,200\n"
            )
        );
        Assert.Equal([0.01, 0.005], Table("models")["cond_02"]);
    }

    private double[] FirstModel(string headings, string values)
    {
        Run(
            "import-models --crs 25832",
            Write("m.csv", $"x,y,elevation,{headings}\n500000,6200000,50,{values}\n500010,6200000,50,{values}\n")
        );
        return
        [
            .. Table("models").Array("cond", 0),
            .. Table("models").Array("thick", 0),
            Table("models")["cond_sd_01"][0],
        ];
    }
}

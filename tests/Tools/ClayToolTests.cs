using System.Text.Json;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class ClayToolTests : Scratch
{
    private const string Inputs = "clay-fraction --input models --input ground --boreholes boreholes --cell 250";

    private readonly List<double> _errors = [];

    private static Translator Truth(double x) => new(20 * Math.Exp(x / 6000), 45 * Math.Exp(x / 6000));

    private static double Resistivity(double x, double y, int layer) =>
        48 * Math.Exp(0.8 * Math.Sin(x / 410 + 2 * layer) * Math.Cos(y / 370 - layer));

    [Fact]
    public void AVaryingTranslatorIsRecoveredAndCanBeAppliedAgain()
    {
        Import();
        JsonElement fit = Run(
            $"{Inputs} --unrated-sd {_errors.Rms()} --horizontal-factor 1.3 --vertical-factor 1.1 "
                + "--elevations 40,30,20,10,0"
        );
        Assert.InRange(fit.Number("r_dat"), 0.7, 1.2);
        Checks.AtMost(
            0.7,
            fit.Number("validation_rms") / fit.Number("validation_uniform_rms"),
            "left-out error over the uniform translator's"
        );
        Checks.AtMost(
            0.85,
            fit.Number("validation_rms") / fit.Number("validation_bores_alone_rms"),
            "left-out error over the bores alone"
        );
        Table nodes = Table("clay_translator");
        Checks.AtMost(
            0.08,
            nodes
                .Rows.Select(
                    (row, n) =>
                        Truth(row.Geometry!.Coordinate.X - 500000) is var truth
                            ? Math.Log((nodes["m_low"][n] + nodes["m_up"][n]) / (truth.Low + truth.Up))
                            : 0
                )
                .Rms(),
            "rms of ln cut-off"
        );
        Assert.All(nodes["m_up_factor"], factor => Assert.InRange(factor, 1.01, 1.5));

        Grid second = Grid("clay_030_020m");
        Assert.Equal(
            ((string[])["040_030", "030_020", "020_010"]).Sum(name =>
                10 * Grid($"clay_{name}m").Nearest(503000, 6202000)
            ),
            Grid("clay_thickness_000_030m").Nearest(503000, 6202000),
            1e-3
        );
        Sql("DELETE FROM clay_translator WHERE top = 40");
        Run($"{Inputs} --unrated-sd {_errors.Rms()} --translator clay_translator --translator-as fixed --output again");
        Assert.Equal(second.Values, Grid("again_030_020m").Values);
        Run(
            $"{Inputs} --translator clay_translator --translator-as prior --prior-factor 1.001 --folds 0 --output held"
        );
        Assert.Equal(Table("again_translator")["m_up"], Table("held_translator")["m_up"], (a, b) =>
            Math.Abs(a / b - 1) < 1e-3
        );

        Run("cluster --input clay --clusters 3 --extra clay_terrain --weights 1,2,0.5");
        Assert.Equal(
            Table("clusters_statistics")["log10_resistivity"].Order(),
            Table("clusters_statistics")["log10_resistivity"]
        );
        Run("sections --input clusters --boreholes boreholes --images", At("pictures"));
    }

    [Theory]
    [InlineData(90_000, 40, "clay", "lies within 500 m")]
    [InlineData(0, 131, "clay", "91 m above")]
    [InlineData(0, 40, "gravel", "no clay at all")]
    public void WhatWouldGiveADefaultModelIsRefused(double shift, double elevation, string clay, string message)
    {
        Import(shift, elevation, clay);
        Assert.Contains(message, Refused(Inputs));
    }

    [Fact]
    public void EditedTablesChangeTheRatingAndWhatIsClay()
    {
        Write(
            "BOREHOLE.csv",
            "BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,PURPOSE,LOCATMETHO,ELEVAMETHO,DRILLER,NUMOFSAMPL\n1.1,570000,6200000,U,DG,P,Ås,20\n1.2,570100,6200000,H,O,S,,\n"
        );
        Write("LITHSAMP.csv", "BOREHOLENO,TOP,BOTTOM,ROCKSYMBOL\n1.1,0,10,ml\n1.1,10,20,zq\n1.2,0,30,di\n");
        Run("import-boreholes", Folder);
        Assert.Equal(
            "zq",
            Run("rate-boreholes --boreholes boreholes")
                .GetProperty("unknown_codes")
                .EnumerateArray()
                .Single()
                .GetString()
        );
        Assert.Equal([0.1, 0.5], Table("rated")["uncertainty"]);
        Sql("UPDATE rated_clay SET clay = 0.5 WHERE lithology IN ('di', 'zq')");
        Run(
            "rate-boreholes --input rated --output again --scores",
            Write("s.csv", "criterion,code,points\ndriller,ås,-2\n")
        );
        Assert.Equal([2, 4], Table("again")["quality"]);
        Assert.Equal([0.5, 1, 0.5], Table("again_clay")["clay"]);
    }

    [Fact]
    public void ScottValleyRunsFromItsDrillersLogs()
    {
        string data = Places.Shared("data/clay-fraction/scott-valley");
        JsonElement fit = Gisaem(
                "run",
                Path.Combine(Places.Repository, "examples/scott-valley/workflow.toml"),
                "--set",
                $"data={data}",
                "--set",
                $"workspace={Workspace}",
                "--set",
                $"report={At("r.html")}",
                "--json"
            )
            .Json()
            .GetProperty("steps")[2];
        Checks.AtMost(
            0.46,
            fit.Number("validation_rms"),
            $"left-out rms (uniform {fit.Number("validation_uniform_rms"):F3}, "
                + $"bores alone {fit.Number("validation_bores_alone_rms"):F3}, R_dat {fit.Number("r_dat"):F2}, "
                + $"{fit.Number("bores")} bores)"
        );
        var grids = Layers()
            .Where(layer => layer.Kind == "clay-fraction")
            .Select(layer => (layer.Top, layer.Bottom, Grid: Grid(layer.Name)))
            .ToArray();
        double[][] rows =
        [
            .. File.ReadLines(Path.Combine(data, "West_Scott_CF_ctg.xyz"))
                .Skip(1)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Checks.Parse).ToArray()),
        ];
        Checks.AtLeast(
            0.7,
            Agreement
                .Of(
                    rows.Select(row => row[9]),
                    rows.Select(row =>
                        grids.FirstOrDefault(grid => grid.Bottom >= (row[5] + row[6]) / 2).Grid?.Sample(row[2], row[3])
                        ?? double.NaN
                    )
                )
                .Correlation,
            "correlation with the published model"
        );
    }

    [Fact]
    public void TheDanishDemoFindsTheValleyAndBoresCloseTheGap()
    {
        Workspace = At("demo.gpkg");
        JsonElement fit = Gisaem("demo", Folder, "--case", "denmark", "--json").Json().GetProperty("steps")[6];
        Checks.AtMost(
            1,
            fit.Number("validation_rms") / fit.Number("validation_bores_alone_rms"),
            "left-out error over the bores alone"
        );
        Table truth = Table("flown_truth");
        Grid deep = Grid("clay_m024_m032m");
        var ground = truth
            .Rows.Zip(truth["elevation"].Minus(truth["basement_depth"]), (row, surface) =>
                (
                    Valley: surface < -45,
                    Clay: surface > -15,
                    Value: deep.Nearest(row.Geometry!.Coordinate.X, row.Geometry.Coordinate.Y)
                )
            )
            .ToArray();
        Checks.AtMost(
            0.4,
            ground.Where(place => place.Valley).Select(place => place.Value).Median(),
            "clay fraction in the valley"
        );
        Checks.AtLeast(
            0.9,
            ground.Where(place => place.Clay).Select(place => place.Value).Median(),
            "in the Palaeogene"
        );
        Assert.Equal(
            (true, false),
            (
                double.IsFinite(Grid("clay_040_036m").Nearest(571_200, 6_203_300)),
                double.IsFinite(Grid("clay_rho_040_036m").Nearest(571_200, 6_203_300))
            )
        );
        Assert.All(Table("rated")["quality"].CountBy(group => group), group => Assert.InRange(group.Value, 5, 120));
        Programs.ValidateGeoPackage(Workspace);
    }

    /// <summary>
    /// An airborne set with fine layers, a ground set with coarse ones in the north, and bores with random errors.
    /// </summary>
    private void Import(double shift = 0, double elevation = 40, string clay = "clay")
    {
        Random random = new(6);
        IEnumerable<object[]> Models(int first, int count, int split) =>
            Enumerable
                .Range(first, count)
                .Select(i => (X: i % 101 * 60.0, Y: i / 101 * 100.0))
                .Select(p =>
                    (object[])
                        [
                            500000 + p.X,
                            6200000 + p.Y,
                            40,
                            .. Enumerable.Range(0, 4 * split).Select(j => (object)Resistivity(p.X, p.Y, j / split)),
                        ]
                );
        Run(
            "import-models --crs 25832 --thicknesses 5,5,5,5,5,5,5",
            Csv(
                "m.csv",
                "x,y,elevation," + string.Join(',', Enumerable.Range(1, 8).Select(j => $"rho_{j}")),
                Models(0, 101 * 31, 2)
            )
        );
        Run(
            "import-models --crs 25832 --thicknesses 10,10,10 --output ground",
            Csv("g.csv", "x,y,elevation,rho_1,rho_2,rho_3,rho_4", Models(101 * 31, 101 * 10, 1))
        );
        var bores = Enumerable
            .Range(0, 300)
            .Select(b => (Id: $"B{b}", X: 6000 * random.NextDouble(), Y: 4000 * random.NextDouble()))
            .ToArray();
        Run(
            "import-boreholes --crs 25832",
            Csv(
                "b.csv",
                "bore,x,y,elevation,from,to,lithology",
                bores.SelectMany(bore =>
                    Enumerable
                        .Range(0, 4)
                        .SelectMany(k =>
                        {
                            double truth = Truth(bore.X).Weight(Resistivity(bore.X, bore.Y, k)),
                                logged = Math.Clamp(truth + 0.18 * random.Gaussian(), 0.001, 0.999),
                                boundary = 10 * (k + logged);
                            _errors.Add(logged - truth);
                            return (object[][])
                                [
                                    [
                                        bore.Id,
                                        500000 + shift + bore.X,
                                        6200000 + bore.Y,
                                        elevation,
                                        10 * k,
                                        boundary,
                                        clay,
                                    ],
                                    [
                                        bore.Id,
                                        500000 + shift + bore.X,
                                        6200000 + bore.Y,
                                        elevation,
                                        boundary,
                                        10 * k + 10,
                                        "sand",
                                    ],
                                ];
                        })
                )
            )
        );
    }
}

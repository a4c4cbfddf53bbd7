using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Zoning;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

public sealed class ClayFractionTests : Scratch
{
    [Fact]
    public void TheTranslatorHasItsTabulatedValues() =>
        Assert.Equal(
            [0.975, 0.743225, 0.5, 0.256775, 0.025],
            ((double[])[40, 50, 55, 60, 70]).Select(new Translator(40, 70).Weight),
            (a, b) => Math.Abs(a - b) < 6e-7
        );

    [Fact]
    public void ThePublishedCutOffsGiveThePublishedFractions()
    {
        double[][] rows =
        [
            .. File.ReadLines(Places.Shared("data/clay-fraction/scott-valley/West_Scott_CF_ctg.xyz"))
                .Skip(1)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Checks.Parse).ToArray()),
        ];
        Checks.AtLeast(
            0.905,
            rows.Average(row =>
                Math.Abs(
                    new Translator(row[13], row[12])
                        .Apply(
                            new(LayeredEarth.HalfSpace(1 / row[11]), null, 0, 0, 1000, 1),
                            new(row[5], row[6], false)
                        )!
                        .Value.Fraction - row[9]
                ) <= 0.002
                    ? 1
                    : 0
            ),
            "share within 0.002"
        );
    }

    [Fact]
    public void UndescribedGroundIsMissingAndModelsStopAtTheirDepthOfInvestigation()
    {
        Borehole bore = new(
            "a",
            0,
            0,
            20,
            [new(0, 5, "well"), new(5, 7, "clay"), new(7, 8, "sand"), new(10, 11, "clay")]
        );
        Slice[] slices = [new(20, 16, true), new(16, 12, true), new(12, 8, true)];
        Assert.Equal(
            (1, 2.0 / 3),
            LogFraction
                .Of([bore], slices, code => code == "well" ? double.NaN
                    : code == "clay" ? 1
                    : 0)
                .Select(log => (log.Slice, log.Fraction))
                .Single()
        );
        ModelPoint model = new(new([1, 0.001], [6]), null, 0, 20, 7, 1);
        Assert.Equal(
            [1, 2.0 / 3, double.NaN],
            slices.Select(slice => new Translator(40, 70).Apply(model, slice)?.Fraction ?? double.NaN),
            (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-9
        );
    }

    [Fact]
    public void DerivativesAndVarianceAgreeWithFiniteDifferences()
    {
        Random random = new(1);
        Slice[] slices = [new(0, 7, false), new(7, 15, false)];
        ModelSet models = new(
            new(
                [.. Enumerable.Range(0, 400).Select(i => i % 20 * 90.0)],
                [.. Enumerable.Range(0, 400).Select(i => i / 20 * 80.0)]
            ),
            [
                .. Enumerable
                    .Range(0, 400)
                    .Select(_ => new ModelPoint(
                        new([.. Enumerable.Range(0, 4).Select(_ => 1 / (30 + 50 * random.NextDouble()))], [3, 5, 4]),
                        null,
                        0,
                        0,
                        99,
                        1
                    )
                    {
                        Deviations = [0.01, 0.02, 0, 0],
                    }),
            ]
        );
        Borehole[] bores =
        [
            .. Enumerable
                .Range(0, 6)
                .Select(b => new Borehole("", 300 * b, 260 * b, 0, [new(0, 20, null)]) { Uncertainty = 0.2 }),
        ];
        TranslatorGrid grid = TranslatorGrid.Covering(models.Points, 1000, slices);
        grid = grid with
        {
            Nodes =
            [
                .. Enumerable
                    .Range(0, grid.Count)
                    .Select(_ => new Translator(30 + 10 * random.NextDouble(), 60 + 20 * random.NextDouble())),
            ],
        };
        BoreholeResponse response = new(
            models,
            bores,
            LogFraction.Of(bores, slices, _ => 1),
            slices,
            500,
            Work.AllCores
        );
        response.Refresh(grid, Work.AllCores);
        var jacobian = response.Linearise(grid, new TranslatorUnknowns(grid.Count), Work.AllCores).Jacobian;
        double[] Moved(int p, double by) =>
            response.Predict(
                grid with
                {
                    Nodes =
                    [
                        .. grid.Nodes.Select(
                            (node, n) =>
                                new Translator(
                                    node.Low * Math.Exp(p == 2 * n ? by : 0),
                                    node.Up * Math.Exp(p == 2 * n + 1 ? by : 0)
                                )
                        ),
                    ],
                },
                Work.AllCores
            );
        Checks.AtMost(
            1e-7,
            Enumerable
                .Range(0, 2 * grid.Count)
                .Max(p =>
                    Moved(p, 1e-5)
                        .Minus(Moved(p, -1e-5))
                        .Zip(jacobian, (change, row) =>
                            Math.Abs(change / 2e-5 - row.Sum(entry => entry.Column == p ? entry.Value : 0))
                        )
                        .Max()
                ),
            "worst derivative"
        );

        ModelPoint one = models.Models[0];
        double Shifted(int layer) =>
            grid.Nodes[0]
                .Apply(
                    one with
                    {
                        Earth = new(
                            [
                                .. one.Earth!.Conductivities.Select(
                                    (value, j) => j == layer ? value * Math.Pow(10, 1e-5 * one.Deviations![j]) : value
                                ),
                            ],
                            one.Earth.Thicknesses
                        ),
                    },
                    slices[0]
                )!
                .Value.Fraction;
        Checks.Close(
            1e10 * (Math.Pow(Shifted(0) - Shifted(-1), 2) + Math.Pow(Shifted(1) - Shifted(-1), 2)),
            grid.Nodes[0].Apply(one, slices[0])!.Value.Variance,
            1e-4
        );
    }

    [Fact]
    public void PosteriorVariancesEqualTheDenseInverse()
    {
        Random random = new(2);
        SparseLeastSquares problem = new(40);
        var dense = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(120, 40);
        for (int row = 0; row < 120; row++)
        {
            problem.Add(
                [
                    .. ((int[])[row % 40, Math.Min(39, row % 40 + 1 + row / 20)])
                        .Distinct()
                        .Select(column => (column, dense[row, column] = random.Gaussian())),
                ],
                0,
                1
            );
        }
        Assert.Equal(dense.TransposeThisAndMultiply(dense).Inverse().Diagonal(), problem.Variances(default)!, (a, b) =>
            Math.Abs(a / b - 1) < 1e-9
        );
    }

    [Fact]
    public void KMeansIsRepeatableAndNoWorseThanScikitLearn()
    {
        Random random = new(3);
        double[] points =
        [
            .. Enumerable
                .Range(0, 6000)
                .SelectMany(i => (double[])[i % 4 + 0.6 * random.Gaussian(), i % 3 * random.NextDouble()]),
        ];
        KMeans fit = KMeans.Fit(points, 2, 7, 1, 12, new(2));
        Assert.Equal(fit.Labels, KMeans.Fit(points, 2, 7, 1, 12, new(1)).Labels);
        const string Script =
            "import sys, numpy; from sklearn.cluster import KMeans; print(KMeans(7, n_init=10, "
            + "random_state=0).fit(numpy.loadtxt(sys.argv[1]).reshape(-1, 2)).inertia_)";
        Checks.AtMost(
            1,
            fit.Inertia
                / Checks.Parse(
                    Programs.Run(Programs.Python, "-c", Script, Write("p.txt", string.Join('\n', points))).Succeeded()
                ),
            "inertia over scikit-learn's"
        );
    }
}

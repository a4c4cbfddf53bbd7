using System.Numerics;
using CsCheck;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.HalfSpace;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

public sealed class FrequencyDomainTests
{
    private static readonly Channel[] Parts = [new(0, Component.Ip), new(0, Component.Q)];
    private static readonly Coils Beard = new(4287, CoilOrientation.Hcp, 6.5);
    private static readonly HalfSpaceEstimator Estimator = new(Beard, 0.2);

    [Theory]
    [InlineData(Accuracy.Accurate, 4, 1e-6)]
    [InlineData(Accuracy.Fast, 4, 1e-3)]
    [InlineData(Accuracy.Fast, 8, 1e-3)]
    [InlineData(Accuracy.Fast, 16, 1e-3)]
    public void ResponsesMatchEmpymod(Accuracy accuracy, int lanes, double tolerance)
    {
        static double[] List(string text) =>
            [.. text.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(Checks.Parse)];
        double[] errors =
        [
            .. Checks
                .ParseCsv(File.ReadAllText(Places.Shared("reference/em/fdem.csv")))
                .Select(row =>
                {
                    Coils coils = new(
                        Checks.Parse(row["frequency_hz"]),
                        Enum.Parse<CoilOrientation>(row["orientation"], ignoreCase: true),
                        Checks.Parse(row["separation_m"])
                    );
                    LayeredEarth earth = new(
                        [.. List(row["resistivity_ohmm"]).Select(rho => 1 / rho)],
                        List(row["thickness_m"])
                    )
                    {
                        Susceptibilities = List(row["susceptibility_si"]),
                    };
                    double[] ppm = Model(accuracy, lanes, coils)
                        .Predict(earth, Systems.Geometry(Checks.Parse(row["height_m"])))
                        .Secondary;
                    Complex expected = new(Checks.Parse(row["inphase_ppm"]), Checks.Parse(row["quadrature_ppm"]));
                    return Complex.Abs(new Complex(ppm[0], ppm[1]) - expected) / Complex.Abs(expected);
                }),
        ];
        Assert.Equal(434, errors.Length);
        Checks.AtMost(tolerance, errors.Max(), "worst relative error");
    }

    [Theory]
    [InlineData(Accuracy.Accurate, 1e-6)]
    [InlineData(Accuracy.Fast, 2e-3)]
    public void EveryDerivativeAgreesWithFiniteDifferencesOverMagneticGround(Accuracy accuracy, double tolerance)
    {
        Coils[] coils = [Beard, new(900, CoilOrientation.Vcp, 21), new(30000, CoilOrientation.Vcx, 9)];
        double[] values = [0.02, 0.3, 0.004, 0.1, 4, 9, 20, 35];
        Response At(Accuracy how, double[] v, Derivatives? wanted = null) =>
            Model(how, 8, coils)
                .Predict(
                    new(v[..4], v[4..7]) { Susceptibilities = [0.1, 0, 0.2, 0.05] },
                    Systems.Geometry(v[7]),
                    wanted
                );
        Response analytic = At(accuracy, values, new(true, true, [GeometryElement.TxHeight]));
        for (int p = 0; p < values.Length; p++)
        {
            double[] Moved(double by) =>
                At(
                    Accuracy.Accurate,
                    [
                        .. values.Select(
                            (v, i) =>
                                i != p ? v
                                : p < 7 ? v * Math.Exp(by)
                                : v + by
                        ),
                    ]
                ).Secondary;
            double[] numeric = [.. Moved(1e-4).Minus(Moved(-1e-4)).Select(change => change / 2e-4)];
            Checks.AtMost(
                tolerance,
                numeric.Minus(analytic.SecondaryDerivative(p).ToArray()).Rms() / numeric.Rms(),
                $"parameter {p}"
            );
        }
    }

    [Theory]
    [InlineData(997, 30.5, 5.707, 29.362)]
    [InlineData(523, 42.8, 10.505, 32.018)]
    [InlineData(523, 142.8, 3.148, 3.873)]
    public void BeardsPrintedValuesAreReproduced(double resistivity, double height, double inPhase, double quadrature)
    {
        Assert.Equal(inPhase, Reading(resistivity, height).InPhase, 2e-3);
        Assert.Equal(quadrature, Reading(resistivity, height).Quadrature, 2e-3);
    }

    [Fact]
    public void TheInversionIsExactAndTheTablesAreNear() =>
        Gen.Select(Gen.Double[0.7, 3.3], Gen.Double[20, 90])
            .ForSeeded(100, pair =>
            {
                double resistivity = Math.Pow(10, pair.Item1);
                CoilReading reading = Reading(resistivity, pair.Item2);
                HalfSpaceEstimate exact = Estimator.Estimate(
                    HalfSpaceMethod.Inversion,
                    reading with
                    {
                        Height = 1.1 * pair.Item2,
                    }
                );
                Checks.Close(resistivity, exact.Resistivity, 1e-3);
                Checks.Close(pair.Item2, exact.Height, 1e-3);
                Checks.Close(resistivity, Estimator.Estimate(HalfSpaceMethod.QIp, reading).Resistivity, 0.5);
            });

    [Fact]
    public void QhMissesGoodConductorsAndSaysSo()
    {
        Assert.Equal(618.1, Reading(1 / 0.2994, 30).Quadrature, 0.05);
        HalfSpaceEstimate missed = Estimator.Estimate(HalfSpaceMethod.QH, Reading(0.5, 30));
        Checks.AtLeast(10, missed.Resistivity, "Ω·m found for 0.5");
        Assert.Equal(HalfSpaceFlag.GoodConductor, missed.Flag);
        Checks.Close(0.5, Estimator.Estimate(HalfSpaceMethod.Inversion, Reading(0.5, 30)).Resistivity, 1e-3);
    }

    [Fact]
    public void SusceptibilityMisleadsTheInPhaseMethodsButNotQh()
    {
        CoilReading magnetic = Reading(1000, 30, 0.01);
        Assert.Equal(12.15, Reading(1000, 30).InPhase - magnetic.InPhase, 0.01);
        Checks.Close(1000, Estimator.Estimate(HalfSpaceMethod.QH, magnetic).Resistivity, 0.03);
        Assert.Equal(
            (40_000, HalfSpaceFlag.NegativeInPhase),
            Estimator.Estimate(HalfSpaceMethod.IpQ, magnetic) is var wrong ? (wrong.Resistivity, wrong.Flag) : default
        );
        HalfSpaceEstimate right = Estimator.Estimate(HalfSpaceMethod.Magnetic, magnetic);
        Assert.Equal(0.01, right.Susceptibility);
        Checks.Close(1000, right.Resistivity, 0.06);
    }

    [Fact]
    public void AWrongHeightMisleadsQhAndAWrongInPhaseLevelMisleadsQIp()
    {
        CoilReading right = Reading(1000, 30),
            high = right with { Height = 40 },
            raised = right with { InPhase = right.InPhase + 10 };
        double Ratio(HalfSpaceMethod method, CoilReading wrong) =>
            Estimator.Estimate(method, wrong).Resistivity / Estimator.Estimate(method, right).Resistivity;
        Assert.Equal((1, 1), (Ratio(HalfSpaceMethod.QIp, high), Ratio(HalfSpaceMethod.QH, raised)));
        Checks.AtMost(0.75, Ratio(HalfSpaceMethod.QH, high), "Q-H with the altimeter 10 m high");
        Checks.AtMost(0.5, Ratio(HalfSpaceMethod.QIp, raised), "Q-IP with the in-phase 10 ppm high");
    }

    private static IForwardModel Model(Accuracy accuracy, int lanes, params Coils[] coils) =>
        Instrument.Of([new FrequencyDomainSystem { Name = "test", Coils = coils }], accuracy).CreateModel(Parts, lanes);

    private static CoilReading Reading(double resistivity, double height, double susceptibility = 0) =>
        Model(Accuracy.Accurate, 4, Beard)
            .Predict(new([1 / resistivity], []) { Susceptibilities = [susceptibility] }, Systems.Geometry(height))
            .Secondary
            is [var inPhase, var quadrature]
            ? new(inPhase, quadrature, 1, 1, height)
            : default;
}

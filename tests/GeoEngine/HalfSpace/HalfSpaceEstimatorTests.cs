using CsCheck;
using GisAem.GeoEngine.HalfSpace;
using GisAem.Tests.Support;
using static GisAem.Tests.GeoEngine.Electromagnetics.CoilModels;

namespace GisAem.Tests.GeoEngine.HalfSpace;

/// <summary>The methods of apparent resistivity that Beard (2000) compares, and what misleads each.</summary>
public sealed class HalfSpaceEstimatorTests
{
    private static readonly HalfSpaceEstimator s_estimator = new(Beard, heightTolerance: 0.2);

    private static readonly Gen<Flight> s_flights = Gen.Select(
        Gen.Double[0.7, 3.3],
        Gen.Double[20, 90],
        (decades, height) => new Flight(Math.Pow(10, decades), height)
    );

    [Fact]
    public void TheInversionFindsResistivityAndHeightDespiteAWrongAltimeter() => s_flights.ForSeeded(100, flight =>
        {
            CoilReading reading = BeardsReading(flight.Resistivity, flight.Height) with
            {
                Height = 1.1 * flight.Height,
            };

            HalfSpaceEstimate estimate = s_estimator.Estimate(HalfSpaceMethod.Inversion, reading);

            Checks.Close(flight.Resistivity, estimate.Resistivity, 1e-3);
            Checks.Close(flight.Height, estimate.Height, 1e-3);
        });

    [Fact]
    public void TheQIpTableIsWithinHalfOfTheResistivity()
    {
        List<double> errors = [];

        s_flights.ForSeeded(100, flight =>
        {
            CoilReading reading = BeardsReading(flight.Resistivity, flight.Height);
            errors.Add(Resistivity(HalfSpaceMethod.QIp, reading) / flight.Resistivity - 1);
        });

        Checks.AtMost(0.5, errors.LargestSize(), "worst relative error of Q-IP");
    }

    [Fact]
    public void QhMissesGoodConductorsAndSaysSo()
    {
        CoilReading reading = BeardsReading(resistivity: 0.5, height: 30);

        HalfSpaceEstimate missed = s_estimator.Estimate(HalfSpaceMethod.QH, reading);

        Checks.AtLeast(10, missed.Resistivity, "Ω·m found for 0.5");
        Assert.Equal(HalfSpaceFlag.GoodConductor, missed.Flag);
    }

    [Fact]
    public void AGoodConductorGivesItsKnownQuadrature() =>
        Checks.Within(618.1, BeardsReading(resistivity: 1 / 0.2994, height: 30).Quadrature, 0.05);

    [Fact]
    public void TheInversionFindsGoodConductors()
    {
        CoilReading reading = BeardsReading(resistivity: 0.5, height: 30);

        Checks.Close(0.5, Resistivity(HalfSpaceMethod.Inversion, reading), 1e-3);
    }

    [Fact]
    public void SusceptibilityLowersTheInPhaseAndMisleadsIpQButNotQh()
    {
        CoilReading plain = BeardsReading(resistivity: 1000, height: 30);
        CoilReading magnetic = BeardsReading(resistivity: 1000, height: 30, susceptibility: 0.01);

        HalfSpaceEstimate misled = s_estimator.Estimate(HalfSpaceMethod.IpQ, magnetic);

        Checks.Within(12.15, plain.InPhase - magnetic.InPhase, 0.01);
        Assert.Equal(40_000, misled.Resistivity);
        Assert.Equal(HalfSpaceFlag.NegativeInPhase, misled.Flag);
        Checks.Close(1000, Resistivity(HalfSpaceMethod.QH, magnetic), 0.03);
    }

    [Fact]
    public void TheMagneticMethodFindsSusceptibilityAndResistivity()
    {
        CoilReading magnetic = BeardsReading(resistivity: 1000, height: 30, susceptibility: 0.01);

        HalfSpaceEstimate estimate = s_estimator.Estimate(HalfSpaceMethod.Magnetic, magnetic);

        Assert.Equal(0.01, estimate.Susceptibility);
        Checks.Close(1000, estimate.Resistivity, 0.06);
    }

    [Fact]
    public void AWrongHeightMisleadsQhButNotQIp()
    {
        CoilReading right = BeardsReading(resistivity: 1000, height: 30);
        CoilReading high = right with { Height = 40 };

        Assert.Equal(1, Ratio(HalfSpaceMethod.QIp, high, right));
        Checks.AtMost(0.75, Ratio(HalfSpaceMethod.QH, high, right), "Q-H with the altimeter 10 m high");
    }

    [Fact]
    public void AWrongInPhaseLevelMisleadsQIpButNotQh()
    {
        CoilReading right = BeardsReading(resistivity: 1000, height: 30);
        CoilReading raised = right with { InPhase = right.InPhase + 10 };

        Assert.Equal(1, Ratio(HalfSpaceMethod.QH, raised, right));
        Checks.AtMost(0.5, Ratio(HalfSpaceMethod.QIp, raised, right), "Q-IP with the in-phase 10 ppm high");
    }

    private static double Resistivity(HalfSpaceMethod method, CoilReading reading) =>
        s_estimator.Estimate(method, reading).Resistivity;

    private static double Ratio(HalfSpaceMethod method, CoilReading wrong, CoilReading right) =>
        Resistivity(method, wrong) / Resistivity(method, right);

    /// <summary>A half-space in Ω·m, and a height above it in metres.</summary>
    private sealed record Flight(double Resistivity, double Height);
}

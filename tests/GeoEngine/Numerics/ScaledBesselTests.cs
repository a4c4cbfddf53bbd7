using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Numerics;

/// <summary>Bessel functions, against tables 9.1 and 9.2 of Abramowitz and Stegun.</summary>
public sealed class ScaledBesselTests
{
    [Theory]
    [InlineData(0.0, 1, 0.5)]
    [InlineData(5.0, -0.177596771314338, -0.3275791376 / 5)]
    [InlineData(12.0, 0.047689310796834, -0.2234471045 / 12)]
    [InlineData(15.0, -0.014224472826781, 0.2051040386 / 15)]
    public void BesselFunctionsMatchTables(double x, double j0, double j1OverX)
    {
        ScaledBessel bessel = ScaledBessel.At(x);

        Checks.Within(j0, bessel.J0, 1e-10);
        Checks.Within(j1OverX, bessel.J1, 1e-10);
    }
}

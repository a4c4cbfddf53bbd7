using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Interpretation;

/// <summary>The reference model of a staged inversion: table 6 of Brodie and Fisher (2008).</summary>
public sealed class RegolithReferenceTests
{
    private static readonly RegolithReference s_reference = new(Threshold: 0.03, BasementConductivity: 0.01);

    [Fact]
    public void TheReferenceModelFollowsTableSix()
    {
        Regolith regolith = new(Depth: 40, Conductivity: 0.2);

        ReferenceModel model = s_reference.Model(regolith, tops: [0, 40, 52.5, 65, 77.5, 90, 300]);

        double[] expected = [0.2, 0.2, Math.Sqrt(0.002), 0.01, 0.01, 0.01, 0.01];
        Checks.Within(0, model.Conductivities.Minus(expected).LargestSize(), 1e-12);
        Assert.Equal([3, 3, 3, 3, 2, 1, 1], model.Deviations);
    }

    [Fact]
    public void TheRegolithIsNeverMoreResistiveThanTheBasement()
    {
        Regolith regolith = new(Depth: 40, Conductivity: 0.002);

        ReferenceModel model = s_reference.Model(regolith, tops: [0]);

        Checks.Within(0.01, model.Conductivities[0], 1e-12);
    }
}

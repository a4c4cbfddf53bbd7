using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>Averages of a layered model.</summary>
public sealed class LayeredEarthTests
{
    /// <summary>The example of a depth slice in Brodie and Fisher (2008).</summary>
    [Fact]
    public void TheMeanOfASliceWeighsEachLayerByItsPartOfIt()
    {
        LayeredEarth earth = new([9, 9, 0.3, 0.5, 0.7, 9], [2, 2.2, 2.42, 2.66, 2.93]);
        double conductance = (6.62 - 5) * 0.3 + 2.66 * 0.5 + (10 - 9.28) * 0.7;

        Checks.Within(conductance / 5, earth.MeanConductivity(5, 10), 1e-12);
    }
}

using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Interpretation;

namespace GisAem.Tests.GeoEngine.ClayFraction;

/// <summary>The clay fraction of a driller's log, slice by slice.</summary>
public sealed class LogFractionTests
{
    [Fact]
    public void UndescribedGroundIsMissing()
    {
        LithologyInterval[] intervals = [new(0, 5, "well"), new(5, 7, "clay"), new(7, 8, "sand"), new(10, 11, "clay")];
        Borehole bore = new("a", Easting: 0, Northing: 0, Elevation: 20, intervals);
        Slice[] slices = Slice.Between([20, 16, 12, 8], byElevation: true);
        Dictionary<string, double> clayOf = new()
        {
            ["well"] = double.NaN,
            ["clay"] = 1,
            ["sand"] = 0,
        };

        LogFraction[] fractions = LogFraction.Of([bore], slices, code => clayOf[code!]);

        // The first slice lies in the old well, and only a quarter of the last is described.
        LogFraction middle = Assert.Single(fractions);
        Assert.Equal(1, middle.Slice);
        Assert.Equal(2.0 / 3, middle.Fraction);
    }
}

using CsCheck;
using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Numerics;

/// <summary>Filters along a line.</summary>
public sealed class RunningFiltersTests
{
    [Fact]
    public void TheRunningMedianEqualsSorting()
    {
        const int Window = 7;
        const int Half = Window / 2;
        Gen<double[]> series = Gen.Double[-5, 5].Array[9, 60];

        series.ForSeeded(50, values =>
        {
            IEnumerable<int> starts = Enumerable.Range(0, values.Length - Window + 1);
            IEnumerable<double[]> windows = starts.Select(start => values[start..(start + Window)]);
            IEnumerable<double> expected = windows.Select(window => window.Order().ElementAt(Half));

            double[] medians = RunningFilters.Median(values, Window);

            Assert.Equal(expected, medians[Half..^Half]);
        });
    }
}

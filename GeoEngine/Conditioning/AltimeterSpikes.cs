using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Conditioning;

/// <summary>
/// Finds heights that no aircraft flew: trees, roofs and drop-outs. A few of them would outweigh a whole survey's say
/// in its calibration.
/// </summary>
internal static class AltimeterSpikes
{
    // A spike lies farther from its neighbours than both of these: metres, and typical changes from one height to the
    // next.
    private const double LeastSpike = 4;
    private const double TypicalChanges = 6;

    // Its neighbours are those along this many metres of line, but no fewer than this many.
    private const double WindowLength = 100;
    private const int SmallestWindow = 9;

    /// <summary>For each point, whether its height is far from the median of its neighbours along the line.</summary>
    /// <param name="heights">Metres, of every point.</param>
    public static bool[] Find(IReadOnlyList<FlightLine> lines, double[] heights)
    {
        double typicalChange = Robust.Deviation(lines.SelectMany(line => ChangesAlong(line, heights)));
        double limit = Math.Max(LeastSpike, TypicalChanges * typicalChange);

        bool[] spikes = new bool[heights.Length];
        foreach (FlightLine line in lines.Where(line => line.Step > 0))
        {
            int window = Math.Max(SmallestWindow, RunningFilters.Window(WindowLength, line.Step));
            double[] medians = RunningFilters.Median(Array.ConvertAll(line.Indices, point => heights[point]), window);
            foreach (var (point, median) in line.Indices.Zip(medians))
                spikes[point] = Math.Abs(heights[point] - median) > limit;
        }
        return spikes;
    }

    private static IEnumerable<double> ChangesAlong(FlightLine line, double[] heights) =>
        line.Indices.Zip(line.Indices.Skip(1), (point, next) => heights[next] - heights[point]);
}

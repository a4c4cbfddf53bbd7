using GisAem.GeoEngine.Noise;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Noise;

/// <summary>Estimating additive noise from the scatter along a line.</summary>
public sealed class NoiseFloorTests
{
    private const int Soundings = 2000;

    // Contractors smooth along the line, which hides most of the scatter between neighbours.
    private const int SmoothedOver = 6;

    [Fact]
    public void TheFloorIsFoundWithinAFactorOfOneAndAHalfThroughAlongLineSmoothing()
    {
        Random random = new(2);
        double[] widths = [.. Enumerable.Range(0, 18).Select(window => Math.Pow(1.3, window))];
        double[] floors = [.. widths.Select(width => 1e-3 / Math.Sqrt(width))];
        double[] DrawNoise() => [.. floors.Select(floor => floor * random.Gaussian())];
        double[][] white = [.. Enumerable.Range(0, Soundings + SmoothedOver).Select(_ => DrawNoise())];
        double[][] line = [.. Enumerable.Range(0, Soundings).Select(sounding => Measure(sounding, widths, white))];

        double[] estimates = NoiseFloor.Estimate([line], widths)!;

        Assert.All(floors, (floor, window) => Assert.InRange(estimates[window] / floor, 0.7, 1.5));
    }

    /// <summary>A decay that varies slowly along the line, plus smoothed noise of the white noise's size.</summary>
    private static double[] Measure(int sounding, double[] widths, double[][] white)
    {
        double[][] neighbours = white[sounding..(sounding + SmoothedOver)];
        double[] data = new double[widths.Length];
        for (int window = 0; window < data.Length; window++)
        {
            double signal = Math.Pow(widths[window], -2.5) * (2 + Math.Sin(sounding / 150.0));
            double noise = neighbours.Sum(row => row[window]) / Math.Sqrt(SmoothedOver);
            data[window] = signal + noise;
        }

        return data;
    }
}

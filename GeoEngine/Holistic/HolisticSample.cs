using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>What a holistic inversion fits at one position: a sounding, or one fact from a bore.</summary>
/// <param name="Observed">A sounding's data; or one mean ln conductivity; or one depth in metres.</param>
/// <param name="Noise">
/// The standard deviation of each. A datum is not used unless both are numbers and this is above zero.
/// </param>
internal sealed record HolisticSample(double Easting, double Northing, float[] Observed, float[] Noise)
{
    /// <summary>The ground's elevation, in metres; NaN if it is not known.</summary>
    public double Elevation { get; init; } = double.NaN;

    /// <summary>A sounding's geometry, as measured.</summary>
    public SoundingGeometry Geometry { get; init; }

    /// <summary>Which phase and biases apply to a sounding.</summary>
    public CalibrationPlace Place { get; init; }

    /// <summary>What the one datum of a bore is; null for a sounding.</summary>
    public BoreFact? Fact { get; init; }

    /// <summary>How many of its data are used.</summary>
    public int CountUsed() =>
        Observed.Zip(Noise).Count(datum => float.IsFinite(datum.First + datum.Second) && datum.Second > 0);
}

/// <summary>
/// The mean ln conductivity between two depths in metres; or, with an <paramref name="Interface"/> from 1, the depth to
/// the bottom of that layer.
/// </summary>
internal sealed record BoreFact(double Top, double Bottom, int Interface = 0)
{
    /// <summary>What an earth gives for it.</summary>
    public double Of(LayeredEarth earth)
    {
        double[] tops = earth.Tops();
        if (Interface > 0)
            return tops[Interface];

        double sum = 0;
        for (int layer = 0; layer < tops.Length; layer++)
        {
            double layerBottom = layer + 1 < tops.Length ? tops[layer + 1] : Bottom;
            double overlap = Math.Max(0, Math.Min(Bottom, layerBottom) - Math.Max(Top, tops[layer]));
            sum += Math.Log(earth.Conductivities[layer]) * overlap;
        }
        return sum / (Bottom - Top);
    }
}

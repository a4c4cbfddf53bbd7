using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Noise;

/// <summary>Compares one channel's data with what any ground could give, to catch a wrong sign or unit before a long run.</summary>
/// <param name="OppositeSign">Nearly every sounding has the opposite sign to every half-space.</param>
/// <param name="ScaleError">1 if the typical size is possible; otherwise roughly the factor by which it is too large.</param>
internal readonly record struct DataPlausibility(bool OppositeSign, double ScaleError)
{
    private const double Margin = 30;

    public static DataPlausibility Of(
        IForwardModel channel,
        IEnumerable<(SoundingGeometry Geometry, double[] Data)> soundings
    )
    {
        double[] conductivities = [3e-4, 0.003, 0.03, 0.3, 3];
        Response[] responses = [.. conductivities.Select(_ => new Response(channel.DataCount))];
        List<double> agreement = [],
            overStrongest = [],
            overWeakest = [],
            overTypical = [];
        foreach (var (geometry, data) in soundings.Where(sounding => channel.FaultOf(sounding.Geometry) is null))
        {
            for (int i = 0; i < responses.Length; i++)
                channel.Predict(LayeredEarth.HalfSpace(conductivities[i]), geometry, Derivatives.None, responses[i]);
            // Late windows may be all noise, and the first ones may hold the transmitter's ringing.
            for (int w = channel.DataCount / 8; w <= channel.DataCount / 2; w++)
            {
                double[] values = [.. responses.Select(response => response.Secondary[w])];
                if (!double.IsFinite(data[w]) || data[w] == 0 || values[1..].Any(value => value * values[2] <= 0))
                    continue;
                agreement.Add(Math.Sign(data[w] * values[2]));
                overStrongest.Add(Math.Abs(data[w]) / values.Max(Math.Abs));
                overWeakest.Add(Math.Abs(data[w]) / values.Min(Math.Abs));
                overTypical.Add(Math.Abs(data[w] / values[2]));
            }
        }
        bool impossible = Robust.Median(overStrongest) > Margin || Robust.Median(overWeakest) < 1 / Margin;
        return new(agreement.Count > 0 && agreement.Average() < -0.5, impossible ? Robust.Median(overTypical) : 1);
    }
}

using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.HalfSpace;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>Forward models of coil pairs.</summary>
internal static class CoilModels
{
    /// <summary>The coil pair whose responses Beard (2000) prints.</summary>
    public static Coils Beard { get; } = new(Frequency: 4287, CoilOrientation.Hcp, Separation: 6.5);

    /// <summary>Predicts the in-phase of every pair, and then the quadrature, in ppm.</summary>
    public static IForwardModel Of(Accuracy accuracy, int lanes, params Coils[] coils)
    {
        FrequencyDomainSystem system = new() { Name = "test", Coils = coils };
        Channel[] parts = [new(0, Component.Ip), new(0, Component.Q)];
        return Instrument.Of([system], accuracy).CreateModel(parts, lanes);
    }

    /// <summary>What Beard's pair reads over a half-space.</summary>
    public static CoilReading BeardsReading(double resistivity, double height, double susceptibility = 0)
    {
        LayeredEarth earth = new([1 / resistivity], []) { Susceptibilities = [susceptibility] };
        double[] ppm = Of(Accuracy.Accurate, lanes: 4, Beard).Predict(earth, Systems.Geometry(height)).Secondary;
        return new CoilReading(ppm[0], ppm[1], InPhaseNoise: 1, QuadratureNoise: 1, height);
    }
}

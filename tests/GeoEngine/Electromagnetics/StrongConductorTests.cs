using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>The fast forward model over sea water, brine and ore, against the accurate one.</summary>
public sealed class StrongConductorTests : Scratch
{
    [Theory]
    [InlineData("tempest-25hz")]
    [InlineData("helicopter-lm")]
    [InlineData("helicopter-hm")]
    public void EveryWindowIsWithinOnePercent(string name)
    {
        TimeDomainSystem system = Systems.Load(name);
        Channel[] channels = [new(0, Component.Z)];
        IForwardModel fast = Instrument.Of([system], Accuracy.Fast).CreateModel(channels);
        IForwardModel accurate = Instrument.Of([system], Accuracy.Accurate).CreateModel(channels);
        SoundingGeometry geometry = SoundingGeometry.From(system.NominalGeometry);
        geometry[GeometryElement.TxHeight] = name.StartsWith("tempest", StringComparison.Ordinal) ? 120 : 35;

        IEnumerable<double> errors = Earths()
            .Select(earth =>
                Lists.WorstRelativeError(
                    accurate.Predict(earth, geometry).Secondary,
                    fast.Predict(earth, geometry).Secondary
                )
            );

        Checks.AtMost(0.01, errors.Largest(), "worst window");
    }

    [Theory]
    [InlineData("0.02", "fast", false)]
    [InlineData("0.001", "fast", true)]
    [InlineData("0.001", "accurate", false)]
    public void PastTheTestedConductivityItWarns(string resistivity, string accuracy, bool warns)
    {
        string models = Write("m.csv", $"resistivity_ohmm,thickness_m,height_m\n{resistivity},,120\n");

        Outcome run = Gisaem(
            "forward",
            "--system",
            "tempest-25hz",
            "--models",
            models,
            "--accuracy",
            accuracy,
            "--json"
        );

        Assert.Equal(warns, run.Json().Said().Contains("--accuracy accurate"));
    }

    private static IEnumerable<LayeredEarth> Earths()
    {
        double[] conductivities = [3, 10, 30, 100];
        double[] depths = [10, 100, 300];
        foreach (double conductivity in conductivities)
        {
            yield return LayeredEarth.HalfSpace(conductivity);
            foreach (double depth in depths)
            {
                yield return new LayeredEarth([0.001, conductivity], [depth]);
                yield return new LayeredEarth([0.01, conductivity, 0.001], [depth, 20]);
            }
        }
    }
}

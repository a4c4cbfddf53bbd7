using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Inversion;

/// <summary>What the default settings make of clean helicopter data, at depth and over extreme ground.</summary>
public sealed class DefaultModelTests
{
    // T/s, about that of SkyTEM's late windows.
    private const double NoiseFloor = 5e-14;

    private static readonly EmSystem[] s_systems = [Systems.Load("helicopter-lm"), Systems.Load("helicopter-hm")];
    private static readonly Channel[] s_channels = [new(0, Component.Z), new(1, Component.Z)];
    private static readonly Instrument s_instrument = Instrument.Of(s_systems);
    private static readonly InversionSettings s_defaults = InversionSettings.For(s_systems, s_channels, false);

    [Fact]
    public void ConductiveCoverIsNotCarriedDown()
    {
        FittedModel fit = Invert(new LayeredEarth([0.5, 0.003], [30]), s_defaults);

        Checks.AtLeast(50, fit.DepthOfInvestigation, "depth of investigation, m");
        for (int top = 50; top < 300; top += 50)
            Checks.AtMost(0.05, fit.Earth.MeanConductivity(top, top + 50), $"S/m below {top} m");
    }

    [Fact]
    public void ABottomlessConductorGetsNoBasement()
    {
        FittedModel fit = Invert(new LayeredEarth([0.01, 1], [15]), s_defaults);

        for (int top = 25; top < 300; top += 25)
            Checks.AtLeast(0.3, fit.Earth.MeanConductivity(top, top + 25), $"S/m below {top} m");
    }

    // A skin depth at the last window is under 100 m, so no honest depth is much more.
    [Fact]
    public void TheDepthOfInvestigationEndsInSeaWater() =>
        Assert.InRange(Invert(LayeredEarth.HalfSpace(3), s_defaults).DepthOfInvestigation, 20, 100);

    [Fact]
    public void FarBelowThatDepthTheDeviationIsTheStatedOne() =>
        Assert.InRange(Invert(LayeredEarth.HalfSpace(3), s_defaults).ConductivityDeviations[^1], 0.95, 1);

    [Fact]
    public void BrineIsRecoveredAndFlagged()
    {
        FittedModel fit = Invert(new LayeredEarth([14, 0.5], [8]), s_defaults);

        Checks.Close(14, fit.Earth.MeanConductivity(0, 6), 0.15);
        Assert.Equal(SoundingFlags.Extreme, fit.Flags);
    }

    [Fact]
    public void SharpHasFewerStepsThanBlockyAndBlockyThanSmooth()
    {
        LayeredEarth truth = new([0.01, 0.2, 0.02], [20, 30]);

        int smooth = Steps(Regularisation.Smooth);
        int blocky = Steps(Regularisation.Blocky);
        int sharp = Steps(Regularisation.Sharp);

        Assert.InRange(sharp, 2, blocky);
        Checks.AtMost(smooth / 2.0, blocky, "steps of a blocky model");

        int Steps(Regularisation kind)
        {
            FittedModel fit = Invert(truth, s_defaults with { Regularisation = kind });
            Checks.AtMost(1.05, fit.Misfit, $"Φd, {kind}");
            double[] logs = Array.ConvertAll(fit.Earth.Conductivities, Math.Log10);
            return logs[1..].Minus(logs[..^1]).Count(step => Math.Abs(step) > 0.05);
        }
    }

    private static FittedModel Invert(LayeredEarth earth, InversionSettings settings)
    {
        IForwardModel model = s_instrument.CreateModel(s_channels);
        SoundingGeometry geometry = Systems.Geometry(35, 0, 0, 0, -13, 0, 2);
        double[] data = model.Predict(earth, geometry).Secondary;
        double[] noise = Array.ConvertAll(data, value => double.Hypot(NoiseFloor, 0.03 * value));
        Sounding sounding = new(geometry, data, Primary: new double[data.Length], noise);
        return new SoundingInverter(model, settings).Invert(sounding).Model!;
    }
}

using GisAem.FileFormats.Systems;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>Systems in .stm and TOML files.</summary>
public sealed class SystemFileTests : Scratch
{
    private const string TempestStm = "reference/em/Tempest-25.0Hz.stm";

    [Fact]
    public void AnStmGivesItsMomentAndWaveformAndMayBeContinuous()
    {
        TimeDomainSystem system = Systems.Load(Write("s.stm", SampleTexts.Stm));

        Assert.Equal(4, system.Moment);
        Assert.Equal(new WaveformPoint(3e-4, 0), system.Waveform[^1]);
        Assert.Null(system.DigitisingFrequency);
    }

    [Fact]
    public void StmWindowsAreShiftedOntoTheWaveformsClock()
    {
        TimeDomainSystem system = Systems.Load(Write("s.stm", SampleTexts.Stm));

        Checks.Within(4e-4, system.Windows[0].Open, 1e-12);
    }

    [Theory]
    [InlineData("NumberOfWindows = 2", "NumberOfWindows = 3", "WindowTimes has 2 rows")]
    [InlineData("= 25", "= fast", "line 3: BaseFrequency")]
    [InlineData("System End", "", "cut off")]
    [InlineData("1e-3 2e-3", "1 2", "seconds")]
    [InlineData("dB/dt", "H", "B or dB/dt")]
    public void AFaultyStmIsRefusedByCause(string text, string replacement, string message)
    {
        string path = Write("s.stm", SampleTexts.Stm.Replace(text, replacement, StringComparison.Ordinal));

        InputException refusal = Assert.Throws<InputException>(() => Systems.Load(path));

        Assert.Contains(message, refusal.Message);
    }

    [Theory]
    [InlineData(TempestStm)]
    [InlineData("reference/em/Skytem-LM.stm")]
    [InlineData("reference/em/VTEM-plus-7.3ms-pulse-southernthomson.stm")]
    [InlineData("data/formats/stm/Spectrem-ppm.stm")]
    [InlineData("data/formats/stm/Tempest-standard.stm")]
    public void ASystemModelsTheSameAfterItIsStoredAsToml(string file)
    {
        TimeDomainSystem system = Systems.Load(Places.Shared(file));

        var stored = (TimeDomainSystem)SystemToml.Parse(SystemToml.Write(system), "stored");

        Assert.Equal(0, ResponseOf(stored).Minus(ResponseOf(system)).LargestSize());
    }

    [Fact]
    public void BuiltInTempestIsGeoscienceAustralias()
    {
        double[] theirs = ResponseOf(Systems.Load(Places.Shared(TempestStm)));

        double[] ours = ResponseOf(Systems.Tempest);

        Assert.Equal(theirs.Length, ours.Length);
        Assert.All(theirs, (value, window) => Checks.Close(value, ours[window], 1e-5));
    }

    [Fact]
    public void BuiltInTempestLendsItsNoiseToTheSameSystemInAFile()
    {
        TimeDomainSystem theirs = Systems.Load(Places.Shared(TempestStm));

        Assert.Equal(0.000906, theirs.NoiseFloors[Component.Z][^1]);
    }

    [Fact]
    public void AMisspeltKeyGetsASuggestion()
    {
        string path = Write("s.toml", "base_frequncy = 25");

        InputException refusal = Assert.Throws<InputException>(() => Systems.Load(path));

        Assert.Contains("Did you mean 'base_frequency'", refusal.Message);
    }

    private static double[] ResponseOf(TimeDomainSystem system)
    {
        IForwardModel model = new TimeDomainInstrument([system]).CreateModel([new Channel(0, Component.Z)]);
        LayeredEarth earth = new([0.1, 0.01], [30]);
        return model.Predict(earth, Systems.Geometry(100, 0, 0, 0, -100, 0, -40)).Secondary;
    }
}

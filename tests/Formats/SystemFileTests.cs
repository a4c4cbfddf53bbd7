using GisAem.FileFormats.Systems;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.Tests.Support;

namespace GisAem.Tests.Formats;

public sealed class SystemFileTests : Scratch
{
    internal const string Stm = """
        System Begin
          Transmitter Begin
            BaseFrequency = 25 // Hz
            NumberOfTurns = 4
            WAVEFORMCURRENT Begin
              -0.005 0
              -0.004	1
              0 1
              3e-4 0
            WaveformCurrent End
          Transmitter End
          Receiver Begin
            NumberOfWindows = 2
            TimeShift = 3e-4
            WindowTimes Begin
              1e-4 2e-4
              1e-3 2e-3
            WindowTimes End
          Receiver End
          ForwardModelling Begin
            OutputType = dB/dt
          ForwardModelling End
        System End
        """;

    [Fact]
    public void StmWindowsAreShiftedOntoTheWaveformsClock()
    {
        TimeDomainSystem system = Systems.Load(Write("s.stm", Stm));
        Assert.Equal(
            (4, null, new WaveformPoint(3e-4, 0)),
            (system.Moment, system.DigitisingFrequency, system.Waveform[^1])
        );
        Assert.Equal(4e-4, system.Windows[0].Open, 1e-12);
    }

    [Theory]
    [InlineData("NumberOfWindows = 2", "NumberOfWindows = 3", "WindowTimes has 2 rows")]
    [InlineData("= 25", "= fast", "line 3: BaseFrequency")]
    [InlineData("System End", "", "cut off")]
    [InlineData("1e-3 2e-3", "1 2", "seconds")]
    [InlineData("dB/dt", "H", "B or dB/dt")]
    public void AFaultyStmIsRefusedByCause(string text, string replacement, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    Systems.Load(Write("s.stm", Stm.Replace(text, replacement, StringComparison.Ordinal)))
                )
                .Message
        );

    [Theory]
    [InlineData("reference/em/Tempest-25.0Hz.stm")]
    [InlineData("reference/em/Skytem-LM.stm")]
    [InlineData("reference/em/VTEM-plus-7.3ms-pulse-southernthomson.stm")]
    [InlineData("data/formats/stm/Spectrem-ppm.stm")]
    [InlineData("data/formats/stm/Tempest-standard.stm")]
    public void ASystemModelsTheSameAfterItIsStoredAsToml(string file)
    {
        TimeDomainSystem system = Systems.Load(Places.Shared(file));
        Assert.Equal(
            Response(system),
            Response((TimeDomainSystem)SystemToml.Parse(SystemToml.Write(system), "stored"))
        );
    }

    [Fact]
    public void BuiltInTempestIsGeoscienceAustraliasAndLendsItsNoise()
    {
        TimeDomainSystem theirs = Systems.Load(Places.Shared("reference/em/Tempest-25.0Hz.stm"));
        Assert.All(Response(theirs).Zip(Response(Systems.Tempest)), pair =>
            Checks.Close(pair.First, pair.Second, 1e-5)
        );
        Assert.Equal(0.000906, theirs.NoiseFloors[Component.Z][^1]);
    }

    [Fact]
    public void AMisspeltKeyGetsASuggestion() =>
        Assert.Contains(
            "Did you mean 'base_frequency'",
            Assert.Throws<InputException>(() => Systems.Load(Write("s.toml", "base_frequncy = 25"))).Message
        );

    private static double[] Response(TimeDomainSystem system) =>
        new TimeDomainInstrument([system])
            .CreateModel([new(0, Component.Z)])
            .Predict(new([0.1, 0.01], [30]), Systems.Geometry(100, 0, 0, 0, -100, 0, -40))
            .Secondary;
}

using System.Text.Json;
using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>The Aarhus formats: a system in a .gex file, and the deliveries that go with it.</summary>
public sealed class AarhusTests : Scratch
{
    private readonly string _gex;

    public AarhusTests() => _gex = Write("s.gex", SampleTexts.Gex);

    [Fact]
    public void AGexGivesEachChannelItsOwnPulseAndGatesOnOneClock()
    {
        TimeDomainSystem[] systems = LoadGex();

        WaveformPoint[] lastPulse = [new(-1e-3, 0), new(0, 1), new(1e-5, 0)];
        IEnumerable<double> gateTimes = systems.SelectMany(system => system.Abscissae);
        Assert.Equal(lastPulse, systems[0].Waveform);
        Assert.Equal([3.8e-5, 9.8e-5, 2e-4, 5e-4], gateTimes.Select(time => Math.Round(time, 9)));
    }

    [Fact]
    public void AGexGivesTheFiltersTheLoopAndTheReceiversPosition()
    {
        TimeDomainSystem[] systems = LoadGex();

        Assert.Single(systems[0].Filters);
        Assert.Empty(systems[1].Filters);
        Checks.Within(10, systems[0].LoopRadius, 5e-4);
        Assert.Equal([-13, -0.5, 2], systems[0].NominalGeometry.Values);
    }

    [Fact]
    public void WorkbenchRowsOfOneSoundingAreJoinedWithoutTheRemovedGates()
    {
        Run("import-survey --system", _gex, Write("avg.xyz", SampleTexts.Workbench));

        Table survey = Table("survey");
        Assert.Equal([-2e-9, -4e-10], survey.Array("m1_z", 0));
        Assert.Equal([-1e-10, -1e-11], survey.Array("m2_z", 0));
        Assert.Equal([-3e-9, double.NaN], survey.Array("m1_z", 1));
        Checks.Close(2e-11, survey["m1_z_sd_02"][0], 1e-9);
    }

    [Fact]
    public void ASystemWithMoreGatesThanTheDataIsRefused()
    {
        string data = Write("avg.xyz", SampleTexts.Workbench);
        Run("import-survey --system", _gex, data);
        string withFourGates = SampleTexts
            .Gex.Replace("NoGates=3\n", "NoGates=4\n", StringComparison.Ordinal)
            .Replace("RemoveInitialGates=1", "RemoveInitialGates=0", StringComparison.Ordinal);

        string message = Refused("import-survey --overwrite --system", Write("t.gex", withFourGates), data);

        Assert.Contains("has 3 gates for 'LM', but the system has 4", message);
    }

    [Fact]
    public void AnInversionsDataFindTheirGatesByTime()
    {
        const string Data = """
            /DUMMY
            /9999
            /GATE TIMES
            / 9.8E-05 2.0E-04 5.0E-04
            / LINE_NO UTMX UTMY ALT SEGMENT DATA_0 DATA_1 DATA_2
            10 570000 6200000 30 1 4e-10 9999 9999
            10 570000 6200000 30 2 9999 1e-10 1e-11
            """;

        JsonElement summary = Run("import-survey --crs 25832 --system", _gex, Write("dat.xyz", Data));

        Table survey = Table("survey");
        Assert.Empty(summary.GetProperty("warnings").EnumerateArray());
        Assert.Equal([double.NaN, -4e-10], survey.Array("m1_z", 0));
        Assert.Equal([-1e-10, -1e-11], survey.Array("m2_z", 0));
    }

    [Fact]
    public void AnAlcMapsADeliveryInPicovolts()
    {
        const string Alc = """
            UTMX= 2
            UTMY= 1
            TxAltitude= 3
            TxPitch= 4
            Magnetic= -1
            Gate_Ch01_01= 5
            Gate_Ch01_02= 6
            Gate_Ch01_03= 7
            Gate_Ch02_01= 8
            Gate_Ch02_02= 9
            STD_Ch01_02= 10
            """;
        const double GateFactor = 0.9;
        Write("d.alc", Alc);
        string data = Write("d.xyz", "/ a b c d e f g h i j\n6200000 570000 30 2 * 2000 400 100 10 0.04\n");

        Run("import-survey --crs 25832 --system", _gex, data);

        Table survey = Table("survey");
        Assert.Equal(570000, survey.Rows[0].Geometry!.Coordinate.X);
        Assert.Equal(-2, survey["tx_pitch"][0]);
        Checks.Close(-GateFactor * 2e-9, survey["m1_z_01"][0], 1e-9);
        Checks.Close(0.05 * GateFactor * 2e-9, survey["m1_z_sd_01"][0], 1e-9);
    }

    [Fact]
    public void APlainTableMayStillHaveTheRemovedGates()
    {
        string data = Write(
            "d.csv",
            "x,y,height,LM_Z_1,LM_Z_2,LM_Z_3,HM_Z_3,HM_Z_4\n570000,6200000,30,9e-9,2e-9,4e-10,1e-10,1e-11\n"
        );

        Run("import-survey --crs 25832 --system", _gex, data);

        Assert.Equal([-2e-9, -4e-10], Table("survey").Array("m1_z", 0));
    }

    private TimeDomainSystem[] LoadGex() =>
        [.. SystemFiles.Load(_gex, folder: "", fileRead: _ => { }).Select(file => (TimeDomainSystem)file.System)];
}

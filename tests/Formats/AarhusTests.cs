using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Formats;

public sealed class AarhusTests : Scratch
{
    internal const string Gex = """
        / A made-up system
        [General]
        Description=
        RxCoilPosition1= -13 0.5 -2
        TxLoopArea=314.159
        RxCoilLPFilter1=
        WaveformLMPoint01= -3e-3 0
        WaveformLMPoint02= -2e-3 -1
        WaveformLMPoint03= -1.99e-3 0
        WaveformLMPoint04= -1e-3 0
        WaveformLMPoint05= 0 1
        WaveformLMPoint06= 1e-5 0
        WaveformHMPoint01= -5e-3 0
        WaveformHMPoint02= 0 1
        WaveformHMPoint03= 5e-5 0
        GateTime01=1e-5 0.8e-5 1.2e-5
        GateTime02=4e-5 3e-5 5e-5
        GateTime03=1e-4 0.8e-4 1.2e-4
        GateTime04=4e-4 3e-4 5e-4
        [Channel1]
        GateTimeShift=-2e-6
        GateFactor=0.9
        RemoveInitialGates=1
        UniformDataSTD=0.03
        NoGates=3
        RepFreq=250
        TiBLowPassFilter=1 3e5
        TransmitterMoment=LM
        [Channel2]
        MeaTimeDelay=1e-4
        RemoveInitialGates=2
        NoGates=4
        RepFreq=25
        TiBLowPassFilter=-1 1
        TransmitterMoment=HM
        """;

    internal const string Averaged = """
        /DUMMY
        /9999
        /COORDINATE SYSTEM
        /UTM 32N (epsg:25832)
        / LINE_NO UTMX UTMY ELEVATION CHANNEL_NO TX_ALTITUDE DBDT_Ch1GT1 DBDT_Ch1GT2 DBDT_Ch1GT3 DBDT_Ch2GT1 DBDT_Ch2GT2 DBDT_Ch2GT3 DBDT_Ch2GT4 DBDT_STD_Ch1GT1 DBDT_STD_Ch1GT2 DBDT_STD_Ch1GT3
        10 570000 6200000 40 1 30 9e-9 2e-9 4e-10 9999 9999 9999 9999 0.03 0.03 0.05
        10 570000 6200000 40 2 30 9999 9999 9999 9e-9 9e-9 1e-10 1e-11 9999 9999 9999
        10 570030 6200000 40 1 30 9e-9 3e-9 9999 9999 9999 9999 9999 0.03 0.03 9999
        """;

    [Fact]
    public void AGexGivesEachChannelItsOwnPulseAndGatesOnOneClock()
    {
        TimeDomainSystem[] systems =
        [
            .. SystemFiles.Load(Write("s.gex", Gex), "", _ => { }).Select(file => (TimeDomainSystem)file.System),
        ];
        Assert.Equal([new(-1e-3, 0), new(0, 1), new(1e-5, 0)], systems[0].Waveform);
        Assert.Equal(
            [3.8e-5, 9.8e-5, 2e-4, 5e-4],
            systems.SelectMany(system => system.Abscissae).Select(time => Math.Round(time, 9))
        );
        Assert.Equal(
            (1, 0, 10),
            (systems[0].Filters.Count, systems[1].Filters.Count, Math.Round(systems[0].LoopRadius, 3))
        );
        Assert.Equal([-13, -0.5, 2], systems[0].NominalGeometry.Values);
    }

    [Fact]
    public void WorkbenchRowsOfOneSoundingAreJoinedWithoutTheRemovedGates()
    {
        Run("import-survey --system", Write("s.gex", Gex), Write("avg.xyz", Averaged));
        Table survey = Table("survey");
        Assert.Equal(
            [-2e-9, -4e-10, -1e-10, -1e-11, -3e-9, double.NaN],
            [.. survey.Array("m1_z", 0), .. survey.Array("m2_z", 0), .. survey.Array("m1_z", 1)]
        );
        Checks.Close(2e-11, survey["m1_z_sd_02"][0], 1e-9);
        Assert.Contains(
            "has 3 gates for 'LM', but the system has 4",
            Refused(
                "import-survey --overwrite --system",
                Write(
                    "t.gex",
                    Gex.Replace("NoGates=3\n", "NoGates=4\n", StringComparison.Ordinal)
                        .Replace("Gates=1", "Gates=0", StringComparison.Ordinal)
                ),
                At("avg.xyz")
            )
        );
    }

    [Fact]
    public void AnInversionsDataFindTheirGatesByTime()
    {
        string file = Write(
            "dat.xyz",
            """
            /DUMMY
            /9999
            /GATE TIMES
            / 9.8E-05 2.0E-04 5.0E-04
            / LINE_NO UTMX UTMY ALT SEGMENT DATA_0 DATA_1 DATA_2
            10 570000 6200000 30 1 4e-10 9999 9999
            10 570000 6200000 30 2 9999 1e-10 1e-11
            """
        );
        Assert.Empty(
            Run("import-survey --crs 25832 --system", Write("s.gex", Gex), file)
                .GetProperty("warnings")
                .EnumerateArray()
        );
        Assert.Equal(
            [double.NaN, -4e-10, -1e-10, -1e-11],
            [.. Table("survey").Array("m1_z", 0), .. Table("survey").Array("m2_z", 0)]
        );
    }

    [Fact]
    public void AnAlcMapsADeliveryInPicovolts()
    {
        Write(
            "d.alc",
            "UTMX= 2\nUTMY= 1\nTxAltitude= 3\nTxPitch= 4\nMagnetic= -1\nGate_Ch01_01= 5\nGate_Ch01_02= "
                + "6\nGate_Ch01_03= 7\nGate_Ch02_01= 8\nGate_Ch02_02= 9\nSTD_Ch01_02= 10"
        );
        Run(
            "import-survey --crs 25832 --system",
            Write("s.gex", Gex),
            Write("d.xyz", "/ a b c d e f g h i j\n6200000 570000 30 2 * 2000 400 100 10 0.04\n")
        );
        Table survey = Table("survey");
        Assert.Equal((570000, -2), (survey.Rows[0].Geometry!.Coordinate.X, survey["tx_pitch"][0]));
        Checks.Close(-0.9 * 2e-9, survey["m1_z_01"][0], 1e-9);
        Checks.Close(0.05 * 0.9 * 2e-9, survey["m1_z_sd_01"][0], 1e-9);
    }

    [Fact]
    public void APlainTableMayStillHaveTheRemovedGates()
    {
        Run(
            "import-survey --crs 25832 --system",
            Write("s.gex", Gex),
            Write(
                "d.csv",
                "x,y,height,LM_Z_1,LM_Z_2,LM_Z_3,HM_Z_3,HM_Z_4\n570000,6200000,30,9e-9,2e-9,4e-10,1e-10,1e-11\n"
            )
        );
        Assert.Equal([-2e-9, -4e-10], Table("survey").Array("m1_z", 0));
    }
}

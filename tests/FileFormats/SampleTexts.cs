namespace GisAem.Tests.FileFormats;

/// <summary>Small files that the tests of a format read whole, and that the mutation tests damage.</summary>
internal static class SampleTexts
{
    /// <summary>A system in the format of GA-AEM.</summary>
    public const string Stm = """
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

    /// <summary>A system of two moments in the Aarhus format. Each channel removes its first gates.</summary>
    public const string Gex = """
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

    /// <summary>Data of that system from Aarhus Workbench, with a row for each moment of a sounding.</summary>
    public const string Workbench =
        "/DUMMY\n"
        + "/9999\n"
        + "/COORDINATE SYSTEM\n"
        + "/UTM 32N (epsg:25832)\n"
        + "/ LINE_NO UTMX UTMY ELEVATION CHANNEL_NO TX_ALTITUDE DBDT_Ch1GT1 DBDT_Ch1GT2 DBDT_Ch1GT3 "
        + "DBDT_Ch2GT1 DBDT_Ch2GT2 DBDT_Ch2GT3 DBDT_Ch2GT4 DBDT_STD_Ch1GT1 DBDT_STD_Ch1GT2 DBDT_STD_Ch1GT3\n"
        + "10 570000 6200000 40 1 30 9e-9 2e-9 4e-10 9999 9999 9999 9999 0.03 0.03 0.05\n"
        + "10 570000 6200000 40 2 30 9999 9999 9999 9e-9 9e-9 1e-10 1e-11 9999 9999 9999\n"
        + "10 570030 6200000 40 1 30 9e-9 3e-9 9999 9999 9999 9999 9999 0.03 0.03 9999";
}

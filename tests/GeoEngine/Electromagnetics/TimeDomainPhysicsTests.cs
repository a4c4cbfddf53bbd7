using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>Time-domain responses, against cases that have a closed form.</summary>
public sealed class TimeDomainPhysicsTests
{
    private const double Mu0 = 4e-7 * Math.PI;

    // The thin sheet's case, in siemens, metres and seconds.
    private const double SheetConductance = 20;
    private const double SheetThickness = 0.002;
    private const double Height = 40;
    private const double HalfCycle = 0.05;
    private const double Ramp = 1e-4;

    /// <summary>
    /// Maxwell's receding image: after a step, a thin sheet's field is that of the source's image sinking at 2/(μ₀S).
    /// Its mean over a linear ramp has a closed form, which fixes where time zero lies.
    /// </summary>
    [Theory]
    [InlineData(Accuracy.Accurate, 0, 2e-4)]
    [InlineData(Accuracy.Accurate, -1e-4, 2e-4)]
    [InlineData(Accuracy.Fast, 0, 2e-3)]
    public void ThinSheetFollowsTheRecedingImage(Accuracy accuracy, double rampStart, double tolerance)
    {
        TimeDomainSystem system = new()
        {
            Name = "ramp",
            BaseFrequency = 0.5 / HalfCycle,
            Output = FieldOutput.DbDt,
            Waveform = [new(-0.024, 0), new(-0.02, 1), new(rampStart, 1), new(rampStart + Ramp, 0)],
            Windows = [new(2e-5, 5e-5), new(1.2e-4, 1.5e-4), new(4e-4, 5e-4), new(1e-3, 1.3e-3)],
        };
        LayeredEarth sheet = new([SheetConductance / SheetThickness, 1e-12], [SheetThickness]);
        IForwardModel model = new TimeDomainInstrument([system], accuracy).CreateModel([new Channel(0, Component.Z)]);

        double[] actual = model.Predict(sheet, Systems.Geometry(Height)).Secondary;

        Assert.All(system.Windows, (window, index) =>
        {
            double change = SheetField(system.Waveform, window.Close) - SheetField(system.Waveform, window.Open);
            Checks.Close(change / window.Width, actual[index], tolerance);
        });
    }

    /// <summary>
    /// Over a sheet of 3 MS, whose image sinks only 1 cm in a half-cycle, the secondary field is the mirror image's,
    /// which tests Y and every angle.
    /// </summary>
    [Theory]
    [InlineData(Component.X)]
    [InlineData(Component.Y)]
    [InlineData(Component.Z)]
    public void PerfectConductorGivesTheMirrorImage(Component component)
    {
        const int Window = 5;
        Channel[] channels = [new(0, Component.X), new(0, Component.Y), new(0, Component.Z)];
        Channel channel = new(0, component);
        TimeDomainInstrument instrument = new([Systems.Tempest], Accuracy.Accurate);
        LayeredEarth conductor = new([3e9, 1e-9], [0.001]);
        SoundingGeometry geometry = Systems.Geometry(120, 7, -5, 11, -100, 30, -45, -8, 6, 13);

        double[] secondary = instrument.CreateModel(channels).Predict(conductor, geometry).Secondary;

        // The image has the same horizontal moment and the opposite vertical one: minus a dipole with roll and pitch
        // reversed.
        SoundingGeometry image = Systems.Geometry(0, -7, 5, 0, -100, 30, 195, -8, 6, 13);
        int datum = Array.IndexOf(channels, channel) * Systems.Tempest.Windows.Count + Window;
        Checks.Close(-instrument.Primary(channel, image), secondary[datum], 3e-4);
    }

    [Theory]
    [InlineData(Normalisation.Ppm, 1.0)]
    [InlineData(Normalisation.PpmPeakToPeak, 0.5)]
    public void PpmAreRelativeToThePrimaryAtTheReferenceGeometry(Normalisation normalisation, double share)
    {
        const int Window = 4;
        Channel x = new(0, Component.X);
        LayeredEarth earth = new([0.03, 0.4, 0.008, 0.1], [9, 21, 40]);
        SoundingGeometry geometry = Systems.Geometry(120, 0, 0, 0, -108, 0, -52);
        TimeDomainInstrument plain = new([Systems.Tempest]);
        TimeDomainInstrument normalised = new([
            Systems.Tempest with
            {
                Normalisation = normalisation,
                ReferenceGeometry = geometry,
            },
        ]);

        double femtotesla = plain.CreateModel([x]).Predict(earth, geometry).Secondary[Window];
        double ppm = normalised.CreateModel([x]).Predict(earth, geometry).Secondary[Window];

        Checks.Close(1e6, normalised.Primary(x, geometry), 1e-12);
        Checks.Close(share * 1e6 * femtotesla / plain.Primary(x, geometry), ppm, 1e-9);
    }

    /// <summary>The sheet's field at a time, after many pulses of alternating sign.</summary>
    private static double SheetField(IReadOnlyList<WaveformPoint> waveform, double time)
    {
        double field = 0;
        for (int pulse = 0; pulse < 200; pulse++)
        {
            int sign = pulse % 2 == 0 ? 1 : -1;
            field += sign * FieldOfOnePulse(waveform, time + pulse * HalfCycle);
        }

        return field;
    }

    private static double FieldOfOnePulse(IReadOnlyList<WaveformPoint> waveform, double time)
    {
        double field = 0;
        foreach ((WaveformPoint start, WaveformPoint end) in waveform.Zip(waveform.Skip(1)))
        {
            double rateOfDrop = (start.Current - end.Current) / (end.Time - start.Time);
            field += rateOfDrop * (StepIntegral(time - start.Time) - StepIntegral(time - end.Time));
        }

        return field;
    }

    /// <summary>The integral over time of the field that follows a unit drop in current, μ₀/2π(2h + vt)³.</summary>
    private static double StepIntegral(double time)
    {
        const double Speed = 2 / (Mu0 * SheetConductance);
        if (time <= 0)
            return 0;

        double firstDistance = 2 * Height;
        double distance = firstDistance + Speed * time;
        return Mu0 / (4 * Math.PI * Speed) * (1 / Math.Pow(firstDistance, 2) - 1 / Math.Pow(distance, 2));
    }
}

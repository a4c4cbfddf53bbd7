using CsCheck;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

public sealed class TimeDomainPhysicsTests
{
    private const double Mu0 = 4e-7 * Math.PI;
    private static readonly Channel[] Xyz = [new(0, Component.X), new(0, Component.Y), new(0, Component.Z)];
    private static readonly LayeredEarth FourLayers = new([0.03, 0.4, 0.008, 0.1], [9, 21, 40]);
    private static readonly TimeDomainInstrument Tempest = new([Systems.Tempest]);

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
        const double Ramp = 1e-4,
            Conductance = 20,
            Height = 40,
            Speed = 2 / (Mu0 * Conductance),
            Half = 0.05;
        TimeDomainSystem system = new()
        {
            Name = "ramp",
            BaseFrequency = 0.5 / Half,
            Output = FieldOutput.DbDt,
            Waveform = [new(-0.024, 0), new(-0.02, 1), new(rampStart, 1), new(rampStart + Ramp, 0)],
            Windows = [new(2e-5, 5e-5), new(1.2e-4, 1.5e-4), new(4e-4, 5e-4), new(1e-3, 1.3e-3)],
        };
        double[] actual = new TimeDomainInstrument([system], accuracy)
            .CreateModel([new(0, Component.Z)])
            .Predict(new([Conductance / 0.002, 1e-12], [0.002]), Systems.Geometry(Height))
            .Secondary;

        // The integral over time of the field that follows a unit drop in current, μ₀/2π(2h + vt)³.
        static double Integral(double t) =>
            t <= 0
                ? 0
                : Mu0 / (4 * Math.PI * Speed) * (1 / Math.Pow(2 * Height, 2) - 1 / Math.Pow(2 * Height + Speed * t, 2));
        double Field(double t) =>
            Enumerable
                .Range(0, 200)
                .Sum(cycle =>
                    (cycle % 2 == 0 ? 1 : -1)
                    * system
                        .Waveform.Zip(system.Waveform.Skip(1))
                        .Sum(part =>
                            (part.First.Current - part.Second.Current)
                            / (part.Second.Time - part.First.Time)
                            * (
                                Integral(t + cycle * Half - part.First.Time)
                                - Integral(t + cycle * Half - part.Second.Time)
                            )
                        )
                );
        foreach (var (window, value) in system.Windows.Zip(actual))
            Checks.Close((Field(window.Close) - Field(window.Open)) / window.Width, value, tolerance);
    }

    /// <summary>
    /// Over a sheet of 3 MS, whose image sinks only 1 cm in a half-cycle, the secondary field is the mirror image's,
    /// which tests Y and every angle.
    /// </summary>
    [Fact]
    public void PerfectConductorGivesTheMirrorImageInAllThreeComponents()
    {
        TimeDomainInstrument instrument = new([Systems.Tempest], Accuracy.Accurate);
        double[] secondary = instrument
            .CreateModel(Xyz)
            .Predict(new([3e9, 1e-9], [0.001]), Systems.Geometry(120, 7, -5, 11, -100, 30, -45, -8, 6, 13))
            .Secondary;
        // The image has the same horizontal moment and the opposite vertical one: minus a dipole with roll and pitch
        // reversed.
        SoundingGeometry image = Systems.Geometry(0, -7, 5, 0, -100, 30, 195, -8, 6, 13);
        for (int c = 0; c < 3; c++)
            Checks.Close(-instrument.Primary(Xyz[c], image), secondary[15 * c + 5], 3e-4);
    }

    [Theory]
    [InlineData(Accuracy.Accurate, false)]
    [InlineData(Accuracy.Accurate, true)]
    [InlineData(Accuracy.Fast, false)]
    [InlineData(Accuracy.Fast, true)]
    public void EveryJacobianColumnAgreesWithFiniteDifferences(Accuracy accuracy, bool tiltedLoopsAtZeroOffset)
    {
        TimeDomainInstrument instrument = new(
            tiltedLoopsAtZeroOffset
                ? [Systems.Load(Systems.MenindeeLow), Systems.Load(Systems.MenindeeHigh) with { LoopRadius = 13 }]
                : [Systems.Tempest],
            accuracy
        );
        Channel[] channels =
        [
            .. Xyz,
            .. tiltedLoopsAtZeroOffset ? Xyz.Select(channel => channel with { System = 1 }) : [],
        ];
        IForwardModel model = instrument.CreateModel(channels);
        SoundingGeometry geometry = tiltedLoopsAtZeroOffset
            ? Systems.Geometry(35, 6, -4, 3, 0, 0, 2, 5, -3, 8)
            : Systems.Geometry(120, 4, -3, 2, -108, 12, -50, -6, 5, 9);
        Response analytic = model.Predict(FourLayers, geometry, new(true, true, SoundingGeometry.Elements));
        // Differences of the fast path would measure its rounding, so both are held against those of the accurate one,
        // each to its own stated worst case.
        IForwardModel exact = new TimeDomainInstrument(instrument.Systems, Accuracy.Accurate).CreateModel(channels);
        var (step, tolerance) = (1e-3, accuracy == Accuracy.Accurate ? 1e-6 : 1e-2);
        int windows = instrument.Systems[0].Windows.Count;
        double Size(int i) =>
            i < 3 * windows
                ? Math.Abs(analytic.Secondary[2 * windows + i % windows])
                : Math.Abs(analytic.Secondary[model.DataCount - 25 + (i - 3 * windows) % 25]);

        for (int row = 0; row < 17; row++)
        {
            // Metres and degrees are smaller steps than natural logarithms.
            double h = row < 7 ? step : 10 * step;
            Response up = Moved(h),
                down = Moved(-h);
            double Slope(Func<Response, double> of) => (of(up) - of(down)) / (2 * h);
            Checks.AtMost(
                tolerance,
                Enumerable
                    .Range(0, model.DataCount)
                    .Max(i => Math.Abs(Slope(r => r.Secondary[i]) - analytic.SecondaryDerivative(row)[i]) / Size(i)),
                $"row {row}"
            );
            for (int i = 0; row >= 7 && i < model.DataCount; i++)
                Assert.Equal(Slope(r => r.Primary[i]), analytic.PrimaryDerivative(row - 7)[i], 1e-4);

            Response Moved(double by)
            {
                SoundingGeometry moved = geometry;
                if (row >= 7)
                    moved[(GeometryElement)(row - 7)] += by;
                return exact.Predict(
                    new(
                        [.. FourLayers.Conductivities.Select((s, j) => j == row ? s * Math.Exp(by) : s)],
                        [.. FourLayers.Thicknesses.Select((t, j) => j + 4 == row ? t * Math.Exp(by) : t)]
                    ),
                    moved
                );
            }
        }
    }

    [Fact]
    public void VectorKernelAgreesWithThePlainOneAtEveryWidthForAnyEarth()
    {
        IForwardModel plain = new TimeDomainInstrument([Systems.Tempest], Accuracy.Accurate).CreateModel([Xyz[2]]);
        IForwardModel[] fast = [.. ((int[])[4, 8, 16]).Select(lanes => Tempest.CreateModel([Xyz[2]], lanes))];
        Derivatives wanted = new(true, true, []);
        Gen.Select(Gen.Double[-4, 1], Gen.Double[-0.5, 2.5])
            .Array[1, 8]
            .Select(Gen.Double[60, 300])
            .ForSeeded(40, sample =>
            {
                var (layers, height) = sample;
                LayeredEarth earth = new(
                    [.. layers.Select(layer => Math.Pow(10, layer.Item1))],
                    [.. layers.Skip(1).Select(layer => Math.Pow(10, layer.Item2))]
                );
                SoundingGeometry geometry = Systems.Geometry(height, 0, 0, 0, -108, 0, -52);
                Response expected = plain.Predict(earth, geometry, wanted);
                foreach (Response actual in fast.Select(model => model.Predict(earth, geometry, wanted)))
                {
                    for (int w = 0; w < 15; w++)
                    {
                        // The floor is for windows where Z passes through zero.
                        double size = Math.Max(
                            Math.Abs(expected.Secondary[w]),
                            0.1 * Math.Abs(expected.Secondary[Math.Min(14, w + 1)])
                        );
                        Assert.True(
                            Math.Abs(expected.Secondary[w] - actual.Secondary[w]) <= 3e-3 * size,
                            $"window {w} at {height} m over {string.Join(' ', earth.Conductivities)} S/m, "
                                + $"{string.Join(' ', earth.Thicknesses)} m"
                        );
                        for (int row = 0; row < 2 * earth.Count - 1; row++)
                        {
                            Assert.Equal(
                                expected.SecondaryDerivative(row)[w],
                                actual.SecondaryDerivative(row)[w],
                                1e-2 * size
                            );
                        }
                    }
                }
            });
    }

    [Fact]
    public void PpmAreRelativeToThePrimaryAtTheReferenceGeometry()
    {
        SoundingGeometry geometry = Systems.Geometry(120, 0, 0, 0, -108, 0, -52);
        double[] femtotesla = Tempest.CreateModel([Xyz[0]]).Predict(FourLayers, geometry).Secondary;
        foreach (var (normalisation, share) in new[] { (Normalisation.Ppm, 1.0), (Normalisation.PpmPeakToPeak, 0.5) })
        {
            TimeDomainInstrument instrument = new([
                Systems.Tempest with
                {
                    Normalisation = normalisation,
                    ReferenceGeometry = geometry,
                },
            ]);
            Checks.Close(1e6, instrument.Primary(Xyz[0], geometry), 1e-12);
            Checks.Close(
                share * 1e6 * femtotesla[4] / Tempest.Primary(Xyz[0], geometry),
                instrument.CreateModel([Xyz[0]]).Predict(FourLayers, geometry).Secondary[4],
                1e-9
            );
        }
    }

    // Abramowitz and Stegun, Tables 9.1 and 9.2.
    [Theory]
    [InlineData(0.0, 1, 0.5)]
    [InlineData(5.0, -0.177596771314338, -0.3275791376 / 5)]
    [InlineData(12.0, 0.047689310796834, -0.2234471045 / 12)]
    [InlineData(15.0, -0.014224472826781, 0.2051040386 / 15)]
    public void BesselFunctionsMatchTables(double x, double j0, double j1OverX)
    {
        Assert.Equal(j0, ScaledBessel.At(x).J0, 1e-10);
        Assert.Equal(j1OverX, ScaledBessel.At(x).J1, 1e-10);
    }
}

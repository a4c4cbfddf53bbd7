using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Noise;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

public sealed class SoundingInverterTests
{
    private static readonly TimeDomainInstrument Tempest = new([Systems.Tempest]);
    private static readonly SoundingGeometry Level = Systems.Geometry(120, 0, 0, 0, -108, 0, -52);
    private static readonly LayeredEarth ThreeLayers = new([0.02, 0.3, 0.004], [15, 35]);
    private static readonly InversionSettings Smooth = new() { Thicknesses = Layering.Geometric(30, 360) };
    private readonly IForwardModel _model = Tempest.CreateModel([new(0, Component.X), new(0, Component.Z)]);

    [Fact]
    public void FewLayerFormRecoversThicknessesWithNoStartGiven()
    {
        FittedModel fit = Invert(
            Smooth with
            {
                SolveThicknesses = true,
                BlockyLayers = 3,
                TargetMisfit = 1e-3,
            },
            Measure(ThreeLayers, Level)
        );
        foreach (
            var (expected, actual) in ThreeLayers
                .Conductivities.Concat(ThreeLayers.Thicknesses)
                .Zip(fit.Earth.Conductivities.Concat(fit.Earth.Thicknesses))
        )
        {
            Checks.Close(expected, actual, 0.1);
        }
    }

    [Fact]
    public void TotalFieldRecoversTheReceiversPositionAndPitch()
    {
        SolvedGeometry[] solved =
        [
            new(GeometryElement.Dx, 2, 5),
            new(GeometryElement.Dz, 2, 5),
            new(GeometryElement.RxPitch, 4, 5),
        ];
        SoundingGeometry actual = Systems.Geometry(120, 0, 0, 0, -106.5, 0, -54, 0, 2);
        FittedModel fit = Invert(
            Smooth with
            {
                TotalField = true,
                ReferenceConductivity = 0.003,
                Geometry = solved,
                TargetMisfit = 0.02,
            },
            Measure(ThreeLayers, actual) with
            {
                Geometry = Level,
            }
        );
        Assert.All(solved, element => Assert.Equal(actual[element.Element], fit.Geometry[element.Element], 0.4));
    }

    [Fact]
    public void SolvedGeometryStaysWithinItsBounds()
    {
        FittedModel fit = Invert(
            Smooth with
            {
                TotalField = true,
                Geometry = [new(GeometryElement.Dx, 2, 1)],
            },
            Measure(ThreeLayers, Systems.Geometry(120, 0, 0, 0, -112, 0, -52)) with
            {
                Geometry = Level,
            }
        );
        Assert.Equal(-109, fit.Geometry[GeometryElement.Dx], 1e-6);
    }

    [Fact]
    public void EachIterationAimsAtSeventyPercentOfTheMisfit()
    {
        double MisfitAfter(int iterations) =>
            Invert(Smooth with { MostIterations = iterations }, Measure(ThreeLayers, Level)).Misfit;
        Assert.All(Enumerable.Range(0, 6), n => Assert.InRange(MisfitAfter(n + 1) / MisfitAfter(n), 0.6, 0.8));
        Assert.Equal(
            StopReason.IterationLimit,
            Invert(Smooth with { MostIterations = 2 }, Measure(ThreeLayers, Level)).Stop
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStiffSteppedReferenceOrOneFarTooConductiveStillEndsInAFit(bool logged)
    {
        IForwardModel loop = new TimeDomainInstrument([Systems.Load("helicopter-hm")]).CreateModel([
            new(0, Component.Z),
        ]);
        SoundingGeometry geometry = Systems.Geometry(35, 0, 0, 0, -13, 0, 2);
        LayeredEarth truth = logged ? new([0.02, 0.2, 0.003], [20, 20]) : LayeredEarth.HalfSpace(1e-4);
        double[] data = loop.Predict(truth, geometry).Secondary,
            tops = new LayeredEarth(new double[30], [.. Smooth.Thicknesses]).Tops();
        double floor = 1e-4 * Math.Abs(data[0]);
        SoundingInverter inverter = new(loop, Smooth with { ReferenceConductivity = logged ? null : 0.01 });
        foreach (double share in (double[])[0.1, 0.3, 0.5, 0.7, 0.9, 1])
        {
            Sounding sounding = new(
                geometry,
                data,
                new double[data.Length],
                [.. data.Select(value => double.Hypot(floor * (logged ? 0.01 : 10), 0.03 * value))]
            )
            {
                Pull = logged
                    ? new(
                        [.. tops.Select(top => truth.MeanConductivity(top, top + 1))],
                        [.. tops.Select(top => top < 100 ? share : 0)]
                    )
                    : null,
            };
            Checks.AtMost(2, inverter.Invert(sounding).Model!.Misfit, "Φd");
        }
    }

    [Fact]
    public void ASoundingOfZerosGetsAReasonAndNoModel() =>
        Assert.Equal(
            "all data are zero",
            new SoundingInverter(_model, Smooth)
                .Invert(Measure(ThreeLayers, Level) with { Secondary = new double[_model.DataCount] })
                .Fault
        );

    /// <summary>One unknown has a plain answer: the deviation that repeated noisy soundings show.</summary>
    [Fact]
    public void PosteriorDeviationOfAHalfSpaceIsItsScatter()
    {
        Random random = new(4);
        Sounding clean = Measure(LayeredEarth.HalfSpace(0.05), Level);
        FittedModel[] fits =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(_ =>
                    Invert(
                        new()
                        {
                            Thicknesses = [],
                            TargetMisfit = 1e-6,
                            LeastImprovement = 1e-6,
                        },
                        clean with
                        {
                            Secondary =
                            [
                                .. clean.Secondary.Zip(clean.Noise, (value, noise) =>
                                    value + noise * random.Gaussian()
                                ),
                            ],
                        }
                    )
                ),
        ];
        Checks.Close(
            fits.Select(fit => Math.Log10(fit.Earth.Conductivities[0] / 0.05)).Rms(),
            fits.Select(fit => fit.ConductivityDeviations[0]).Median(),
            0.12
        );
    }

    /// <summary>
    /// By its definition, changing all the ground below that depth moves the data by 0.8 deviations in sum.
    /// </summary>
    [Fact]
    public void DepthOfInvestigationIsWhereSensitivityBelowAddsToTheThreshold()
    {
        Sounding sounding = Measure(LayeredEarth.HalfSpace(1), Level);
        double depth = Invert(new() { Thicknesses = [], TargetMisfit = 1e-6 }, sounding).DepthOfInvestigation;
        double[] up = _model.Predict(new([1, Math.Exp(0.05)], [depth]), Level).Secondary,
            down = _model.Predict(new([1, Math.Exp(-0.05)], [depth]), Level).Secondary;
        Assert.InRange(
            up.Minus(down).Zip(sounding.Noise, (change, noise) => Math.Abs(change) / 0.1 / noise).Sum(),
            0.55,
            0.9
        );
    }

    [Fact]
    public void MissingWindowsAreLeftOutOfTheFit()
    {
        Sounding sounding = Measure(ThreeLayers, Level);
        sounding.Secondary[3] = sounding.Secondary[20] = double.NaN;
        FittedModel fit = Invert(Smooth, sounding);
        Assert.Equal((28, StopReason.TargetReached), (fit.DataUsed, fit.Stop));
    }

    [Fact]
    public void AmplitudeOfZeroFieldsIsFinite()
    {
        Sounding silent = new(Level, [0.01, .. new double[29]], new double[30], [.. Enumerable.Repeat(0.01, 30)]);
        FittedModel fit = Invert(
            Smooth with
            {
                AmplitudePairs = [.. Enumerable.Range(0, 15).Select(w => (w, w + 15))],
            },
            silent
        );
        Assert.All(fit.Earth.Conductivities.Concat(fit.ConductivityDeviations), value =>
            Assert.True(double.IsFinite(value))
        );
    }

    [Fact]
    public void NoiseFloorIsFoundThroughAlongLineSmoothing()
    {
        Random random = new(2);
        double[] widths = [.. Enumerable.Range(0, 18).Select(w => Math.Pow(1.3, w))],
            floors = [.. widths.Select(width => 1e-3 / Math.Sqrt(width))];
        double[][] white =
        [
            .. Enumerable.Range(0, 2006).Select(_ => floors.Select(floor => floor * random.Gaussian()).ToArray()),
        ];
        double[][] line =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(i =>
                    widths
                        .Select(
                            (width, w) =>
                                Math.Pow(width, -2.5) * (2 + Math.Sin(i / 150.0))
                                + white.Skip(i).Take(6).Sum(row => row[w]) / Math.Sqrt(6)
                        )
                        .ToArray()
                ),
        ];
        Assert.All(NoiseFloor.Estimate([line], widths)!.Zip(floors), pair =>
            Assert.InRange(pair.First / pair.Second, 0.7, 1.5)
        );
    }

    private FittedModel Invert(InversionSettings settings, Sounding sounding) =>
        new SoundingInverter(_model, settings).Invert(sounding).Model!;

    private Sounding Measure(LayeredEarth earth, SoundingGeometry geometry)
    {
        Response response = _model.Predict(earth, geometry);
        return new(
            geometry,
            response.Secondary,
            response.Primary,
            [.. response.Secondary.Select(value => double.Hypot(0.002, 0.03 * value))]
        );
    }
}

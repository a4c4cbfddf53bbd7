using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.GeoEngine.Inversion;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Inversion;

/// <summary>The inversion of one sounding, on data from ground that is known.</summary>
public sealed class SoundingInverterTests
{
    private static readonly TimeDomainInstrument s_tempest = new([Systems.Tempest]);
    private static readonly SoundingGeometry s_level = Systems.Geometry(120, 0, 0, 0, -108, 0, -52);
    private static readonly SoundingGeometry s_helicopter = Systems.Geometry(35, 0, 0, 0, -13, 0, 2);
    private static readonly LayeredEarth s_threeLayers = new([0.02, 0.3, 0.004], [15, 35]);
    private static readonly InversionSettings s_smooth = new()
    {
        Thicknesses = Layering.Geometric(layers: 30, depth: 360),
    };
    private static readonly InversionSettings s_halfSpace = new() { Thicknesses = [], TargetMisfit = 1e-6 };

    private readonly IForwardModel _model = s_tempest.CreateModel([new(0, Component.X), new(0, Component.Z)]);

    [Fact]
    public void FewLayerFormRecoversEveryLayerToATenthWithNoStartGiven()
    {
        InversionSettings blocky = s_smooth with { SolveThicknesses = true, BlockyLayers = 3, TargetMisfit = 1e-3 };

        LayeredEarth found = Invert(blocky, Measure(s_threeLayers, s_level)).Earth;

        Assert.Equal(3, found.Count);
        Assert.All(s_threeLayers.Conductivities, (truth, layer) =>
            Checks.Close(truth, found.Conductivities[layer], 0.1)
        );
        Assert.All(s_threeLayers.Thicknesses, (truth, layer) => Checks.Close(truth, found.Thicknesses[layer], 0.1));
    }

    [Fact]
    public void TotalFieldRecoversTheReceiversPositionAndPitch()
    {
        SolvedGeometry[] solved =
        [
            new(GeometryElement.Dx, Deviation: 2, Bound: 5),
            new(GeometryElement.Dz, Deviation: 2, Bound: 5),
            new(GeometryElement.RxPitch, Deviation: 4, Bound: 5),
        ];
        InversionSettings settings = s_smooth with
        {
            TotalField = true,
            ReferenceConductivity = 0.003,
            Geometry = solved,
            TargetMisfit = 0.02,
        };
        SoundingGeometry actual = Systems.Geometry(120, 0, 0, 0, -106.5, 0, -54, 0, 2);
        Sounding recordedAsLevel = Measure(s_threeLayers, actual) with { Geometry = s_level };

        FittedModel fit = Invert(settings, recordedAsLevel);

        Assert.All(solved, unknown => Checks.Within(actual[unknown.Element], fit.Geometry[unknown.Element], 0.4));
    }

    [Fact]
    public void SolvedGeometryStaysWithinItsBounds()
    {
        SolvedGeometry withinAMetre = new(GeometryElement.Dx, Deviation: 2, Bound: 1);
        InversionSettings settings = s_smooth with { TotalField = true, Geometry = [withinAMetre] };
        SoundingGeometry fourMetresBack = Systems.Geometry(120, 0, 0, 0, -112, 0, -52);
        Sounding recordedAsLevel = Measure(s_threeLayers, fourMetresBack) with { Geometry = s_level };

        FittedModel fit = Invert(settings, recordedAsLevel);

        Checks.Within(-109, fit.Geometry[GeometryElement.Dx], 1e-6);
    }

    [Fact]
    public void EachIterationAimsAtSeventyPercentOfTheMisfit()
    {
        double[] misfits = [.. Enumerable.Range(0, 7).Select(iterations => FitAfter(iterations).Misfit)];

        for (int i = 1; i < misfits.Length; i++)
            Assert.InRange(misfits[i] / misfits[i - 1], 0.6, 0.8);
    }

    [Fact]
    public void AFitThatRunsOutOfIterationsSaysSo() =>
        Assert.Equal(StopReason.IterationLimit, FitAfter(iterations: 2).Stop);

    [Fact]
    public void AStiffSteppedReferenceStillEndsInAFit()
    {
        IForwardModel loop = HelicopterLoop();
        LayeredEarth truth = new([0.02, 0.2, 0.003], [20, 20]);
        Sounding sounding = MeasureWithLoop(loop, truth, floorShare: 1e-6);
        SoundingInverter inverter = new(loop, s_smooth);

        // As from a log of the top 100 m.
        double[] tops = new LayeredEarth(new double[s_smooth.LayerCount], [.. s_smooth.Thicknesses]).Tops();
        double[] logged = [.. tops.Select(top => truth.MeanConductivity(top, top + 1))];
        double[] strengths = [0.1, 0.3, 0.5, 0.7, 0.9, 1];
        foreach (double strength in strengths)
        {
            ReferencePull pull = new(logged, [.. tops.Select(top => top < 100 ? strength : 0)]);

            FittedModel fit = inverter.Invert(sounding with { Pull = pull }).Model!;

            Checks.AtMost(1.1, fit.Misfit, "Φd");
        }
    }

    [Fact]
    public void AReferenceFarTooConductiveStillEndsInAFit()
    {
        IForwardModel loop = HelicopterLoop();
        Sounding sounding = MeasureWithLoop(loop, LayeredEarth.HalfSpace(1e-4), floorShare: 1e-3);
        SoundingInverter inverter = new(loop, s_smooth with { ReferenceConductivity = 0.01 });

        FittedModel fit = inverter.Invert(sounding).Model!;

        Checks.AtMost(1.1, fit.Misfit, "Φd");
    }

    [Fact]
    public void ASoundingOfZerosGetsAReasonAndNoModel()
    {
        Sounding zeros = Measure(s_threeLayers, s_level) with { Secondary = new double[_model.DataCount] };

        SoundingResult result = new SoundingInverter(_model, s_smooth).Invert(zeros);

        Assert.Equal("all data are zero", result.Fault);
        Assert.Null(result.Model);
    }

    /// <summary>One unknown has a plain answer: the deviation that repeated noisy soundings show.</summary>
    [Fact]
    public void PosteriorDeviationOfAHalfSpaceIsItsScatter()
    {
        const double Conductivity = 0.05;
        Random random = new(4);
        Sounding clean = Measure(LayeredEarth.HalfSpace(Conductivity), s_level);
        InversionSettings settings = s_halfSpace with { LeastImprovement = 1e-6 };

        FittedModel[] fits = [.. Enumerable.Range(0, 400).Select(_ => Invert(settings, WithNoise(clean, random)))];

        double scatter = fits.Select(fit => Math.Log10(fit.Earth.Conductivities[0] / Conductivity)).Rms();
        double stated = fits.Select(fit => fit.ConductivityDeviations[0]).Median();
        Checks.Close(scatter, stated, 0.12);
    }

    /// <summary>
    /// By its definition, the sensitivities of the layers below that depth add to 0.8 deviations. Changing all of them
    /// at once lets some cancel, so it may move the data by less.
    /// </summary>
    [Fact]
    public void DepthOfInvestigationIsWhereSensitivityBelowAddsToAboutTheThreshold()
    {
        const double Step = 0.05;
        Sounding sounding = Measure(LayeredEarth.HalfSpace(1), s_level);

        double depth = Invert(s_halfSpace, sounding).DepthOfInvestigation;

        double[] up = _model.Predict(new LayeredEarth([1, Math.Exp(Step)], [depth]), s_level).Secondary;
        double[] down = _model.Predict(new LayeredEarth([1, Math.Exp(-Step)], [depth]), s_level).Secondary;
        IEnumerable<double> changes = up.Minus(down).Zip(sounding.Noise, (change, noise) => Math.Abs(change) / noise);
        double sensitivity = changes.Sum() / (2 * Step);
        Checks.AtLeast(0.55, sensitivity, "sensitivity below the depth");
        Checks.AtMost(0.9, sensitivity, "sensitivity below the depth");
    }

    [Fact]
    public void MissingWindowsAreLeftOutOfTheFit()
    {
        Sounding sounding = Measure(s_threeLayers, s_level);
        sounding.Secondary[3] = double.NaN;
        sounding.Secondary[20] = double.NaN;

        FittedModel fit = Invert(s_smooth, sounding);

        Assert.Equal(28, fit.DataUsed);
        Assert.Equal(StopReason.TargetReached, fit.Stop);
    }

    [Fact]
    public void AmplitudeOfZeroFieldsIsFinite()
    {
        const int Windows = 15;
        double[] noise = [.. Enumerable.Repeat(0.01, 2 * Windows)];
        Sounding nearlySilent = new(
            s_level,
            Secondary: new double[2 * Windows],
            Primary: new double[2 * Windows],
            noise
        );
        nearlySilent.Secondary[0] = 0.01;
        (int X, int Z)[] pairs = [.. Enumerable.Range(0, Windows).Select(window => (window, window + Windows))];

        FittedModel fit = Invert(s_smooth with { AmplitudePairs = pairs }, nearlySilent);

        Assert.All(fit.Earth.Conductivities, value => Assert.True(double.IsFinite(value)));
        Assert.All(fit.ConductivityDeviations, value => Assert.True(double.IsFinite(value)));
    }

    private static IForwardModel HelicopterLoop() =>
        new TimeDomainInstrument([Systems.Load("helicopter-hm")]).CreateModel([new Channel(0, Component.Z)]);

    /// <summary>Clean data, said to have 3% of noise above a floor that is a share of the first window.</summary>
    private static Sounding MeasureWithLoop(IForwardModel loop, LayeredEarth earth, double floorShare)
    {
        double[] data = loop.Predict(earth, s_helicopter).Secondary;
        double floor = floorShare * Math.Abs(data[0]);
        double[] noise = [.. data.Select(value => double.Hypot(floor, 0.03 * value))];
        return new Sounding(s_helicopter, data, Primary: new double[data.Length], noise);
    }

    private static Sounding WithNoise(Sounding clean, Random random)
    {
        double[] noisy = [.. clean.Secondary.Zip(clean.Noise, (value, noise) => value + noise * random.Gaussian())];
        return clean with { Secondary = noisy };
    }

    /// <summary>Clean TEMPEST data, said to have 3% of noise above a floor of 0.002 fT.</summary>
    private Sounding Measure(LayeredEarth earth, SoundingGeometry geometry)
    {
        Response response = _model.Predict(earth, geometry);
        double[] noise = [.. response.Secondary.Select(value => double.Hypot(0.002, 0.03 * value))];
        return new Sounding(geometry, response.Secondary, response.Primary, noise);
    }

    private FittedModel FitAfter(int iterations) =>
        Invert(s_smooth with { MostIterations = iterations }, Measure(s_threeLayers, s_level));

    private FittedModel Invert(InversionSettings settings, Sounding sounding) =>
        new SoundingInverter(_model, settings).Invert(sounding).Model!;
}

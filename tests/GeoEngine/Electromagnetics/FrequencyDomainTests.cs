using System.Numerics;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.HalfSpace;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>The responses of coil pairs, against empymod, printed values and finite differences.</summary>
public sealed class FrequencyDomainTests
{
    // The parameters of the derivatives: four conductivities, three thicknesses and the height.
    private const int HeightParameter = 7;
    private static readonly double[] s_parameters = [0.02, 0.3, 0.004, 0.1, 4, 9, 20, 35];

    [Theory]
    [InlineData(Accuracy.Accurate, 4, 1e-6)]
    [InlineData(Accuracy.Fast, 4, 1e-3)]
    [InlineData(Accuracy.Fast, 8, 1e-3)]
    [InlineData(Accuracy.Fast, 16, 1e-3)]
    public void ResponsesMatchEmpymod(Accuracy accuracy, int lanes, double tolerance)
    {
        Dictionary<string, string>[] rows = PlainText.Csv(File.ReadAllText(Places.Shared("reference/em/fdem.csv")));

        double[] errors = [.. rows.Select(row => RelativeError(row, accuracy, lanes))];

        Assert.Equal(434, errors.Length);
        Checks.AtMost(tolerance, errors.Largest(), "worst relative error");
    }

    [Theory]
    [InlineData(Accuracy.Accurate, 1e-6)]
    [InlineData(Accuracy.Fast, 2e-3)]
    public void EveryDerivativeAgreesWithFiniteDifferencesOverMagneticGround(Accuracy accuracy, double tolerance)
    {
        const double Step = 1e-4;
        Derivatives all = new(Conductivity: true, Thickness: true, [GeometryElement.TxHeight]);

        Response analytic = OverMagneticGround(accuracy, s_parameters, all);

        for (int parameter = 0; parameter < s_parameters.Length; parameter++)
        {
            double[] up = OverMagneticGround(Accuracy.Accurate, Moved(parameter, Step)).Secondary;
            double[] down = OverMagneticGround(Accuracy.Accurate, Moved(parameter, -Step)).Secondary;
            double[] slopes = [.. up.Minus(down).Select(change => change / (2 * Step))];
            double[] errors = slopes.Minus(analytic.SecondaryDerivative(parameter).ToArray());
            Checks.AtMost(tolerance, errors.Rms() / slopes.Rms(), $"parameter {parameter}");
        }
    }

    [Theory]
    [InlineData(997, 30.5, 5.707, 29.362)]
    [InlineData(523, 42.8, 10.505, 32.018)]
    [InlineData(523, 142.8, 3.148, 3.873)]
    public void BeardsPrintedValuesAreReproduced(double resistivity, double height, double inPhase, double quadrature)
    {
        CoilReading reading = CoilModels.BeardsReading(resistivity, height);

        Checks.Within(inPhase, reading.InPhase, 2e-3);
        Checks.Within(quadrature, reading.Quadrature, 2e-3);
    }

    private static double RelativeError(Dictionary<string, string> row, Accuracy accuracy, int lanes)
    {
        double Number(string column) => PlainText.Number(row[column]);

        double[] List(string column) =>
            [.. row[column].Split(';', StringSplitOptions.RemoveEmptyEntries).Select(PlainText.Number)];

        CoilOrientation orientation = Enum.Parse<CoilOrientation>(row["orientation"], ignoreCase: true);
        Coils coils = new(Number("frequency_hz"), orientation, Number("separation_m"));
        double[] conductivities = [.. List("resistivity_ohmm").Select(resistivity => 1 / resistivity)];
        LayeredEarth earth = new(conductivities, List("thickness_m")) { Susceptibilities = List("susceptibility_si") };

        IForwardModel model = CoilModels.Of(accuracy, lanes, coils);
        double[] ppm = model.Predict(earth, Systems.Geometry(Number("height_m"))).Secondary;

        Complex expected = new(Number("inphase_ppm"), Number("quadrature_ppm"));
        Complex actual = new(ppm[0], ppm[1]);
        return Complex.Abs(actual - expected) / Complex.Abs(expected);
    }

    private static Response OverMagneticGround(Accuracy accuracy, double[] parameters, Derivatives? wanted = null)
    {
        Coils[] coils = [CoilModels.Beard, new(900, CoilOrientation.Vcp, 21), new(30000, CoilOrientation.Vcx, 9)];
        LayeredEarth earth = new(parameters[..4], parameters[4..HeightParameter])
        {
            Susceptibilities = [0.1, 0, 0.2, 0.05],
        };
        SoundingGeometry geometry = Systems.Geometry(parameters[HeightParameter]);
        return CoilModels.Of(accuracy, lanes: 8, coils).Predict(earth, geometry, wanted);
    }

    /// <summary>The height moves by metres, and the others by their natural logarithms.</summary>
    private static double[] Moved(int parameter, double step)
    {
        double[] moved = [.. s_parameters];
        if (parameter == HeightParameter)
            moved[parameter] += step;
        else
            moved[parameter] *= Math.Exp(step);

        return moved;
    }
}

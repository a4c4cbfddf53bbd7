using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>Every derivative of a time-domain response, against finite differences.</summary>
public sealed class TimeDomainJacobianTests
{
    // The Jacobian has a row for each conductivity, each thickness and each element of the geometry.
    private const int FirstThicknessRow = 4;
    private const int FirstGeometryRow = 7;
    private const int Rows = 17;

    private static readonly LayeredEarth s_earth = new([0.03, 0.4, 0.008, 0.1], [9, 21, 40]);
    private static readonly Component[] s_components = [Component.X, Component.Y, Component.Z];

    [Theory]
    [InlineData(Accuracy.Accurate, 1e-6)]
    [InlineData(Accuracy.Fast, 1e-2)]
    public void EveryDerivativeAgreesForATowedReceiver(Accuracy accuracy, double tolerance)
    {
        SoundingGeometry geometry = Systems.Geometry(120, 4, -3, 2, -108, 12, -50, -6, 5, 9);

        CheckJacobian([Systems.Tempest], geometry, accuracy, tolerance);
    }

    [Theory]
    [InlineData(Accuracy.Accurate, 1e-6)]
    [InlineData(Accuracy.Fast, 1e-2)]
    public void EveryDerivativeAgreesForTiltedLoopsAtZeroOffset(Accuracy accuracy, double tolerance)
    {
        TimeDomainSystem low = Systems.Load(Systems.MenindeeLow);
        TimeDomainSystem high = Systems.Load(Systems.MenindeeHigh) with { LoopRadius = 13 };
        SoundingGeometry geometry = Systems.Geometry(35, 6, -4, 3, 0, 0, 2, 5, -3, 8);

        CheckJacobian([low, high], geometry, accuracy, tolerance);
    }

    private static void CheckJacobian(
        TimeDomainSystem[] systems,
        SoundingGeometry geometry,
        Accuracy accuracy,
        double tolerance
    )
    {
        Channel[] channels = [.. Enumerable.Range(0, systems.Length).SelectMany(ChannelsOf)];
        IForwardModel model = new TimeDomainInstrument(systems, accuracy).CreateModel(channels);
        Derivatives all = new(Conductivity: true, Thickness: true, SoundingGeometry.Elements);
        Response analytic = model.Predict(s_earth, geometry, all);
        double[] sizes = SizesOfZ(systems, analytic.Secondary);

        // Differences of the fast path would measure its rounding, so both are held against those of the accurate one,
        // each to its own stated worst case.
        IForwardModel exact = new TimeDomainInstrument(systems, Accuracy.Accurate).CreateModel(channels);
        for (int row = 0; row < Rows; row++)
        {
            // Metres and degrees are smaller steps than natural logarithms.
            double step = row < FirstGeometryRow ? 1e-3 : 1e-2;
            Response up = PredictMoved(exact, geometry, row, step);
            Response down = PredictMoved(exact, geometry, row, -step);

            double[] errors = Slopes(up.Secondary, down.Secondary, step)
                .Minus(analytic.SecondaryDerivative(row).ToArray());
            Checks.AtMost(tolerance, errors.Zip(sizes, (error, size) => error / size).LargestSize(), $"row {row}");
            if (row < FirstGeometryRow)
                continue;

            double[] ofPrimary = analytic.PrimaryDerivative(row - FirstGeometryRow).ToArray();
            Checks.Within(0, Slopes(up.Primary, down.Primary, step).Minus(ofPrimary).LargestSize(), 1e-4);
        }
    }

    private static IEnumerable<Channel> ChannelsOf(int system) =>
        s_components.Select(component => new Channel(system, component));

    /// <summary>For each datum, the size of Z in its window. X and Y may be nearly zero.</summary>
    private static double[] SizesOfZ(TimeDomainSystem[] systems, double[] data)
    {
        List<double> sizes = [];
        foreach (TimeDomainSystem system in systems)
        {
            int windows = system.Windows.Count;
            int firstZ = sizes.Count + 2 * windows;
            double[] z = [.. data[firstZ..(firstZ + windows)].Select(Math.Abs)];
            sizes.AddRange([.. z, .. z, .. z]);
        }

        return [.. sizes];
    }

    private static IEnumerable<double> Slopes(double[] up, double[] down, double step) =>
        up.Minus(down).Select(change => change / (2 * step));

    private static Response PredictMoved(IForwardModel model, SoundingGeometry geometry, int row, double step)
    {
        double[] conductivities = [.. s_earth.Conductivities];
        double[] thicknesses = [.. s_earth.Thicknesses];
        if (row < FirstThicknessRow)
            conductivities[row] *= Math.Exp(step);
        else if (row < FirstGeometryRow)
            thicknesses[row - FirstThicknessRow] *= Math.Exp(step);
        else
            geometry[(GeometryElement)(row - FirstGeometryRow)] += step;

        return model.Predict(new LayeredEarth(conductivities, thicknesses), geometry);
    }
}

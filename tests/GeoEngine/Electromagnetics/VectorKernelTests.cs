using CsCheck;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>The fast kernel against its plain twin.</summary>
public sealed class VectorKernelTests
{
    private static readonly Gen<Layer> s_layers = Gen.Select(
        Gen.Double[-4, 1],
        Gen.Double[-0.5, 2.5],
        (logConductivity, logThickness) => new Layer(Math.Pow(10, logConductivity), Math.Pow(10, logThickness))
    );

    private static readonly Gen<Flight> s_flights = Gen.Select(
        s_layers.Array[1, 8],
        Gen.Double[60, 300],
        (layers, height) => new Flight(EarthOf(layers), height)
    );

    [Fact]
    public void VectorKernelAgreesWithThePlainOneAtEveryWidthForAnyEarth()
    {
        Channel[] z = [new(0, Component.Z)];
        int[] widths = [4, 8, 16];
        TimeDomainInstrument fast = new([Systems.Tempest]);
        IForwardModel[] vectorModels = [.. widths.Select(lanes => fast.CreateModel(z, lanes))];
        IForwardModel plainModel = new TimeDomainInstrument([Systems.Tempest], Accuracy.Accurate).CreateModel(z);
        Derivatives wanted = new(Conductivity: true, Thickness: true, Geometry: []);

        s_flights.ForSeeded(40, flight =>
        {
            SoundingGeometry geometry = Systems.Geometry(flight.Height, 0, 0, 0, -108, 0, -52);
            Response expected = plainModel.Predict(flight.Earth, geometry, wanted);

            foreach (IForwardModel model in vectorModels)
            {
                Response actual = model.Predict(flight.Earth, geometry, wanted);
                CheckAgreement(flight, expected, actual);

                // Without derivatives the tiles are taken in another order, but by the same arithmetic.
                Assert.Equal(actual.Secondary, model.Predict(flight.Earth, geometry).Secondary);
            }
        });
    }

    private static void CheckAgreement(Flight flight, Response expected, Response actual)
    {
        int windows = expected.Secondary.Length;
        int derivatives = 2 * flight.Earth.Count - 1;
        for (int window = 0; window < windows; window++)
        {
            // The next window gives a floor, for where Z passes through zero.
            double next = expected.Secondary[Math.Min(windows - 1, window + 1)];
            double size = Math.Max(Math.Abs(expected.Secondary[window]), 0.1 * Math.Abs(next));
            double error = Math.Abs(expected.Secondary[window] - actual.Secondary[window]);
            Assert.True(error <= 3e-3 * size, $"window {window} {flight}");

            for (int row = 0; row < derivatives; row++)
            {
                Checks.Within(
                    expected.SecondaryDerivative(row)[window],
                    actual.SecondaryDerivative(row)[window],
                    1e-2 * size
                );
            }
        }
    }

    /// <summary>There is one thickness fewer than layers, so the first is dropped.</summary>
    private static LayeredEarth EarthOf(Layer[] layers) =>
        new([.. layers.Select(layer => layer.Conductivity)], [.. layers[1..].Select(layer => layer.Thickness)]);

    private sealed record Layer(double Conductivity, double Thickness);

    private sealed record Flight(LayeredEarth Earth, double Height)
    {
        public override string ToString() =>
            $"at {Height} m over {string.Join(' ', Earth.Conductivities)} S/m, {string.Join(' ', Earth.Thicknesses)} m";
    }
}

using System.Runtime.InteropServices;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Distributing;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Distributing;

/// <summary>What is sent to another rank, or kept in a checkpoint, comes back the same.</summary>
public sealed class WireTests
{
    [Fact]
    public void AnArrayOfSeveralPiecesKeepsEveryBit()
    {
        double[] sent = new double[2_500_000];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(sent.AsSpan()));

        double[] received = SendAndReceive(sent);

        Assert.True(Bits(sent).SequenceEqual(Bits(received)));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.Epsilon)]
    [InlineData(-0.0)]
    [InlineData(0.1 + 0.2)]
    public void ASingleNumberKeepsEveryBit(double sent)
    {
        Assert.Equal(Bits(sent), Bits(SendAndReceive(sent)));
    }

    [Fact]
    public void ASoundingKeepsItsGeometryAndItsInternalProperties()
    {
        Sounding sent = new(Systems.Geometry(120, 1, 2, 3, -108, 4, -52), [1, double.NaN], [3, 4], [5, 6])
        {
            Fault = "no height",
            Reference = new ReferenceModel([0.1], [1]) { Stiffness = [7] },
        };

        Sounding received = SendAndReceive(sent);

        Assert.All(Enum.GetValues<GeometryElement>(), element =>
            Assert.Equal(sent.Geometry[element], received.Geometry[element])
        );
        Assert.Equal(sent.Secondary, received.Secondary);
        Assert.Equal("no height", received.Fault);
        Assert.Equal([7.0], received.Reference!.Stiffness!);
    }

    private static T SendAndReceive<T>(T value)
        where T : notnull => Wire.Unpack<T>(Wire.Pack(value));

    private static long[] Bits(params double[] numbers) => Array.ConvertAll(numbers, BitConverter.DoubleToInt64Bits);
}

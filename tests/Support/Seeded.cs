using CsCheck;
using MathNet.Numerics.Distributions;

namespace GisAem.Tests.Support;

/// <summary>Random cases that are the same in every run.</summary>
internal static class Seeded
{
    /// <summary>Checks a property on seeded cases. The library's own sampler seeds only its first.</summary>
    public static void ForSeeded<T>(this Gen<T> cases, int count, Action<T> property)
    {
        PCG random = new(1, 20261218);
        for (int i = 0; i < count; i++)
            property(cases.Generate(random, null, out _));
    }

    /// <summary>Draws one of the choices.</summary>
    public static Gen<T> Any<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    /// <summary>A draw from the standard normal distribution.</summary>
    public static double Gaussian(this Random random) => Normal.Sample(random, mean: 0, stddev: 1);
}

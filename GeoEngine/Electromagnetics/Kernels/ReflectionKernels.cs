using System.Numerics;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>Chooses the kernel for an accuracy and a processor.</summary>
internal static class ReflectionKernels
{
    /// <summary>The fast kernel takes nodes this many at a time, so their number must be a multiple of it.</summary>
    public const int NodesPerTile = 4;

    /// <summary>The most single-precision numbers that this processor works on at once.</summary>
    public static int WidestLanes
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return 16;
            return Vector256.IsHardwareAccelerated ? 8 : 4;
        }
    }

    /// <summary>A kernel for one thread.</summary>
    /// <param name="nodes">Values of the Laplace variable. For the fast kernel they are iω, with ω rising.</param>
    /// <param name="lanes">The fast kernel's width: 4, 8 or 16.</param>
    public static IReflectionKernel Create(Accuracy accuracy, Complex[] nodes, int lanes)
    {
        if (accuracy == Accuracy.Accurate)
            return new PlainReflectionKernel(nodes);

        double[] angularFrequencies = Array.ConvertAll(nodes, node => node.Imaginary);
        return lanes switch
        {
            16 => new VectorReflectionKernel<Lanes16>(angularFrequencies),
            8 => new VectorReflectionKernel<Lanes8>(angularFrequencies),
            _ => new VectorReflectionKernel<Lanes4>(angularFrequencies),
        };
    }
}

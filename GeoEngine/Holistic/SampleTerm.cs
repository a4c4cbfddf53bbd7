using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// One sample as it was last linearised: its small Jacobian by the earth below it, and the spline weights that tie that
/// earth to the nodes. The Jacobian over the nodes is never formed.
/// </summary>
/// <remarks>
/// <see cref="SampleEvaluator"/> fills it, and <see cref="SampleJacobian"/> and <see cref="SampleCurvature"/> read it.
/// </remarks>
internal sealed class SampleTerm(HolisticSample sample, SampleLayout layout, Stencil stencil)
{
    private readonly Stencil _stencil = stencil;

    public HolisticSample Sample { get; } = sample;

    public SampleLayout Layout { get; } = layout;

    /// <summary>The sample's own. The kernels read this copy, since the sample lies far off in memory.</summary>
    public CalibrationPlace Place { get; } = sample.Place;

    /// <summary>Its nodes, numbered within the rank's share.</summary>
    public ref readonly Stencil Stencil => ref _stencil;

    /// <summary>
    /// All the parts of the <see cref="Layout"/>. There are millions of samples, so they share one array.
    /// </summary>
    public float[] Store { get; } = new float[layout.Count];

    /// <summary>The sample of the same strip that was flown before it.</summary>
    public SampleTerm? Previous { get; set; }

    /// <summary>What its residuals last said of the altimeter.</summary>
    public HeightEvidence Evidence { get; set; }

    /// <summary>
    /// One over the curvature by the sample's own height, which is eliminated from the equations; zero where that
    /// height is held.
    /// </summary>
    public float HeightFreedom { get; set; }

    public Span<float> ByEarth => Part(Layout.ByEarth);

    public Span<float> ByHeight => Part(Layout.ByHeight);

    public Span<float> Residuals => Part(Layout.Residuals);

    public Span<float> Weights => Part(Layout.Weights);

    public Span<float> Predicted => Part(Layout.Predicted);

    /// <summary>One datum's row of <see cref="ByEarth"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(int datum) => Store.AsSpan(Layout.ByEarth[datum * Layout.Width], Layout.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Part(ParameterBlock block) => Store.AsSpan(block.Start, block.Count);
}

using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// The layered earth that the mesh gives below one sample after another, and what it predicts there. It is for one
/// thread.
/// </summary>
internal sealed class LocalEarth(HolisticProblem problem, IForwardModel forward)
{
    // In a parameter's natural logarithm: the step by which a bore's datum is differentiated.
    private const double Nudge = 1e-6;

    private readonly NodeLayout _node = problem.Node;
    private readonly Response _response = new(forward.DataCount);

    // It gives a row for each parameter of a node, in their order, and then one for the height.
    private readonly Derivatives _wanted = new(
        Conductivity: true,
        problem.SolveThicknesses,
        [GeometryElement.TxHeight]
    );

    /// <summary>The earth at the last sample that it was moved to.</summary>
    public LayeredEarth Layers { get; } = new(new double[problem.Layers], [.. problem.Thicknesses]);

    /// <summary>Takes the earth below a sample from a model's nodes.</summary>
    public unsafe void MoveTo(SampleTerm term, float[] nodes)
    {
        float* logs = stackalloc float[_node.Width];
        fixed (float* values = nodes)
            term.Stencil.Interpolate(values, _node.Width, logs);

        for (int parameter = 0; parameter < _node.Count; parameter++)
            _node.ValueIn(Layers, parameter) = Math.Exp(logs[parameter]);
    }

    /// <summary>
    /// Predicts a sample's data, without calibration errors. False if the height error takes it into the ground.
    /// </summary>
    /// <param name="withDerivatives">Whether to put their derivatives, not yet weighted, into the term.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPredict(SampleTerm term, double heightError, Span<double> predicted, bool withDerivatives)
    {
        if (term.Sample.Fact is { } fact)
        {
            predicted[0] = fact.Of(Layers);
            if (withDerivatives)
                Differentiate(fact, predicted[0], term.Row(0));
            return true;
        }

        SoundingGeometry geometry = term.Sample.Geometry;
        geometry[GeometryElement.TxHeight] += heightError;
        if (forward.FaultOf(geometry) is not null)
            return false;

        forward.Predict(Layers, geometry, withDerivatives ? _wanted : Derivatives.None, _response);
        _response.Secondary.CopyTo(predicted);
        if (withDerivatives)
            CopyDerivatives(term);
        return true;
    }

    private void Differentiate(BoreFact fact, double predicted, Span<float> row)
    {
        for (int parameter = 0; parameter < _node.Count; parameter++)
        {
            ref double value = ref _node.ValueIn(Layers, parameter);
            double original = value;
            value *= Math.Exp(Nudge);
            row[parameter] = (float)((fact.Of(Layers) - predicted) / Nudge);
            value = original;
        }
    }

    // The response has a row for each parameter, and the term has one for each datum.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyDerivatives(SampleTerm term)
    {
        Span<float> byEarth = term.ByEarth;
        int width = _node.Width;
        for (int parameter = 0; parameter < _node.Count; parameter++)
        {
            ReadOnlySpan<double> derivatives = _response.SecondaryDerivative(parameter);
            for (int datum = 0; datum < derivatives.Length; datum++)
                byEarth[datum * width + parameter] = (float)derivatives[datum];
        }

        ReadOnlySpan<double> byHeight = _response.SecondaryDerivative(_node.Count);
        for (int datum = 0; datum < byHeight.Length; datum++)
            term.ByHeight[datum] = (float)byHeight[datum];
    }
}

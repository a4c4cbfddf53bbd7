using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// The normal equations of the objective, equation 2 of Brodie and Sambridge (2009), about the model that was last
/// linearised: (JᵀJ + R)·step = Jᵀ·residuals − R·(model − reference). J is the Jacobian in units of the noise, and R is
/// half the Hessian of the regularisation. Neither is ever formed. Every rank must make each call.
/// </summary>
internal sealed class NormalEquations(
    HolisticProblem problem,
    VectorLayout layout,
    SampleStrips strips,
    DataTerm data,
    MeshRoughness roughness
)
{
    private readonly CalibrationPrior _prior = new(problem);

    /// <summary>Sets the result to Jᵀ·residuals.</summary>
    public void PullOfData(float[] result, Work work)
    {
        double[] calibration = SumOverStrips(result, work, (strip, sums) => data.AddPull(strip, result, sums));
        StoreCalibration(calibration, result);
    }

    /// <summary>Sets the result to (JᵀJ + R)·x, with any damping.</summary>
    public void Multiply(float[] x, TermWeights weights, float[] result, Work work) =>
        Multiply(x, weights, withData: true, result, work);

    /// <summary>Sets the result to R·x.</summary>
    public void MultiplyByRegularisation(float[] x, TermWeights weights, float[] result, Work work) =>
        Multiply(x, weights, withData: false, result, work);

    private void Multiply(float[] x, TermWeights weights, bool withData, float[] result, Work work)
    {
        double[] calibration = SumOverStrips(result, work, AddStrip);

        // These terms tie no node to another, so each rank adds them whole, after the ranks' parts are summed.
        Span<float> nodes = result.AsSpan(layout.Nodes.Range);
        float diagonal = (float)(weights.Lambda * problem.ReferenceWeight + weights.Damping);
        TensorPrimitives.MultiplyAddEstimate(x.AsSpan(layout.Nodes.Range), diagonal, nodes, nodes);
        _prior.AddProduct(x.AsSpan(layout.Calibration.Range), weights.Redundancy, calibration);
        StoreCalibration(calibration, result);

        void AddStrip(int strip, double[] calibrationSums)
        {
            if (withData)
                data.AddProduct(strip, x, result, calibrationSums);
            roughness.AddProduct(strip, x, (float)weights.Lambda, result);
        }
    }

    // Leaves the nodes' sums in the result, and returns the calibration's.
    private double[] SumOverStrips(float[] result, Work work, Action<int, double[]> addStrip) =>
        strips.Accumulate(result, problem.Node.Width, work, addStrip);

    // A parameter that is held gets zero, so that no step moves it.
    private void StoreCalibration(double[] calibration, float[] result)
    {
        for (int place = 0; place < calibration.Length; place++)
        {
            result[layout.Calibration[place]] =
                problem.CalibrationDeviations[place] > 0 ? (float)calibration[place] : 0;
        }
    }
}

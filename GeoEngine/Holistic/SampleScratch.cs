using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>One thread's forward model, and what it makes of a sample's local parameters.</summary>
internal sealed class SampleScratch(HolisticProblem problem, IForwardModel forward)
{
    private readonly LayeredEarth _earth = new(new double[problem.Layers], [.. problem.Thicknesses]);
    private readonly Response _response = new(forward.DataCount);
    private readonly Derivatives _wanted = new(true, problem.SolveThicknesses, [GeometryElement.TxHeight]);
    private readonly SampleHeight _height = new(forward);
    private readonly double[] _calibrated = new double[forward.DataCount],
        _noise = new double[forward.DataCount];

    /// <summary>Makes these the ln conductivities and ln thicknesses that the other methods use.</summary>
    public void SetEarth(ReadOnlySpan<float> logs)
    {
        for (int p = 0; p < problem.Parameters; p++)
            Parameter(p) = Math.Exp(logs[p]);
    }

    public double HeightCorrection(HolisticSample sample, ReadOnlySpan<float> calibration, double variance) =>
        _height.Correction(_earth, Calibrate(sample, calibration), _calibrated, _noise, variance);

    public HeightEvidence Evidence(HolisticSample sample, ReadOnlySpan<float> calibration) =>
        _height.Evidence(_earth, Calibrate(sample, calibration), _calibrated, _noise);

    /// <summary>False if the height error takes the sample into the ground.</summary>
    /// <param name="rows">Empty, or to be filled with a row of derivatives for each datum and then each datum's by height.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Predict(HolisticSample sample, double heightError, Span<double> predicted, Span<float> rows)
    {
        if (sample.Fact is { } fact)
        {
            predicted[0] = fact.Of(_earth);
            for (int p = 0; !rows.IsEmpty && p < problem.Parameters; p++)
            {
                double value = Parameter(p);
                Parameter(p) *= Math.Exp(1e-6);
                rows[p] = (float)((fact.Of(_earth) - predicted[0]) / 1e-6);
                Parameter(p) = value;
            }
            return true;
        }
        SoundingGeometry geometry = sample.Geometry;
        geometry[GeometryElement.TxHeight] += heightError;
        if (forward.FaultOf(geometry) is not null)
            return false;
        forward.Predict(_earth, geometry, rows.IsEmpty ? Derivatives.None : _wanted, _response);
        _response.Secondary.CopyTo(predicted);
        for (int p = 0, width = problem.Width, parameters = problem.Parameters; !rows.IsEmpty && p <= parameters; p++)
        {
            ReadOnlySpan<double> derivatives = _response.SecondaryDerivative(p);
            for (int d = 0; d < derivatives.Length; d++)
                rows[p < parameters ? d * width + p : derivatives.Length * width + d] = (float)derivatives[d];
        }
        return true;
    }

    private SoundingGeometry Calibrate(HolisticSample sample, ReadOnlySpan<float> calibration)
    {
        for (int d = 0; d < _calibrated.Length; d++)
            (_calibrated[d], _noise[d]) = (sample.Observed[d], sample.Noise[d]);
        problem.Calibration.Undo(calibration, sample.Place, _calibrated);
        SoundingGeometry geometry = sample.Geometry;
        geometry[GeometryElement.TxHeight] += calibration[Calibration.Height];
        return geometry;
    }

    private ref double Parameter(int p) =>
        ref p < _earth.Count ? ref _earth.Conductivities[p] : ref _earth.Thicknesses[p - _earth.Count];
}

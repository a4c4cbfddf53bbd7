using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// The shape of a sample, and where each part of its linearisation lies in its one array. All samples of one shape
/// share an instance.
/// </summary>
internal sealed class SampleLayout
{
    /// <param name="isSounding">False for a fact from a bore.</param>
    public SampleLayout(HolisticProblem problem, int data, bool isSounding)
    {
        Calibration = problem.Calibration;
        Data = data;
        IsSounding = isSounding;
        Pairs = isSounding ? problem.Calibration.Pairs : 0;
        Parameters = problem.Node.Count;
        Width = problem.Node.Width;

        ParameterLayout layout = new();
        ByEarth = layout.Add(data * Width);
        ByHeight = layout.Add(data);
        Residuals = layout.Add(data);
        Weights = layout.Add(data);
        Predicted = layout.Add(data);
        Count = layout.Count;
    }

    public Calibration Calibration { get; }

    /// <summary>The number of data.</summary>
    public int Data { get; }

    public bool IsSounding { get; }

    /// <summary>The coil pairs whose gain, phase and bias act on it; zero for a bore, and in the time domain.</summary>
    public int Pairs { get; }

    /// <summary>The <see cref="NodeLayout.Count"/> of the earth below it.</summary>
    public int Parameters { get; }

    /// <summary>The <see cref="NodeLayout.Width"/> of that earth.</summary>
    public int Width { get; }

    /// <summary>For each datum, a row of its weighted derivatives by the earth's parameters.</summary>
    public ParameterBlock ByEarth { get; }

    /// <summary>Each datum's weighted derivative by the height.</summary>
    public ParameterBlock ByHeight { get; }

    /// <summary>The residuals, in units of the noise.</summary>
    public ParameterBlock Residuals { get; }

    /// <summary>What takes a change in each predicted datum to one in units of the noise.</summary>
    public ParameterBlock Weights { get; }

    /// <summary>The predicted data with the calibration errors in them, not weighted.</summary>
    public ParameterBlock Predicted { get; }

    /// <summary>The length of the array.</summary>
    public int Count { get; }
}

namespace GisAem.GeoEngine.Holistic;

/// <summary>Where a holistic inversion has got to: enough to go on from, on other ranks or after a kill.</summary>
/// <param name="Nodes">A <see cref="NodeLayout"/> for each node of the whole mesh.</param>
/// <param name="Calibration">In the order of the problem's calibration.</param>
internal sealed record HolisticState(float[] Nodes, float[] Calibration)
{
    /// <summary>How many iterations have run.</summary>
    public int Iteration { get; init; }

    /// <summary>How many of those were spent before it started again, with more of the calibration held.</summary>
    public int FirstIteration { get; init; }

    /// <summary>What the next iteration is for.</summary>
    public SchedulePlace Next { get; init; } = SchedulePlace.Cooling;

    public bool Done { get; init; }

    /// <summary>The weight of the regularisation; zero until the first iteration has chosen it.</summary>
    public double Lambda { get; init; }

    /// <summary>Φd of the whole survey.</summary>
    public double Misfit { get; init; } = double.MaxValue;

    /// <summary>Marquardt's damping, as a share of the data's mean curvature.</summary>
    public double Damping { get; init; }

    /// <summary>See <see cref="SampleHeight"/>; zero holds the measured heights.</summary>
    public double HeightVariance { get; init; }

    /// <summary>See <see cref="DataTerm.MeasureRedundancy"/>.</summary>
    public double Redundancy { get; init; } = 1;

    /// <summary>The calibration's common parameters that the data cannot tell, and that do not move.</summary>
    public int[] Held { get; init; } = [];

    /// <summary>
    /// Whether λ has been raised because the data were overfitted. The calibration is then held, or it would be spent
    /// on smoothness.
    /// </summary>
    public bool Smoothing { get; init; }
}

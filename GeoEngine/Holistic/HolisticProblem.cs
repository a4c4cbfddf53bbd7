using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>All that the ranks of a holistic inversion have in common.</summary>
/// <param name="Thicknesses">Fixed, or the reference for solved ones.</param>
/// <param name="CalibrationDeviations">The prior of each calibration parameter; zero holds it at its reference.</param>
internal sealed record HolisticProblem(
    SplineMesh Mesh,
    double[] Thicknesses,
    bool SolveThicknesses,
    Calibration Calibration,
    float[] CalibrationDeviations
)
{
    /// <summary>Weights of the second differences between nodes, and between layers.</summary>
    public double Lateral { get; init; } = 1;

    public double Vertical { get; init; } = 1;

    /// <summary>Of the reference model, on the same scale.</summary>
    public double ReferenceWeight { get; init; } = 0.01;

    /// <summary>Layers are tied to those at the same elevation in the next nodes, not at the same depth.</summary>
    public bool ByElevation { get; init; }

    /// <summary>Soundings are close enough for an altimeter's scatter, and errors that they share, to be told from ground that the mesh cannot follow.</summary>
    public bool DenselySampled { get; init; }

    /// <summary>Ppm: the typical second difference of a bias from knot to knot.</summary>
    public double BiasRoughness { get; init; } = 20;

    public double TargetMisfit { get; init; } = 1;

    public int MostIterations { get; init; } = 40;

    public int Layers => Thicknesses.Length + 1;

    /// <summary>At each node: ln conductivities, then ln thicknesses if they are solved.</summary>
    public int Parameters => SolveThicknesses ? 2 * Layers - 1 : Layers;

    /// <summary>The room that a node's parameters take in a vector.</summary>
    public int Width => (Parameters + 7) / 8 * 8;

    /// <summary>The rows of the mesh at which the ranks' shares start, and then the number of rows.</summary>
    public int[] Divide(IEnumerable<double> northings, int ranks) =>
        MeshShare.Divide(Mesh, northings.Select(Mesh.RowOf), ranks);

    /// <summary>Null outside the mesh.</summary>
    public LayeredEarth? EarthAt(float[] nodes, double easting, double northing) =>
        Mesh.Evaluate(nodes, Width, Parameters, easting, northing) is { } logs
            ? new(
                [.. logs[..Layers].Select(Math.Exp)],
                SolveThicknesses ? [.. logs[Layers..].Select(Math.Exp)] : Thicknesses
            )
            : null;
}

/// <summary>A sounding, or one fact from a bore.</summary>
/// <param name="Observed">A sounding's data; or one mean ln conductivity; or one depth.</param>
internal sealed record HolisticSample(double Easting, double Northing, float[] Observed, float[] Noise)
{
    public double Elevation { get; init; } = double.NaN;

    public SoundingGeometry Geometry { get; init; }

    public CalibrationPlace Place { get; init; }

    public BoreFact? Fact { get; init; }
}

/// <summary>The mean ln conductivity between two depths; or, with an <paramref name="Interface"/> from 1, the depth to the bottom of that layer.</summary>
internal sealed record BoreFact(double Top, double Bottom, int Interface = 0)
{
    internal double Of(LayeredEarth earth)
    {
        double[] tops = earth.Tops();
        return Interface > 0
            ? tops[Interface]
            : earth
                .Conductivities.Select(
                    (sigma, j) =>
                        Math.Log(sigma)
                        * Math.Max(
                            0,
                            Math.Min(Bottom, j + 1 < tops.Length ? tops[j + 1] : Bottom) - Math.Max(Top, tops[j])
                        )
                )
                .Sum() / (Bottom - Top);
    }
}

/// <summary>Where an inversion has got to: enough to go on from.</summary>
/// <param name="Nodes">For the whole mesh.</param>
/// <param name="Settled">How many iterations have run since λ stopped falling.</param>
internal sealed record HolisticState(
    float[] Nodes,
    float[] Calibration,
    double Lambda = 0,
    int Iteration = 0,
    int Settled = 0,
    bool Done = false
)
{
    public double Misfit { get; init; } = double.MaxValue;

    /// <summary>Marquardt's, as a share of the data's mean curvature.</summary>
    public double Damping { get; init; }

    /// <summary>See <see cref="SampleHeight"/>; zero holds the measured heights.</summary>
    public double HeightVariance { get; init; }

    /// <summary>See <see cref="NormalEquations.MeasureRedundancy"/>.</summary>
    public double Redundancy { get; init; } = 1;

    /// <summary>λ has been raised because the data were overfitted. The calibration is then held, or it would be spent on smoothness.</summary>
    public bool Smoothing { get; init; }
}

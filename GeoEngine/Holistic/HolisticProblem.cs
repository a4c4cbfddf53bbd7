using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;

namespace GisAem.GeoEngine.Holistic;

/// <summary>All that the ranks of a holistic inversion have in common.</summary>
/// <remarks>
/// It is sent to other ranks, so whatever is not computed must be a parameter or a settable property.
/// </remarks>
/// <param name="Thicknesses">Metres: fixed, or the reference for solved ones.</param>
/// <param name="CalibrationDeviations">The prior of each calibration parameter; zero holds it at its reference.</param>
internal sealed record HolisticProblem(
    SplineMesh Mesh,
    double[] Thicknesses,
    bool SolveThicknesses,
    Calibration Calibration,
    float[] CalibrationDeviations
)
{
    /// <summary>The weight of the second differences between nodes, where that of those between layers is 1.</summary>
    public double Lateral { get; init; } = HolisticSetup.LateralSmoothness;

    /// <summary>The weight of the reference model, on the same scale.</summary>
    public double ReferenceWeight { get; init; } = HolisticSetup.ReferenceWeight;

    /// <summary>
    /// Whether layers are tied to those at the same elevation in the next nodes, rather than the same depth.
    /// </summary>
    public bool ByElevation { get; init; }

    /// <summary>
    /// Whether soundings are close enough for an altimeter's scatter, and errors that they share, to be told from
    /// ground that the mesh cannot follow.
    /// </summary>
    public bool DenselySampled { get; init; }

    /// <summary>Ppm: the typical second difference of a bias from knot to knot.</summary>
    public double BiasRoughness { get; init; } = HolisticSetup.BiasRoughness;

    /// <summary>The Φd at which the data count as fitted.</summary>
    public double TargetMisfit { get; init; } = InversionDefaults.TargetMisfit;

    public int MostIterations { get; init; } = HolisticSetup.MostIterations;

    public int Layers => Thicknesses.Length + 1;

    /// <summary>The parameters at each node.</summary>
    public NodeLayout Node { get; } = new(Thicknesses.Length + 1, SolveThicknesses);

    /// <summary>The rows of the mesh at which the ranks' shares start, and then the number of rows.</summary>
    /// <param name="northings">Of the samples.</param>
    public int[] FirstRowsOfRanks(IEnumerable<double> northings, int ranks) =>
        MeshShare.Divide(Mesh, northings.Select(Mesh.RowOf), ranks);

    /// <summary>The model that the whole mesh's values give at a position; null outside the mesh.</summary>
    public LayeredEarth? EarthAt(float[] nodes, double easting, double northing)
    {
        if (Mesh.Evaluate(nodes, Node, easting, northing) is not { } logs)
            return null;

        double[] values = Array.ConvertAll(logs, Math.Exp);
        return new LayeredEarth(
            values[Node.Conductivities.Range],
            SolveThicknesses ? values[Node.Thicknesses.Range] : Thicknesses
        );
    }
}

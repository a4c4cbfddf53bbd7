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
    /// <summary>The weight of second differences from west to east: λx in equation 2, over the cooled λ.</summary>
    public double Eastward { get; init; } = HolisticSetup.LateralSmoothness;

    /// <summary>Likewise from south to north: λy.</summary>
    public double Northward { get; init; } = HolisticSetup.LateralSmoothness;

    /// <summary>Likewise from layer to layer: λz.</summary>
    public double Vertical { get; init; } = 1;

    /// <summary>The mean of the two weights between nodes.</summary>
    public double Lateral => (Eastward + Northward) / 2;

    /// <summary>S/m. A spline stays within the range of its nodes, so these bound the model everywhere.</summary>
    public double LowestConductivity { get; init; } = InversionDefaults.LowestConductivity;

    public double HighestConductivity { get; init; } = InversionDefaults.HighestConductivity;

    /// <summary>
    /// For each of the calibration's common parameters, the redundancy above which the data cannot tell it. Empty if
    /// all are to be solved regardless.
    /// </summary>
    public double[] LargestRedundancies { get; init; } = [];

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

    /// <summary>
    /// The calibration's common parameters that data of a redundancy cannot tell. If those are most of them, it is all:
    /// the few that are left would make up for the errors of the others.
    /// </summary>
    public int[] HeldAt(double redundancy)
    {
        int[] solved =
        [
            .. Enumerable
                .Range(0, LargestRedundancies.Length)
                .Where(common => double.IsFinite(LargestRedundancies[common])),
        ];
        int[] untold = Array.FindAll(solved, common => redundancy > LargestRedundancies[common]);
        return 2 * untold.Length > solved.Length ? solved : untold;
    }

    /// <summary>Whether any common parameter of the coil pairs is solved, with some of them held.</summary>
    public bool CalibratesCoils(int[] held) => Calibration.Pairs > 0 && SolvedTerms(held).Any();

    /// <summary>Whether the height error, a gain or a mean phase is solved, with some parameters held.</summary>
    public bool SolvesSteadyErrors(int[] held) => SolvedTerms(held).Any(term => term != CalibrationTerms.Bias);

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

    // The term of each common parameter that is solved.
    private IEnumerable<CalibrationTerms> SolvedTerms(int[] held)
    {
        foreach (var (common, group) in Calibration.CommonGroups().Index())
        {
            if (!held.Contains(common) && CalibrationDeviations[group[0]] > 0)
                yield return Calibration.TermAt(group[0]);
        }
    }
}

namespace GisAem.GeoEngine.Holistic;

/// <summary>How strongly the terms other than the data's misfit weigh in one iteration.</summary>
/// <param name="Lambda">Multiplies the roughness of the mesh, and its departure from the reference.</param>
/// <param name="Redundancy">Multiplies the priors of the calibration.</param>
/// <param name="Damping">
/// Marquardt's addition to the diagonal of the nodes. It shapes the step, and is no part of the objective.
/// </param>
internal readonly record struct TermWeights(double Lambda, double Redundancy, double Damping = 0)
{
    /// <summary>See <see cref="HolisticState.Held"/>.</summary>
    public int[] Held { get; init; } = [];
}

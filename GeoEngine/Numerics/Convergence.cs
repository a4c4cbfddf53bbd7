namespace GisAem.GeoEngine.Numerics;

/// <summary>How an iterative solve ended.</summary>
/// <param name="Converged">False if it ran out of iterations, or if its arithmetic broke down.</param>
/// <param name="Iterations">The number of steps taken.</param>
/// <param name="Residual">
/// The residual's size √(rᵀM⁻¹r) when last measured, as a share of its first size. Not finite after a breakdown.
/// </param>
internal readonly record struct Convergence(bool Converged, int Iterations, double Residual);

namespace GisAem.GeoEngine.Holistic;

/// <summary>What one sounding's residuals say of the altimeter. The default says nothing.</summary>
/// <param name="Rise">Metres: the change of height that fits best.</param>
/// <param name="Curvature">
/// The squared derivative by height, in units of the noise; zero where nothing is known.
/// </param>
/// <param name="Unexplained">The mean square residual that no height removes.</param>
internal readonly record struct HeightEvidence(float Rise, float Curvature, float Unexplained);

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// Layered earth and geometry in, data and Jacobian out. An instance holds scratch memory: use one a thread.
/// </summary>
public interface IForwardModel
{
    /// <summary>The number of data in all its channels together.</summary>
    int DataCount { get; }

    /// <summary>Why this geometry cannot be modelled, or null if it can.</summary>
    string? FaultOf(in SoundingGeometry geometry);

    /// <summary>
    /// Fills the response with the data and the wanted derivatives. Throws <see cref="InputException"/> for a geometry
    /// that has a fault.
    /// </summary>
    void Predict(LayeredEarth earth, in SoundingGeometry geometry, Derivatives wanted, Response response);
}

namespace GisAem.GeoEngine.Electromagnetics.Instruments;

/// <summary>What the forward models share in refusing a geometry.</summary>
internal static class GeometryFaults
{
    public const string TooLow = "too close to the ground for an airborne system";

    /// <summary>Metres or degrees. A value as large as this is no measurement.</summary>
    private const double Absurd = 1e5;

    /// <summary>The fault of an element that is NaN or absurdly large; null if it is neither.</summary>
    public static string? OfElement(in SoundingGeometry geometry, GeometryElement element) =>
        Math.Abs(geometry[element]) < Absurd ? null : Missing(element);

    /// <summary>Throws <see cref="InputException"/> if there is a fault.</summary>
    public static void Refuse(string? fault)
    {
        if (fault is not null)
            throw new InputException($"This geometry cannot be modelled: {fault}.");
    }

    private static string Missing(GeometryElement element) =>
        $"{SoundingGeometry.NameOf(element)} is missing or absurd";
}

namespace GisAem.Storage.Coordinates;

/// <summary>One of EPSG's transformations between the datums of two geographic systems.</summary>
/// <param name="Source">The EPSG code of the system that it starts from.</param>
/// <param name="Target">That of the system that it leads to.</param>
/// <param name="Accuracy">Metres.</param>
internal sealed record DatumShift(int Source, int Target, double Accuracy, AreaOfUse Area, Helmert Helmert, string Name)
{
    /// <summary>The same shift the other way, under the same name.</summary>
    public DatumShift Reversed() => this with { Source = Target, Target = Source, Helmert = Helmert.Reversed() };
}

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>The coil pairs of a frequency-domain instrument. Each gives an in-phase and a quadrature datum.</summary>
public sealed record FrequencyDomainSystem : EmSystem
{
    public required IReadOnlyList<Coils> Coils { get; init; }

    public override int Count => Coils.Count;

    public override IReadOnlyList<Component> Components => [Component.Ip, Component.Q];

    public override IEnumerable<double> Abscissae => Coils.Select(coils => coils.Frequency);

    public override void Validate()
    {
        Require(
            Count >= 1 && Count <= Limits.WindowsPerSystem,
            $"it needs 1 to {Limits.WindowsPerSystem} coil pairs, not {Count}"
        );
        Require(
            Coils.All(coils => coils.Frequency is >= 1 and <= 1e7),
            "frequencies must lie between 1 and 10,000,000 Hz"
        );
        Require(
            Coils.All(coils => coils.Separation is >= 0.1 and <= 1000),
            "separations must lie between 0.1 and 1,000 m"
        );
        base.Validate();
    }
}

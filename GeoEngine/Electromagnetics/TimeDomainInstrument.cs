using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>One or more moments flown together. All use the same nodes, so a second moment costs no second pass through the layers.</summary>
internal sealed class TimeDomainInstrument : Instrument
{
    private readonly double[] _primaryFactors;
    private readonly double[][] _primaryShares;
    private readonly WindowTransform _transform;

    public TimeDomainInstrument(IReadOnlyList<TimeDomainSystem> systems, Accuracy accuracy = Accuracy.Fast)
        : base(accuracy)
    {
        foreach (TimeDomainSystem system in systems)
            system.Validate();
        Systems = systems;
        IPoleResponse[] responses =
        [
            .. systems.Select(system =>
                system.DigitisingFrequency is { } rate
                    ? (IPoleResponse)new SampledPoleResponse(system, rate)
                    : new ContinuousPoleResponse(system)
            ),
        ];
        _transform = WindowTransform.ByContour(systems, responses);
        if (accuracy == Accuracy.Fast)
            _transform = TransformFit.Shorten(_transform, systems.Min(system => system.BaseFrequency));

        // Peak-to-peak ppm report twice the primary, though the data hold it only once.
        _primaryFactors =
        [
            .. systems.Zip(responses, (system, response) =>
                (system.Output == FieldOutput.B ? 1 : response.PeakSlope)
                * (system.Normalisation == Normalisation.PpmPeakToPeak ? 2 : 1)
            ),
        ];
        _primaryShares =
        [
            .. responses.Select(
                (response, s) =>
                    response
                        .Windows(1e-9)
                        .Select(current =>
                            _primaryFactors[s] == 0
                                ? 0
                                : Math.Round(SecondarySign(systems[s]) * current.Real / _primaryFactors[s], 5)
                        )
                        .ToArray()
            ),
        ];
    }

    public IReadOnlyList<TimeDomainSystem> Systems { get; }

    public override bool MeasuresOnTime => _primaryShares.All(shares => shares.All(share => Math.Abs(share) > 0.4));

    internal int NodeCount => _transform.Nodes.Length;

    public override double Primary(Channel channel, in SoundingGeometry geometry) =>
        PrimaryScale(channel) * new CoilPair(geometry, channel.Component).Primary();

    public override ReadOnlySpan<double> PrimaryShares(int system) => _primaryShares[system];

    internal override IForwardModel CreateModel(IReadOnlyList<Channel> channels, int lanes) =>
        new TimeDomainModel(this, channels, Kernel(_transform.Nodes, lanes));

    internal double PrimaryScale(Channel channel) => UnitScale(channel) * _primaryFactors[channel.System];

    /// <summary>Takes the spectrum of a unit moment to a channel's windows, in the system's units.</summary>
    internal SmallMatrix WindowWeights(Channel channel)
    {
        int first = Systems.Take(channel.System).Sum(system => system.Windows.Count);
        double scale = UnitScale(channel) * SecondarySign(Systems[channel.System]);
        SmallMatrix weights = new(_transform.Weights.Rows, Systems[channel.System].Windows.Count);
        for (int row = 0; row < weights.Rows; row++)
        {
            for (int w = 0; w < weights.Columns; w++)
                weights[row, w] = scale * _transform.Weights[row, first + w];
        }
        return weights;
    }

    // By GA-AEM's convention B is minus the field of the tabulated current, which is −1 during TEMPEST's windows.
    private static double SecondarySign(TimeDomainSystem system) => system.Output == FieldOutput.B ? -1 : 1;

    private double UnitScale(Channel channel)
    {
        TimeDomainSystem system = Systems[channel.System];
        if (system.Normalisation == Normalisation.None)
            return LayeredEarth.Mu0 * system.Moment * system.Scaling[(int)channel.Component];
        double reference =
            _primaryFactors[channel.System] * new CoilPair(system.ReferenceGeometry, channel.Component).Primary();
        return reference == 0 ? 0 : 1e6 / reference;
    }
}

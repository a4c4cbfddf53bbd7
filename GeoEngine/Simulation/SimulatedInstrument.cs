using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// Some systems as a simulation flies them: which channels they record, where they hang, and how noisy they are.
/// </summary>
internal sealed class SimulatedInstrument
{
    // Metres, for a system that does not say: a fixed-wing aircraft with its bird, and what a helicopter carries.
    private const double FixedWingHeight = 120;
    private const double BirdDx = -108;
    private const double BirdDz = -52;
    private const double HelicopterHeight = 35;

    // See FlightPlan.HeightSway. It is for coil pairs, whose gain is told by how their response falls with height.
    private const double CoilHeightSway = 0.15;

    // For a system that states no noise floor. Coil pairs get this many ppm.
    private const double CoilFloor = 3;

    // In the time domain, the last window gets this share of its response over ground of so many S/m.
    private const double LastWindowFloor = 0.1;
    private const double TypicalConductivity = 0.03;

    private readonly Instrument _instrument;
    private readonly SoundingGeometry _nominal;

    /// <param name="geometry">Values that take the place of the usual ones, and of the first system's own.</param>
    public SimulatedInstrument(IReadOnlyList<EmSystem> systems, IReadOnlyDictionary<GeometryElement, double> geometry)
    {
        _instrument = Instrument.Of(systems);
        _nominal = SoundingGeometry.From([.. UsualGeometry(), .. systems[0].NominalGeometry, .. geometry]);
        Channels = [.. systems.SelectMany(RecordedChannels)];
        Systems = [.. systems.Select(WithNoiseFloors)];
    }

    /// <summary>Each has a noise floor for every channel that it records.</summary>
    public IReadOnlyList<EmSystem> Systems { get; }

    /// <summary>The channels, in the order of a sounding's data.</summary>
    public Channel[] Channels { get; }

    /// <summary>Those whose primary field is delivered too.</summary>
    public Channel[] ChannelsWithPrimary => HasTowedBird ? Channels : [];

    public bool HasTowedBird => _instrument.MeasuresOnTime;

    /// <summary>
    /// A plan with this instrument's geometry and noise floors. One with no noise gets no floors either.
    /// </summary>
    public FlightPlan Complete(FlightPlan plan)
    {
        IEnumerable<double> floors = Channels.SelectMany(channel =>
            Systems[channel.System].NoiseFloors[channel.Component]
        );
        return plan with
        {
            Nominal = _nominal,
            TowedBird = HasTowedBird,
            HeightSway = Systems[0] is FrequencyDomainSystem ? CoilHeightSway : 0,
            NoiseFloors = [.. floors.Select(floor => plan.NoisePercent > 0 ? floor : 0)],
        };
    }

    /// <summary>A forward model of all the channels, for one thread.</summary>
    public IForwardModel CreateModel() => _instrument.CreateModel(Channels);

    /// <summary>The primary field in each of <see cref="ChannelsWithPrimary"/>.</summary>
    public double[] Primary(SoundingGeometry geometry) =>
        Array.ConvertAll(ChannelsWithPrimary, channel => _instrument.Primary(channel, geometry));

    private Dictionary<GeometryElement, double> UsualGeometry()
    {
        if (!HasTowedBird)
            return new Dictionary<GeometryElement, double> { [GeometryElement.TxHeight] = HelicopterHeight };

        return new Dictionary<GeometryElement, double>
        {
            [GeometryElement.TxHeight] = FixedWingHeight,
            [GeometryElement.Dx] = BirdDx,
            [GeometryElement.Dz] = BirdDz,
        };
    }

    // Over layered ground, Y sees next to nothing, and so does X unless the receiver is far behind.
    private IEnumerable<Channel> RecordedChannels(EmSystem system, int index) =>
        system
            .Components.Where(component => component != Component.Y && (component != Component.X || HasTowedBird))
            .Select(component => new Channel(index, component));

    private EmSystem WithNoiseFloors(EmSystem system, int index)
    {
        Dictionary<Component, double[]> floors = [];
        foreach (Channel channel in RecordedChannels(system, index))
        {
            double[] usual = system is TimeDomainSystem moment
                ? WhiteNoise(moment, channel)
                : [.. Enumerable.Repeat(CoilFloor, system.Count)];
            floors[channel.Component] = system.NoiseFloors.GetValueOrDefault(channel.Component) ?? usual;
        }
        return system with { NoiseFloors = floors };
    }

    // White noise falls with the root of a window's width.
    private double[] WhiteNoise(TimeDomainSystem system, Channel channel)
    {
        Response response = new(system.Windows.Count);
        _instrument
            .CreateModel([channel])
            .Predict(LayeredEarth.HalfSpace(TypicalConductivity), _nominal, Derivatives.None, response);

        double lastFloor = LastWindowFloor * Math.Abs(response.Secondary[^1]);
        return [.. system.Windows.Select(window => lastFloor * Math.Sqrt(system.Windows[^1].Width / window.Width))];
    }
}

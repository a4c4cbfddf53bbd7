using System.Globalization;
using GisAem.FileFormats.Gdf2;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Inversion;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;
using static GisAem.Processing.Schema.ColumnNames;

namespace GisAem.Processing.Tools.Simulation;

/// <summary>Completes a flight plan for a system, flies it, and writes the survey and its truth.</summary>
internal sealed class SimulatedSurvey
{
    public static readonly Option<bool> CalibrationErrors = Option.Flag(
        "calibration-errors",
        "Give a frequency-domain survey errors of gain and phase, and drifting biases. The true ones go to the same name with _calibration."
    ) with
    {
        Advanced = true,
    };

    private const int Chunk = 4096,
        LinesPerFlight = 8;
    private const double SecondsPerSounding = 0.2;
    private readonly ToolContext _context;
    private readonly SurveyLayout _layout;
    private readonly Instrument _instrument;
    private readonly SimulatedCalibration? _errors;
    private readonly Channel[] _channels;
    private readonly FlightPlan _plan;
    private readonly CoordinateSystem _crs;
    private readonly Site _site;

    public SimulatedSurvey(ToolContext context, SurveyLayout layout, Site site, FlightPlan plan)
    {
        (_context, _site, _crs) = (context, site, CoordinateSystem.FromEpsg(site.Epsg)!);
        _instrument = Instrument.Of(layout.Systems);
        bool towed = _instrument.MeasuresOnTime;
        _channels =
        [
            .. layout.Channels.Where(channel =>
                channel.Component >= Component.Z || (towed && channel.Component == Component.X)
            ),
        ];
        Dictionary<GeometryElement, double> usual = towed
            ? new()
            {
                [GeometryElement.TxHeight] = 120,
                [GeometryElement.Dx] = -108,
                [GeometryElement.Dz] = -52,
            }
            : new() { [GeometryElement.TxHeight] = 35 };
        SoundingGeometry nominal = SoundingGeometry.From(
            usual.Concat(layout.Systems[0].NominalGeometry).Concat(context.Get(SurveyLayout.GeometryOption))
        );
        _layout = new([
            .. layout.Systems.Select(
                (system, s) =>
                    system with
                    {
                        NoiseFloors = _channels
                            .Where(channel => channel.System == s)
                            .ToDictionary(channel => channel.Component, channel => Floor(system, channel, nominal)),
                    }
            ),
        ]);
        _plan = plan with
        {
            Nominal = nominal,
            TowedBird = towed,
            HeightSway = layout.Coils is null ? 0 : 0.15,
            NoiseFloors =
            [
                .. _channels
                    .SelectMany(channel => _layout.Systems[channel.System].NoiseFloors[channel.Component])
                    .Select(floor => plan.NoisePercent > 0 ? floor : 0),
            ],
        };
        if (context.Get(CalibrationErrors))
        {
            _errors = new(
                layout.Coils?.Count
                    ?? throw new InputException(
                        "--calibration-errors is for a frequency-domain --system, such as resolve."
                    ),
                (plan.Soundings - 1) / SoundingsPerFlight + 1,
                plan.Seed
            );
        }
    }

    private static IEnumerable<Column> Location =>
        [Text(Line), Real(Fiducial), Text(Flight), Text(Date), Real(Elevation, "m")];

    private int SoundingsPerFlight => LinesPerFlight * _plan.SoundingsPerLine;

    private IEnumerable<Channel> WithPrimary => _channels.Where(_ => _plan.TowedBird);

    public void Write(string output, string? delivery)
    {
        int layers = _plan.Geology(0, 0).Earth.Count;
        ILayerWriter truth = _context.Outputs.Create(
            new(output + "_truth", LayerShape.Points)
            {
                Kind = ModelLayer.Kind,
                Crs = _crs,
                Columns =
                [
                    .. Location,
                    Real("basement_depth", "m"),
                    .. ModelLayer.EarthColumns(layers),
                    .. SoundingGeometry.Elements.Select(element => SurveyLayout.GeometryColumn(element)),
                ],
                Style = LayerStyles.ByValue(
                    Real("basement_depth", "m"),
                    Enumerable.Range(0, 400).Select(i => _plan.Geology(i % 20 * 180, i / 20 * 180).BasementDepth),
                    Ramp.Depth
                ),
            }
        );
        using TextWriter? file = delivery is null ? null : _context.Outputs.CreateText(delivery);
        Action<Point, Value[]> record = file is null ? LayerSink(output) : DeliverySink(file, delivery!);

        Work work = _context.Begin("Simulating");
        for (int first = 0; first < _plan.Soundings; first += Chunk)
        {
            var flown = new SimulatedSounding[Math.Min(Chunk, _plan.Soundings - first)];
            work.Part((double)first / _plan.Soundings, (double)(first + flown.Length) / _plan.Soundings)
                .For(
                    flown.Length,
                    () => new SurveySimulator(_plan, _instrument.CreateModel(_channels)),
                    (i, simulator) => flown[i] = simulator.Fly(first + i)
                );
            foreach (
                var (i, s) in flown.Index().Where(sounding => !_site.Closed(sounding.Item.East, sounding.Item.North))
            )
            {
                Point point = new(Math.Round(_site.West + s.East, 2), Math.Round(_site.South + s.North, 2));
                int flight = s.Line / LinesPerFlight;
                Value[] location =
                [
                    $"{10010 + 10 * s.Line}",
                    FiducialOf(first + i),
                    $"{1 + flight}",
                    DateOf(SimulatedCalibration.DayOf(flight)),
                    Math.Round(s.Truth.Elevation, 2),
                ];
                _errors?.Layout.Apply(
                    _errors.Parameters,
                    SimulatedCalibration.Place(
                        flight,
                        (FiducialOf(first + i) - TimeOf(flight, 0))
                            / Math.Max(1e-9, TimeOf(flight, 1) - TimeOf(flight, 0))
                    ),
                    s.Secondary
                );
                truth.Add(
                    point,
                    [
                        .. location,
                        s.Truth.BasementDepth,
                        .. Values([.. s.Truth.Earth.Conductivities, .. s.Truth.Earth.Thicknesses, .. Each(s.Actual)]),
                    ]
                );
                record(
                    point,
                    [
                        .. location,
                        .. Values([
                            .. Each(s.Measured),
                            .. s.Secondary,
                            .. WithPrimary.Select(channel => _instrument.Primary(channel, s.Actual)),
                        ]),
                    ]
                );
            }
        }
        if (_errors is not null)
        {
            CalibrationPlan.Write(
                _context,
                new(output + "_calibration", LayerShape.Table) { Kind = CalibrationPlan.Kind },
                _errors.Layout,
                _errors.Parameters,
                [.. _layout.Coils!.Abscissae],
                DateOf,
                knot =>
                    Math.DivRem(knot, SimulatedCalibration.Knots) is var (flight, place)
                        ? ($"{1 + flight}", TimeOf(flight, place / (SimulatedCalibration.Knots - 1.0)))
                        : default
            );
        }
        (_context.Summary["soundings"], _context.Summary["crs"]) = (truth.Count, $"EPSG:{_crs.Epsg}");
    }

    public void Drill(string folder, int count) => new SimulatedBores(_context, _plan, _site).Write(folder, count);

    private static string DateOf(int day) =>
        new DateOnly(2024, 3, 4).AddDays(day).ToString("O", CultureInfo.InvariantCulture);

    private double FiducialOf(int index) =>
        Math.Round(1000 + index * SecondsPerSounding + 60 * (index / _plan.SoundingsPerLine), 1);

    private double TimeOf(int flight, double progress) =>
        double.Lerp(
            FiducialOf(flight * SoundingsPerFlight),
            FiducialOf(Math.Min(_plan.Soundings, (flight + 1) * SoundingsPerFlight) - 1),
            progress
        );

    private static IEnumerable<double> Each(SoundingGeometry geometry) =>
        SoundingGeometry.Elements.Select(element => geometry[element]);

    private static IEnumerable<Value> Values(double[] numbers) => numbers.Select(number => (Value)number);

    /// <summary>The system's own floor; or else 3 ppm, or white noise that equals the last window over 30 mS/m ground divided by ten.</summary>
    private double[] Floor(EmSystem any, Channel channel, SoundingGeometry nominal)
    {
        if (any is not TimeDomainSystem system)
            return any.NoiseFloors.GetValueOrDefault(channel.Component) ?? [.. Enumerable.Repeat(3.0, any.Count)];
        Response response = new(system.Windows.Count);
        _instrument.CreateModel([channel]).Predict(LayeredEarth.HalfSpace(0.03), nominal, Derivatives.None, response);
        return system.NoiseFloors.GetValueOrDefault(channel.Component)
            ??
            [
                .. system.Windows.Select(window =>
                    0.1 * Math.Abs(response.Secondary[^1]) * Math.Sqrt(system.Windows[^1].Width / window.Width)
                ),
            ];
    }

    private Action<Point, Value[]> LayerSink(string output)
    {
        ILayerWriter writer = _context.Outputs.Create(
            new(output, LayerShape.Points)
            {
                Kind = SurveyLayout.Kind,
                Crs = _crs,
                Columns =
                [
                    .. Location,
                    .. SoundingGeometry.Elements.Select(element => SurveyLayout.GeometryColumn(element)),
                    .. _channels.SelectMany(channel => _layout.Columns(_layout.Data(channel), channel)),
                    .. WithPrimary.Select(channel => Real(_layout.Primary(channel), _layout.Unit(channel))),
                ],
                Properties = _layout.Properties,
                Style = LayerStyles.Soundings,
            }
        );
        return (point, values) => writer.Add(point, values);
    }

    /// <summary>A single towed system gets the names and signs of a TEMPEST delivery; any other gets our own.</summary>
    private Action<Point, Value[]> DeliverySink(TextWriter file, string path)
    {
        bool tempest = _plan.TowedBird && _layout.Systems.Count == 1;
        string[] geometry = tempest
            ?
            [
                "Tx_Height",
                "Tx_Roll",
                "-Tx_Pitch",
                "-Tx_Yaw",
                "HSep_GPS",
                "TSep_GPS",
                "VSep_GPS",
                "Rx_Roll",
                "-Rx_Pitch",
                "-Rx_Yaw",
            ]
            : [.. SoundingGeometry.Names];
        string Named(Channel channel, string pattern, string own) =>
            tempest
                ? (channel.Component == Component.Z ? "-" : "")
                    + pattern.Replace("?", channel.Component.ToString(), StringComparison.Ordinal)
                : own;
        Gdf2Column[] fields =
        [
            new("Easting", 'F', 12, 2, Unit: "m"),
            new("Northing", 'F', 12, 2, Unit: "m"),
            new("Line", 'I', 10),
            new("Fiducial", 'F', 12, 1),
            new("Flight", 'I', 7),
            new("Date", 'A', 11),
            new("DTM", 'F', 9, 2, Unit: "m"),
            .. geometry.Select(
                (name, e) => new Gdf2Column(name, 'F', 9, 2, Unit: SurveyLayout.GeometryColumn((GeometryElement)e).Unit)
            ),
            .. _channels.Select(channel => new Gdf2Column(
                Named(channel, "EM?_NonHPRG", _layout.Data(channel)),
                'E',
                14,
                6,
                _layout.Windows(channel),
                _layout.Unit(channel)
            )),
            .. WithPrimary.Select(channel => new Gdf2Column(
                Named(channel, "?_PrimaryField", _layout.Primary(channel)),
                'E',
                14,
                6,
                Unit: _layout.Unit(channel)
            )),
        ];
        bool[] negated = [.. fields.SelectMany(field => Enumerable.Repeat(field.Name.StartsWith('-'), field.Count))];
        Gdf2Writer writer = new(file, [.. fields.Select(field => field with { Name = field.Name.TrimStart('-') })]);
        _context.Outputs.WriteText(Path.ChangeExtension(path, ".dfn"), writer.Definition());
        return (point, values) =>
            writer.Write([
                .. values.Prepend(point.Y).Prepend(point.X).Select((value, c) => negated[c] ? -value.Number : value),
            ]);
    }
}

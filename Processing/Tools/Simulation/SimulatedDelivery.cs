using GisAem.FileFormats.Gdf2;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Simulation;

/// <summary>
/// Writes a simulated survey as a contractor's ASEG-GDF2 file. A single towed system gets the names and signs of a
/// TEMPEST delivery; any other gets our own.
/// </summary>
internal sealed class SimulatedDelivery
{
    private static readonly Gdf2Column[] LocationFields =
    [
        new("Easting", 'F', Width: 12, Decimals: 2, Unit: Units.Metres),
        new("Northing", 'F', Width: 12, Decimals: 2, Unit: Units.Metres),
        new("Line", 'I', Width: 10),
        new("Fiducial", 'F', Width: 12, Decimals: 1),
        new("Flight", 'I', Width: 7),
        new("Date", 'A', Width: 11),
        new("DTM", 'F', Width: 9, Decimals: 2, Unit: Units.Metres),
    ];

    private static readonly Dictionary<GeometryElement, string> TempestNames = new()
    {
        [GeometryElement.TxHeight] = "Tx_Height",
        [GeometryElement.TxRoll] = "Tx_Roll",
        [GeometryElement.TxPitch] = "Tx_Pitch",
        [GeometryElement.TxYaw] = "Tx_Yaw",
        [GeometryElement.Dx] = "HSep_GPS",
        [GeometryElement.Dy] = "TSep_GPS",
        [GeometryElement.Dz] = "VSep_GPS",
        [GeometryElement.RxRoll] = "Rx_Roll",
        [GeometryElement.RxPitch] = "Rx_Pitch",
        [GeometryElement.RxYaw] = "Rx_Yaw",
    };

    private readonly SurveyLayout _layout;
    private readonly bool _isTempest;
    private readonly Gdf2Writer _writer;

    // For each number after the location, whether the file has it with the opposite sign to ours.
    private readonly bool[] _isNegated;

    private SimulatedDelivery(SimulatedInstrument instrument, TextWriter data)
    {
        _layout = new SurveyLayout(instrument.Systems);
        _isTempest = instrument.HasTowedBird && instrument.Systems.Count == 1;
        SignedField[] fields =
        [
            .. SoundingGeometry.Elements.Select(GeometryField),
            .. instrument.Channels.Select(DataField),
            .. instrument.ChannelsWithPrimary.Select(PrimaryField),
        ];
        _isNegated = [.. fields.SelectMany(field => Enumerable.Repeat(field.IsNegated, field.Column.Count))];
        _writer = new Gdf2Writer(data, [.. LocationFields, .. fields.Select(field => field.Column)]);
    }

    /// <summary>Writes the .dfn beside a .dat file, and returns what writes one sounding to that file.</summary>
    /// <param name="data">The open .dat file, which the caller closes.</param>
    public static Action<FlownSounding> Open(
        SimulatedInstrument instrument,
        TextWriter data,
        string path,
        OutputFiles files
    )
    {
        SimulatedDelivery delivery = new(instrument, data);
        files.WriteText(Path.ChangeExtension(path, ".dfn"), delivery._writer.Definition());
        return delivery.Write;
    }

    private void Write(FlownSounding flown)
    {
        SimulatedSounding sounding = flown.Sounding;
        IEnumerable<double> geometry = SoundingGeometry.Elements.Select(element => sounding.Measured[element]);
        double[] numbers = [.. geometry, .. sounding.Secondary, .. flown.Primary];
        IEnumerable<double> signed = numbers.Select((number, index) => _isNegated[index] ? -number : number);

        TimetableEntry time = flown.Time;
        _writer.Write([
            flown.Easting,
            flown.Northing,
            time.Line,
            time.Fiducial,
            time.Flight,
            time.Date,
            flown.Elevation,
            .. signed,
        ]);
    }

    // TEMPEST counts pitch nose up and yaw to the right.
    private SignedField GeometryField(GeometryElement element)
    {
        Column ours = SoundingColumns.Geometry(element);
        Gdf2Column column = new(
            _isTempest ? TempestNames[element] : ours.Name,
            'F',
            Width: 9,
            Decimals: 2,
            Unit: ours.Unit
        );
        bool isPitchOrYaw =
            element
            is GeometryElement.TxPitch
                or GeometryElement.TxYaw
                or GeometryElement.RxPitch
                or GeometryElement.RxYaw;
        return new SignedField(column, IsNegated: _isTempest && isPitchOrYaw);
    }

    private SignedField DataField(Channel channel) =>
        ChannelField(
            channel,
            _isTempest ? $"EM{channel.Component}_NonHPRG" : _layout.Data(channel).Stem,
            _layout.Windows(channel)
        );

    private SignedField PrimaryField(Channel channel) =>
        ChannelField(
            channel,
            _isTempest ? $"{channel.Component}_PrimaryField" : _layout.Primary(channel).Name,
            count: 1
        );

    // TEMPEST counts Z down.
    private SignedField ChannelField(Channel channel, string name, int count)
    {
        Gdf2Column column = new(name, 'E', Width: 14, Decimals: 6, count, _layout.Unit(channel));
        return new SignedField(column, IsNegated: _isTempest && channel.Component == Component.Z);
    }

    private sealed record SignedField(Gdf2Column Column, bool IsNegated);
}

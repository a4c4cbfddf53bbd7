using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Turns a survey's rows into soundings, with their noise and their primary field.</summary>
internal sealed class SoundingMaker(
    SurveyReader reader,
    Instrument instrument,
    PrimarySource primarySource,
    SurveyNoise noise,
    Culling culling
)
{
    // The positions of the separations that the contractor derived, or −1.
    private readonly int _primaryDx = reader.Layer.Info.IndexOf(SoundingColumns.PrimaryDx);
    private readonly int _primaryDz = reader.Layer.Info.IndexOf(SoundingColumns.PrimaryDz);

    public SurveyReader Reader => reader;

    public SurveyNoise Noise => noise;

    /// <summary>The windows that are skipped or discounted in every sounding.</summary>
    public DatumWeighting Weighting { get; set; } = DatumWeighting.None(reader.DataCount);

    /// <summary>The sounding of a row.</summary>
    public Sounding Of(Feature row)
    {
        SoundingGeometry geometry = reader.Geometry(row);
        int count = reader.DataCount;
        Sounding sounding = new(
            geometry,
            Secondary: new double[count],
            Primary: new double[count],
            Noise: new double[count]
        )
        {
            Fault = culling.ReasonFor(row)?.Text,
        };

        int first = 0;
        foreach (Channel channel in reader.Channels)
        {
            double[] data = reader.Data(row, channel);
            data.CopyTo(sounding.Secondary, first);
            noise.Of(row, channel, data).CopyTo(sounding.Noise, first);
            double primary = PrimaryOf(row, channel, geometry);
            ReadOnlySpan<double> shares = instrument.PrimaryShares(channel.System);
            for (int window = 0; window < shares.Length; window++)
                sounding.Primary[first + window] = shares[window] * primary;
            first += data.Length;
        }
        return Weighting.Apply(sounding);
    }

    // A row that lacks its supplied primary field gets it rebuilt.
    private double PrimaryOf(Feature row, Channel channel, SoundingGeometry geometry)
    {
        if (primarySource == PrimarySource.None)
            return 0;
        double supplied = primarySource == PrimarySource.Supplied ? reader.SuppliedPrimary(row, channel) : double.NaN;
        return double.IsNaN(supplied) ? instrument.Primary(channel, ContractorsGeometry(row, geometry)) : supplied;
    }

    private SoundingGeometry ContractorsGeometry(Feature row, SoundingGeometry measured)
    {
        if (_primaryDx < 0 || _primaryDz < 0)
            return measured;
        Value dx = row.Values[_primaryDx];
        Value dz = row.Values[_primaryDz];
        return dx.IsNull || dz.IsNull ? measured : PrimaryField.AsTheContractorAssumed(measured, dx.Number, dz.Number);
    }
}

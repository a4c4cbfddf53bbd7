using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Catches mistakes of sign, unit and height that would otherwise show only after a long run.</summary>
/// <param name="onlyWarn">Whether the user has asked to go on regardless.</param>
internal sealed class SurveyChecks(IMessages messages, SurveyReader reader, Instrument instrument, bool onlyWarn)
{
    public static readonly Option<bool> Skip = Option.Flag(
        "skip-checks",
        "Go on even if the data's sign or size looks wrong."
    ) with
    {
        Advanced = true,
    };

    private const int RowsChecked = 100;

    /// <summary>
    /// Whether a survey's receiver trails far behind, as from a fixed-wing aircraft, by its first rows.
    /// </summary>
    public static bool IsTowed(InputLayer survey)
    {
        int offset = survey.Info.IndexOf(SoundingColumns.Geometry(GeometryElement.Dx));
        if (offset < 0)
            return false;
        return GeometryPlausibility.IsTowed(
            survey.Read([offset]).Take(RowsChecked).Select(row => row.Values[0].Number)
        );
    }

    /// <summary>Checks some rows of a sample. Refuses a wrong sign or unit, and warns of an unlikely height.</summary>
    public void Run(IReadOnlyList<Feature> sample, bool towed)
    {
        int stride = sample.Count / RowsChecked + 1;
        Feature[] rows = [.. sample.Where((_, index) => index % stride == 0)];

        // Over resistive or magnetic ground the in-phase may have any sign and size.
        foreach (Channel channel in reader.Channels.Where(channel => channel.Component != Component.Ip))
        {
            CheckSecondary(channel, rows);
            CheckPrimary(channel, rows);
        }
        CheckHeight(rows, towed);
    }

    private void CheckSecondary(Channel channel, Feature[] rows)
    {
        DataPlausibility plausibility = DataPlausibility.Of(
            instrument.CreateModel([channel]),
            rows.Select(row => (reader.Geometry(row), reader.Data(row, channel)))
        );
        if (DataComplaints.About(plausibility, reader.Layout, channel) is { } complaint)
            Complain(complaint);
    }

    // Y is near zero straight behind the aircraft, so its ratio says nothing.
    private void CheckPrimary(Channel channel, Feature[] rows)
    {
        if (!instrument.MeasuresOnTime || channel.Component == Component.Y)
            return;
        double ratio = Robust.Median(
            rows.Select(row => reader.SuppliedPrimary(row, channel) / instrument.Primary(channel, reader.Geometry(row)))
        );
        if (GeometryPlausibility.IsPrimaryAmiss(ratio))
        {
            Complain(
                $"{reader.Layout.Primary(channel).Name} is {ratio:G2} times the primary field of the stated geometry. "
                    + $"Check its sign (--column primary_{SurveyLayout.Letter(channel)}=-NAME) and the separations, "
                    + "which are negative for a towed receiver."
            );
        }
    }

    private void CheckHeight(Feature[] rows, bool towed)
    {
        double height = Robust.Median(rows.Select(row => reader.Geometry(row)[GeometryElement.TxHeight]));
        if (GeometryPlausibility.IsTooHigh(height, reader.Layout.Systems[0], towed))
        {
            messages.Warn(
                $"The typical height is {height:F0} m, which is high for this system. "
                    + "If the column is in feet, import with --height-unit feet; if it is above sea level, "
                    + "name another with --column tx_height=NAME."
            );
        }
    }

    private void Complain(string complaint)
    {
        if (!onlyWarn)
            throw new InputException($"{complaint} (--skip-checks goes on regardless.)");
        messages.Warn(complaint);
    }
}

using GisAem.FileFormats;
using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>Tells the user how the logs agree with the models, and what makes those figures doubtful.</summary>
internal sealed class ComparisonMessages(ToolContext context, ComparedBore[] bores)
{
    private const int MostNamesShown = 5;

    private readonly ComparedBore[] _compared = Array.FindAll(bores, bore => bore.Status == Status.Ok);

    /// <summary>Gives the warnings and the notes, and sets the summary's figures.</summary>
    /// <param name="hasData">Whether there are measured data to compare.</param>
    public void Tell(bool hasData)
    {
        WarnOfUncompared();
        WarnOfGaps();
        if (hasData)
            WarnOfMissingData();
        context.Summary.Set("compared", _compared.Length);
        foreach (IGrouping<string, ComparedBore> role in _compared.GroupBy(bore => bore.Role))
            NoteMeans(role);
        NoteShallowLogs();
    }

    private void WarnOfUncompared()
    {
        foreach (var (status, count) in bores.Where(bore => bore.Status != Status.Ok).CountBy(bore => bore.Status))
        {
            context.Warn(
                $"{count:N0} of {bores.Length:N0} bores have {status.Text}. They stay, with that as their status."
            );
        }
    }

    private void WarnOfGaps()
    {
        string[] names = [.. _compared.Where(bore => bore.Stored.Log!.HasLongGap()).Select(bore => bore.Id)];
        if (names.Length == 0)
            return;
        context.Warn(
            $"{Spelling.Some(names, MostNamesShown)}: over {InductionLog.LongestHarmlessGap} m at the top "
                + "or in the middle are not logged. That ground is guessed, which inflates DatDat; go by ModMod."
        );
    }

    private void WarnOfMissingData()
    {
        string[] names = [.. _compared.Where(bore => bore.Result.Data.Length == 0).Select(bore => bore.Id)];
        if (names.Length > 0)
        {
            context.Warn(
                $"{Spelling.Some(names, MostNamesShown)}: no DatDat, since no sounding near enough has data and a "
                    + "geometry that can be modelled."
            );
        }
    }

    private void NoteMeans(IGrouping<string, ComparedBore> role)
    {
        double modMod = LogComparison.Summary(role.Select(bore => bore.Result.ModMod)).Mean;
        double datDat = LogComparison.Summary(role.Select(bore => bore.Result.DatDat)).Mean;
        string datDatClause = double.IsNaN(datDat) ? "" : $", mean DatDat {datDat:F2}";
        context.Note($"{role.Count():N0} {role.Key} bores: mean ModMod {modMod:F2}{datDatClause}.");
        context.Summary.Set($"{role.Key}_modmod", modMod);
        context.Summary.Set($"{role.Key}_datdat", datDat);

        double inBand = LogComparison.Summary(role.Select(bore => bore.ShareInBand)).Mean;
        if (double.IsNaN(inBand))
            return;
        context.Note(
            $"The logs lie from P10 to P90 in {100 * inBand:F0}% of their layers. Honest bands hold about 80%."
        );
        context.Summary.Set($"{role.Key}_in_band", inBand);
    }

    private void NoteShallowLogs()
    {
        int shallow = bores.Count(bore => bore.Result.Data.Any(datum => datum.SeesBelow));
        if (shallow == 0)
            return;
        context.Note(
            $"At {shallow:N0} bores some gates see below the log, which inflates DatDat; "
                + $"{ComparisonColumns.DatDatWithinLog.Name} leaves them out."
        );
    }
}

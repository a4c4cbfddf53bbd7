using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Clay;

/// <summary>The bores in and around a survey, and the clay fractions of those that can be used.</summary>
/// <param name="Faults">Why a bore takes no part, by its place among them all.</param>
internal sealed record ClayBores(Borehole[] All, IReadOnlyDictionary<int, Status> Faults, LogFraction[] Logs)
{
    /// <summary>No bores, for a model that is made from a known translator alone.</summary>
    public static ClayBores None { get; } = new(All: [], new Dictionary<int, Status>(), Logs: []);

    /// <summary>Those without a fault.</summary>
    public Borehole[] Usable => [.. All.Where((_, bore) => !Faults.ContainsKey(bore))];

    /// <summary>Reads them, and refuses bores that lie elsewhere than the survey, or on another datum.</summary>
    public static ClayBores Read(
        ClayFractionTool.Settings settings,
        ToolContext context,
        InputLayer collars,
        ModelSet models,
        Slice[] slices
    )
    {
        NearbyBores nearby = FindNearby(collars, models, settings.Radius);
        bool byElevation = slices[0].ByElevation;
        if (byElevation)
            RequireSameDatum(nearby);
        if (nearby.Unrated > 0)
        {
            context.Note(
                $"{nearby.Unrated:N0} bores are not rated, and get an uncertainty of {settings.UnratedDeviation:G3}."
            );
        }

        Borehole[] bores = nearby.Completed(settings.UnratedDeviation);
        Dictionary<int, Status> faults = byElevation ? ElevationFaults(bores, nearby) : [];
        foreach (var (fault, count) in faults.Values.CountBy(fault => fault.Text))
            context.Warn($"{count:N0} bores have {fault}, and take no part.");

        ClayShares shares = RuleTables.ReadClayShares(
            context,
            collars,
            settings.ClayTable,
            bores.SelectMany(bore => bore.Intervals)
        );
        LogFraction[] logs = LogFraction.Of(bores, slices, shares.Of);
        return new ClayBores(bores, faults, Array.FindAll(logs, log => !faults.ContainsKey(log.Bore)));
    }

    private static NearbyBores FindNearby(InputLayer collars, ModelSet models, double radius)
    {
        Borehole[] all = BoreholeLayer.Read(collars);
        NearbyBores nearby = new(all, models, radius);
        if (nearby.AnyInReach)
            return nearby;
        throw new InputException(
            $"None of the {all.Length:N0} bores of '{collars.Name}' lies within {radius:F0} m of a sounding. "
                + "Check both coordinate systems, or raise --radius."
        );
    }

    private static void RequireSameDatum(NearbyBores nearby)
    {
        double mismatch = nearby.TypicalMismatch();
        if (Math.Abs(mismatch) > NearbyBores.LargestTypicalMismatch)
        {
            string side = mismatch > 0 ? "above" : "below";
            throw new InputException(
                $"The bores' elevations are typically {Math.Abs(mismatch):F0} m {side} the nearest soundings'. "
                    + "Check their units and datums, or give --depths, which needs no elevations."
            );
        }
    }

    private static Dictionary<int, Status> ElevationFaults(Borehole[] bores, NearbyBores nearby)
    {
        Dictionary<int, Status> faults = [];
        for (int bore = 0; bore < bores.Length; bore++)
        {
            if (double.IsNaN(bores[bore].Elevation))
                faults[bore] = Status.NoElevation;
            else if (nearby.IsMisplaced(bore))
                faults[bore] = Status.ElevationOffBy(NearbyBores.LargestMismatch);
        }
        return faults;
    }
}

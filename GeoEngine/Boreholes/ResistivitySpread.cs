namespace GisAem.GeoEngine.Boreholes;

/// <summary>The spread of resistivity among the intervals that have one lithology code.</summary>
internal sealed class ResistivitySpread
{
    // From the lowest resistivity up.
    private readonly IGrouping<string?, IntervalResistivity> _intervals;

    private ResistivitySpread(IGrouping<string?, IntervalResistivity> intervals)
    {
        _intervals = intervals;
        Thickness = intervals.Sum(row => row.Interval.Thickness);
    }

    public string? Code => _intervals.Key;

    /// <summary>How many intervals there are.</summary>
    public int Count => _intervals.Count();

    /// <summary>Metres, of all the intervals together.</summary>
    public double Thickness { get; }

    /// <summary>The spread of each code, the thickest first. Intervals with no resistivity are left out.</summary>
    public static IEnumerable<ResistivitySpread> ByCode(IEnumerable<IntervalResistivity> intervals)
    {
        IEnumerable<IntervalResistivity> rising = intervals
            .Where(row => double.IsFinite(row.Resistivity))
            .OrderBy(row => row.Resistivity);
        return rising
            .GroupBy(row => row.Interval.Code)
            .Select(alike => new ResistivitySpread(alike))
            .OrderByDescending(spread => spread.Thickness);
    }

    /// <summary>
    /// The resistivity that this percentage of the thickness does not exceed. Going by thickness, a finely described
    /// bore counts for no more than a coarse one.
    /// </summary>
    public double Percentile(int percent)
    {
        double thicknessLeft = Thickness * percent / 100;
        foreach (IntervalResistivity row in _intervals)
        {
            thicknessLeft -= row.Interval.Thickness;
            if (thicknessLeft <= 0)
                return row.Resistivity;
        }
        return _intervals.Last().Resistivity;
    }
}

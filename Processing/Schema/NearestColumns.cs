using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns that a point gains when it is joined to a sounding, besides the sounding's own.</summary>
internal static class NearestColumns
{
    /// <summary>The distance from the point to the sounding.</summary>
    public static readonly Column Distance = NewColumn.Real("distance", Units.Metres);

    /// <summary>1 for the nearest sounding, 2 for the next, and so on.</summary>
    public static readonly Column Rank = NewColumn.Whole("rank");

    /// <summary>The key of the sounding's row in its own layer.</summary>
    public static readonly Column SoundingFid = NewColumn.Whole("sounding_fid");

    /// <summary>The ground's elevation at the sounding. The point may have an elevation of its own.</summary>
    public static readonly Column SoundingElevation = NewColumn.Real("sounding_elevation", Units.Metres);
}

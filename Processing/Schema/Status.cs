using GisAem.GeoEngine.Inversion;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>What a row's status column says: "ok", or why the row has no result.</summary>
internal readonly record struct Status(string Text)
{
    public static readonly Column Column = NewColumn.Text("status");

    public static readonly Status Ok = new("ok");

    // Of a sounding. The engine gives further reasons of its own, in SoundingFaults and IForwardModel.FaultOf.
    public static readonly Status NoPosition = new("no position");
    public static readonly Status HeightSpike = new("a spike in the height");

    // Of an imported model.
    public static readonly Status NoModel = new("no model in the file");
    public static readonly Status BadDepths = new("layer depths are missing or out of order");

    // Of a bore or its log.
    public static readonly Status NoCurve = new("no conductivity or resistivity curve");
    public static readonly Status NoKnownDepth = new("no known depth");
    public static readonly Status NoSoundingInReach = new("no sounding in reach");
    public static readonly Status NoPick = new("no pick");
    public static readonly Status NoCollar = new("no collar");
    public static readonly Status NoUsableSamples = new("no usable samples");
    public static readonly Status NoElevation = new("no elevation");
    public static readonly Status NoDescribedInterval = new("no described interval");

    /// <summary>The status of an inverted sounding.</summary>
    public static Status Of(SoundingResult result) => result.Fault is null ? Ok : new Status(result.Fault);

    /// <summary>A sounding that was flown above a height, in metres.</summary>
    public static Status CulledHigherThan(double height) => new($"culled: higher than {height:G6} m");

    /// <summary>A sounding where a column, such as a power-line monitor, passes its limit.</summary>
    public static Status CulledAbove(string column, double limit) => new($"culled: {column} above {limit:G6}");

    /// <summary>A sounding within a distance, in metres, of a layer's features.</summary>
    public static Status CulledNear(string layer, double distance) => new($"culled: within {distance:G6} m of {layer}");

    /// <summary>An imported model that has no value in one layer, though it has one further down.</summary>
    /// <param name="layer">From zero.</param>
    public static Status GapAt(int layer) => new($"layer {layer + 1} has no usable value");

    /// <summary>A bore whose collar lies more than a height, in metres, above or below its sounding's ground.</summary>
    public static Status ElevationOffBy(double height) =>
        new($"an elevation over {height} m from the nearest sounding's");

    public static implicit operator Value(Status status) => status.Text;
}

using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// How logs are moved and trimmed as they are imported. Depths are in metres, and the cuts follow the shift.
/// </summary>
/// <param name="Shift">Added to every depth.</param>
/// <param name="Top">Readings above this depth are left out.</param>
/// <param name="Bottoms">Readings below these are left out. Each is BORE=DEPTH, or a depth for the other bores.</param>
internal sealed record LogCuts(double Shift, double Top, string[] Bottoms)
{
    // The key of the depth that names no bore.
    private const string AnyBore = "";

    public static readonly Option<double> ShiftOption = Option.Number(
        "depth-shift",
        "Added to every depth, to refer it to the ground.",
        0
    ) with
    {
        Unit = Units.Metres,
        Advanced = true,
    };

    public static readonly Option<double> TopOption = Option.Number(
        "cut-top",
        "Leave out readings above this depth, where fittings disturb them.",
        0
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
    };

    public static readonly Option<string[]> BottomsOption = Option.Texts(
        "cut-below",
        "Leave out readings below a depth in metres: BORE=DEPTH for one bore, or DEPTH for all. Repeat it for several."
    );

    /// <summary>Reads the three options, for a tool that declares them.</summary>
    public static LogCuts Bind(Arguments arguments) =>
        new(arguments.Get(ShiftOption), arguments.Get(TopOption), arguments.Get(BottomsOption));

    /// <summary>What is left of each log. A cut for a bore that has no log is refused.</summary>
    public CutLog[] Apply(RawLog[] logs)
    {
        Dictionary<string, double> bottoms = BottomsByBore(logs);
        double usualBottom = bottoms.GetValueOrDefault(AnyBore, double.PositiveInfinity);
        return Array.ConvertAll(logs, log => Cut(log, bottoms.GetValueOrDefault(log.Id, usualBottom)));
    }

    private static string RequireBore(string typed, RawLog[] logs)
    {
        string bore = BoreholeLayer.Key(typed)!;
        if (!logs.Any(log => log.Id.Equals(bore, StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(
                $"{BottomsOption.Label}: there is no log of '{bore}'. {Spelling.Hint(bore, logs.Select(log => log.Id))}"
            );
        }
        return bore;
    }

    private Dictionary<string, double> BottomsByBore(RawLog[] logs)
    {
        Dictionary<string, double> bottoms = new(StringComparer.OrdinalIgnoreCase);
        foreach (string text in Bottoms)
        {
            // A bore's name may itself hold an equals sign.
            int equals = text.LastIndexOf('=');
            string bore = equals < 0 ? AnyBore : RequireBore(text[..equals], logs);
            bottoms[bore] = BottomsOption.ParseNumber(text[(equals + 1)..]);
        }
        return bottoms;
    }

    private CutLog Cut(RawLog log, double bottom)
    {
        IEnumerable<LogReading> shifted = log.Readings.Select(reading =>
            reading with
            {
                Depth = reading.Depth + Shift,
            }
        );
        LogReading[] within = [.. shifted.Where(reading => reading.Depth >= Top && reading.Depth <= bottom)];
        LogReading[] samples = [.. within.Where(reading => reading.Conductivity > 0).OrderBy(reading => reading.Depth)];
        return new CutLog(log, samples, Dropped: within.Length - samples.Length);
    }
}

/// <summary>A log as it is stored.</summary>
/// <param name="Samples">The readings that are kept, from the top down.</param>
/// <param name="Dropped">How many readings between the cuts were not above zero.</param>
internal sealed record CutLog(RawLog Raw, LogReading[] Samples, int Dropped)
{
    public Status Status
    {
        get
        {
            if (Raw.Curve is null)
                return Status.NoCurve;
            if (Samples.Length == 0)
                return Status.NoUsableSamples;
            return Raw.Collar is null ? Status.NoCollar : Status.Ok;
        }
    }
}

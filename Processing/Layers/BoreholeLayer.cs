using System.Text.RegularExpressions;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Schema;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>Bores as stored: collars keyed by borehole_id, with tables of lithology and of log samples on that key.</summary>
internal static partial class BoreholeLayer
{
    public const string Kind = "boreholes",
        LogsKind = "logs",
        LithologyKind = "lithology",
        SamplesKind = "samples";
    public const string Id = "borehole_id",
        Top = "top",
        Bottom = "bottom",
        Code = "lithology",
        Uncertainty = "uncertainty";

    /// <summary>A DGU number loses its spaces. It is never a decimal: 193.10 and 193.100 are different bores.</summary>
    public static string? Key(string? text) =>
        text is not null && DguNumber().IsMatch(text)
            ? text.Replace(" ", "", StringComparison.Ordinal).Replace(',', '.').ToUpperInvariant()
            : text?.Trim();

    /// <summary>The table that was written with the collars, or that is named after them; null if there is none.</summary>
    public static InputLayer? TableOf(InputLayer collars, string kind)
    {
        IReadOnlyList<LayerInfo> all = collars.Workspace.Layers();
        LayerInfo? table = all.FirstOrDefault(layer => layer.Kind == kind && layer.Output == collars.Info.Output)
            ?? all.FirstOrDefault(layer =>
                layer.Name.Equals($"{collars.Name}_{kind}", StringComparison.OrdinalIgnoreCase)
            );
        return table is null ? null : collars.Context.Inputs.Beside(collars, table);
    }

    public static InputLayer RequireTable(InputLayer collars, string kind) =>
        TableOf(collars, kind)
        ?? throw new InputException(
            $"'{collars.Name}' has no table of {kind}, which would be called '{collars.Name}_{kind}'. Give a layer made by {(kind == SamplesKind ? "import-logs" : "import-boreholes")}."
        );

    public static Dictionary<string, LithologyInterval[]> Intervals(InputLayer table) =>
        table
            .Read([table.Column(Id), table.Column(Top), table.Column(Bottom), table.Column(Code)])
            .Where(row => row.Values[2].Number > row.Values[1].Number)
            .GroupBy(
                row => row.Values[0].ToString(),
                row => new LithologyInterval(row.Values[1].Number, row.Values[2].Number, row.Values[3].Text)
            )
            .ToDictionary(bore => bore.Key, bore => bore.OrderBy(interval => interval.Top).ToArray());

    public static Borehole[] Read(InputLayer collars)
    {
        var intervals = Intervals(RequireTable(collars, LithologyKind));
        return
        [
            .. collars
                .Read([
                    collars.Column(Id),
                    collars.Info.IndexOf(ColumnNames.Elevation),
                    collars.Info.IndexOf(Uncertainty),
                ])
                .Where(row => row.Geometry is not null)
                .Select(row => new Borehole(
                    row.Values[0].ToString(),
                    InputLayer.Position(row)!.X,
                    InputLayer.Position(row)!.Y,
                    row.Values[1].Number,
                    intervals.GetValueOrDefault(row.Values[0].ToString(), [])
                )
                {
                    Uncertainty = row.Values[2].Number,
                }),
        ];
    }

    /// <summary>Every collar, with a null log where there are too few samples.</summary>
    public static (string Id, Point? Collar, InductionLog? Log)[] ReadLogs(InputLayer collars)
    {
        InputLayer table = RequireTable(collars, SamplesKind);
        var samples = table
            .Read([table.Column(Id), table.Column("depth"), table.Column("conductivity")])
            .Where(row => row.Values[1].Number >= 0 && row.Values[2].Number > 0)
            .ToLookup(
                row => row.Values[0].ToString(),
                row => (Depth: row.Values[1].Number, Value: row.Values[2].Number)
            );
        return
        [
            .. collars
                .Read([collars.Column(Id)])
                .Select(row =>
                    (
                        row.Values[0].ToString(),
                        InputLayer.Position(row),
                        ToLog(
                            [.. samples[row.Values[0].ToString()].Select(sample => sample.Depth)],
                            [.. samples[row.Values[0].ToString()].Select(sample => sample.Value)]
                        )
                    )
                ),
        ];

        static InductionLog? ToLog(double[] depths, double[] values)
        {
            Array.Sort(depths, values);
            return depths.Length >= 3 ? new(depths, values) : null;
        }
    }

    [GeneratedRegex(@"^\s*[0-9]{1,3}\s*[.,]\s*[0-9]{1,5}\s*[A-Za-z]?\s*$")]
    private static partial Regex DguNumber();
}

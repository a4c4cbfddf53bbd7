using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Clay;

/// <summary>The two tables that users edit: which lithologies are clay, and how bores are scored.</summary>
internal static class RuleTables
{
    public const string ClayKind = "clay-table",
        Clay = "clay";

    public static readonly Option<string?> ClayTable = Option.Text(
        "clay-table",
        "A table or CSV file with the columns lithology and clay (1, 0, a share, or empty for undescribed). It overrides the built-in rules for the codes that it lists.",
        ParameterKind.Source
    ) with
    {
        Advanced = true,
    };

    /// <summary>The named columns of a CSV or Excel file, or of a table in a workspace.</summary>
    public static IEnumerable<Value[]> Read(
        ToolContext context,
        Parameter option,
        string source,
        params string[] columns
    )
    {
        string path = Path.Combine(context.Arguments.Folder, source);
        if (!File.Exists(path) || source.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase))
            return Read(context.Inputs.Layer(option, source), columns);
        SourceTable table = SourceTable.Open(path, context.Reading());
        int[] places = [.. columns.Select(column => table.Find(column)[0])];
        return table
            .Rows(places[..^1])
            .Select(row =>
                (Value[])[.. places[..^1].Select(place => row.Values[place]), table.Number(row, places[^1])]
            );
    }

    /// <summary>The share of clay in a code: from --clay-table, the table beside the bores, or our grouping. It is NaN for undescribed ground and unknown codes.</summary>
    public static Func<string?, double> ClayShares(ToolContext context, InputLayer collars, IEnumerable<string?> codes)
    {
        Dictionary<string, double> shares = new(StringComparer.OrdinalIgnoreCase);
        IEnumerable<Value[]> beside = BoreholeLayer.TableOf(collars, ClayKind) is { } table
            ? Read(table, [BoreholeLayer.Code, Clay])
            : [];
        foreach (
            Value[] row in beside.Concat(
                context.Get(ClayTable) is { } source ? Read(context, ClayTable, source, BoreholeLayer.Code, Clay) : []
            )
        )
        {
            shares[row[0].ToString().Trim()] =
                row[1].IsNull || row[1].Number is >= 0 and <= 1
                    ? row[1].Number
                    : throw new InputException(
                        $"The clay table gives '{row[1]}' for '{row[0]}'; it must be from 0 to 1, or empty."
                    );
        }
        var counts = codes.CountBy(code => code?.Trim() ?? "").ToArray();
        Lithology lithology = new(counts.Select(code => code.Key));
        var unknown = counts
            .Where(code =>
                !(shares.GetValueOrDefault(code.Key, double.NaN) >= 0)
                && lithology.GroupOf(code.Key) == LithologyGroup.Unknown
            )
            .OrderByDescending(code => code.Value)
            .Select(code => code.Key)
            .ToArray();
        context.Summary["unknown_codes"] = ToolContext.Strings(unknown);
        if (unknown.Length > 0)
        {
            context.Warn(
                $"{unknown.Length:N0} lithologies are not known, and count as undescribed: {Spelling.Some(unknown, 12)}. Give them a clay share in the table that rate-boreholes writes, or with --clay-table."
            );
        }
        return code =>
            shares.TryGetValue(code = code?.Trim() ?? "", out double share)
                ? share
                : shares[code] = lithology.GroupOf(code) switch
                {
                    LithologyGroup.Clay => 1,
                    LithologyGroup.Undescribed or LithologyGroup.Unknown => double.NaN,
                    _ => 0,
                };
    }

    private static IEnumerable<Value[]> Read(InputLayer table, string[] columns) =>
        table.Read([.. columns.Select(column => table.Column(column))]).Select(row => row.Values);
}

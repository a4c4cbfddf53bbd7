using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.Processing.Tools.Import;

/// <summary>Finds the in-phase and quadrature columns of a frequency-domain delivery, whose names carry a nominal frequency: CPI400, Q_1776, P912, CXQ3300, CPI40k.</summary>
internal static partial class CoilRoles
{
    /// <param name="system">Null when it is not known yet.</param>
    public static void Propose(RoleMap roles, FrequencyDomainSystem? system, Action<string> warn)
    {
        SourceTable table = roles.Table;
        foreach (
            var (role, letters) in ((string, string)[])[("ip", "i ip p re inphase"), ("q", "q im quad quadrature")]
        )
        {
            if (table.Field(role) is { } array && array.Columns.Count == (system?.Count ?? array.Columns.Count))
                roles.Propose(role, Source.From(array));
            roles.Propose(SurveyRoles.Noise(role), Source.From(table.Field(role + "_sd")));
            var named = table
                .Columns.Select((column, index) => (Index: index, Match: Name().Match(column.Name)))
                .Where(column =>
                    column.Match.Success && letters.Split(' ').Contains(column.Match.Groups[1].Value.ToLowerInvariant())
                )
                .GroupBy(
                    column => column.Match.Groups[4].Value.ToLowerInvariant(),
                    column => (column.Index, Frequency: Nominal(column.Match))
                )
                .LastOrDefault(variant => variant.Count() == (system?.Count ?? variant.Count()))
                ?.OrderBy(column => column.Frequency)
                .ToArray();
            if (named is null || roles.Mentions(role))
                continue;

            // The n-th lowest column goes to the n-th lowest coil pair.
            double[] frequencies = [.. system?.Abscissae ?? named.Select(column => column.Frequency)];
            int[] rising = [.. Enumerable.Range(0, frequencies.Length).OrderBy(pair => frequencies[pair])];
            var columns = frequencies.Select((_, pair) => named[Array.IndexOf(rising, pair)]).ToArray();
            roles.Propose(
                role,
                new Source(
                    string.Join(',', columns.Select(column => table.Columns[column.Index].Name)),
                    [.. columns.Select(column => column.Index)],
                    1,
                    Proposed: true
                )
            );
            if (
                columns
                    .Zip(frequencies)
                    .FirstOrDefault(pair =>
                        pair.First.Frequency > 100 && Math.Abs(Math.Log(pair.First.Frequency / pair.Second)) > 0.15
                    )
                    is ({ } far, > 0 and var stated)
                && role == "ip"
            )
            {
                warn(
                    $"The column {table.Columns[far.Index].Name} was matched with the system's {stated:G6} Hz. Check that --system has this survey's true frequencies."
                );
            }
        }
    }

    // Tellus writes 0.9 kHz as 09.
    private static double Nominal(Match name) =>
        double.Parse(
            name.Groups[2].Value is ['0', _, ..] code ? "0." + code[1..] : name.Groups[2].Value,
            CultureInfo.InvariantCulture
        ) * (name.Groups[3].Length > 0 ? 1000 : 1);

    [GeneratedRegex(
        @"^(?:(?:cp|cx|hcp|vcp|vcx)_?)?(inphase|quadrature|quad|ip|re|im|i|p|q)_?([0-9]{1,7})(k?)(?:hz)?([^0-9].*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Name();
}

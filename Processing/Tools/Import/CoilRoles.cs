using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// Recognises the in-phase and quadrature columns of a frequency-domain delivery, whose names carry a nominal
/// frequency: CPI400, Q_1776, P912, CXQ3300, CPI40k.
/// </summary>
internal static partial class CoilRoles
{
    // Hz. A smaller number in a name may be an index, or kilohertz, so it is not held against the system.
    private const double LowestCheckedFrequency = 100;

    // The natural logarithm of the largest ratio between a nominal frequency and the true one: about 16%.
    private const double FrequencyTolerance = 0.15;

    private const double HertzPerKilohertz = 1000;

    private static readonly string[] InPhaseWords = ["i", "ip", "p", "re", "inphase"];
    private static readonly string[] QuadratureWords = ["q", "im", "quad", "quadrature"];

    /// <summary>Proposes both parts of the data, and their noise.</summary>
    /// <param name="system">Null when it is not known.</param>
    public static void Propose(RoleMap roles, FrequencyDomainSystem? system, IMessages messages)
    {
        ProposeOwnArrays(roles, Role.InPhase, system);
        CoilColumn[] inPhase = ProposeByFrequency(roles, Role.InPhase, InPhaseWords, system);
        if (system is not null)
            WarnOfMismatch(inPhase, system, messages);

        ProposeOwnArrays(roles, Role.Quadrature, system);
        ProposeByFrequency(roles, Role.Quadrature, QuadratureWords, system);
    }

    // Such as ip_01… and ip_sd_01…, which an export of ours has.
    private static void ProposeOwnArrays(RoleMap roles, string role, FrequencyDomainSystem? system)
    {
        if (roles.Table.Field(role) is { } array && Fits(array.Columns.Count, system))
            roles.ProposeField(role, array);
        roles.ProposeField(Role.NoiseOf(role), roles.Table.Field(role + "_sd"));
    }

    /// <summary>Returns the column that it proposed for each coil pair; none if it proposed nothing.</summary>
    private static CoilColumn[] ProposeByFrequency(
        RoleMap roles,
        string role,
        string[] words,
        FrequencyDomainSystem? system
    )
    {
        // A delivery may hold the data at several stages of processing, told apart by a suffix. The last is taken.
        IEnumerable<IGrouping<string, CoilColumn>> stages = FindColumns(roles.Table, words)
            .GroupBy(column => column.Suffix);
        IEnumerable<CoilColumn>? stage = stages.LastOrDefault(columns => Fits(columns.Count(), system));
        if (stage is null || roles.Mentions(role))
            return [];

        CoilColumn[] rising = [.. stage.OrderBy(column => column.Frequency)];
        CoilColumn[] byPair = system is null ? rising : InOrderOfPairs(rising, [.. system.Abscissae]);
        string names = string.Join(',', byPair.Select(column => column.Name));
        roles.Propose(
            role,
            new RoleColumns(names, Array.ConvertAll(byPair, column => column.Position), Sign: 1, Proposed: true)
        );
        return byPair;
    }

    private static bool Fits(int columns, FrequencyDomainSystem? system) => system is null || columns == system.Count;

    private static IEnumerable<CoilColumn> FindColumns(SourceTable table, string[] words)
    {
        foreach (var (position, column) in table.Columns.Index())
        {
            Match name = CoilName().Match(column.Name);
            if (name.Success && words.Contains(name.Groups["part"].Value.ToLowerInvariant()))
            {
                yield return new CoilColumn(
                    column.Name,
                    position,
                    NominalFrequency(name),
                    name.Groups["suffix"].Value.ToLowerInvariant()
                );
            }
        }
    }

    private static double NominalFrequency(Match name)
    {
        string digits = name.Groups["digits"].Value;
        // Tellus writes 0.9 kHz as 09.
        if (digits is ['0', _, ..])
            digits = "0." + digits[1..];

        double frequency = double.Parse(digits, CultureInfo.InvariantCulture);
        return name.Groups["kilo"].Length > 0 ? frequency * HertzPerKilohertz : frequency;
    }

    // The n-th lowest column goes to the n-th lowest coil pair.
    private static CoilColumn[] InOrderOfPairs(CoilColumn[] rising, double[] pairFrequencies)
    {
        IEnumerable<int> risingPairs = Enumerable.Range(0, rising.Length).OrderBy(pair => pairFrequencies[pair]);
        var byPair = new CoilColumn[rising.Length];
        foreach (var (rank, pair) in risingPairs.Index())
            byPair[pair] = rising[rank];
        return byPair;
    }

    private static void WarnOfMismatch(CoilColumn[] byPair, FrequencyDomainSystem system, IMessages messages)
    {
        foreach (var (column, frequency) in byPair.Zip(system.Abscissae))
        {
            bool isFar = Math.Abs(Math.Log(column.Frequency / frequency)) > FrequencyTolerance;
            if (isFar && column.Frequency > LowestCheckedFrequency)
            {
                messages.Warn(
                    $"The column {column.Name} was matched with the system's {frequency:G6} Hz. "
                        + "Check that --system has this survey's true frequencies."
                );
                return;
            }
        }
    }

    // It may start with the coils' orientation, such as CP for coplanar.
    [GeneratedRegex(
        @"^(?:(?:cp|cx|hcp|vcp|vcx)_?)?(?<part>inphase|quadrature|quad|ip|re|im|i|p|q)_?"
            + @"(?<digits>[0-9]{1,7})(?<kilo>k?)(?:hz)?(?<suffix>[^0-9].*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CoilName();

    /// <summary>A column, with the nominal frequency and the suffix that its name has.</summary>
    private sealed record CoilColumn(string Name, int Position, double Frequency, string Suffix);
}

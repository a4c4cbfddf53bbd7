using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;

namespace GisAem.Processing.Tools.Import;

/// <summary>What contractors call a survey's columns, and which of their signs differ from ours.</summary>
internal static partial class SurveyRoles
{
    private static readonly string[] Letters = ["x", "y", "z"];

    public static IEnumerable<string> Names =>
        [
            .. FileImport.LocationRoles,
            .. SoundingGeometry.Names,
            .. Letters,
            .. Letters.Select(Primary),
            .. Letters.Select(Noise),
            "ip",
            "q",
            Noise("ip"),
            Noise("q"),
            SurveyLayout.PrimaryDx,
            SurveyLayout.PrimaryDz,
        ];

    public static string Primary(string letter) => "primary_" + letter;

    public static string Noise(string letter) => "noise_" + letter;

    /// <param name="layout">Null when the system is not known yet.</param>
    public static void Propose(RoleMap roles, SurveyLayout? layout, Action<string> warn)
    {
        SourceTable table = roles.Table;
        bool raw = table.Field("EMX_NonHPRG", "EMZ_NonHPRG") is not null,
            corrected = table.Field("EMX_HPRG", "EMZ_HPRG") is not null;
        if (raw || corrected)
        {
            ProposeTempest(
                roles,
                raw
                    && !roles
                        .Each("z")
                        .Concat(roles.Each("x"))
                        .Any(source => Spelling.Plain(source?.Name ?? "") is "emxhprg" or "emzhprg"),
                warn
            );
        }
        else if (layout?.Coils is null)
        {
            ProposeChannels(roles, layout);
        }
        if (layout?.Coils is not null || (layout is null && !roles.Mentions("z")))
            CoilRoles.Propose(roles, layout?.Coils, warn);
        ProposeGeometry(roles);
    }

    // CGG and Fugro count Z down, pitch nose up and yaw to the right.
    private static void ProposeTempest(RoleMap roles, bool raw, Action<string> warn)
    {
        roles.Propose("x", Source.From(roles.Table.Field(raw ? "EMX_NonHPRG" : "EMX_HPRG")));
        roles.Propose("z", Source.From(roles.Table.Field(raw ? "EMZ_NonHPRG" : "EMZ_HPRG"), -1));
        if (!raw)
        {
            warn(
                "These windows are corrected to a standard geometry (HPRG), so that geometry is used. The uncorrected windows give better models; ask the contractor for them."
            );
            foreach (string name in SoundingGeometry.Names)
            {
                roles.Settle(
                    name,
                    Source.From(
                        roles.Table.Field(
                            name switch
                            {
                                "tx_height" => "Tx_Height_Std",
                                "txrx_dx" => "HSep_Std",
                                "txrx_dz" => "VSep_Std",
                                _ => name + "_Std",
                            }
                        )
                    )
                );
            }
            return;
        }
        roles.ProposeNamed(Primary("x"), "X_PrimaryField X_Primary");
        roles.ProposeNamed(Primary("z"), "Z_PrimaryField Z_Primary", -1);
        roles.ProposeNamed("txrx_dx", "HSep_GPS HSep_PFEst HSep_Raw HSep");
        roles.ProposeNamed("txrx_dy", "TSep_GPS TSep");
        roles.ProposeNamed("txrx_dz", "VSep_GPS VSep_PFEst VSep_Raw VSep");
        roles.ProposeNamed(SurveyLayout.PrimaryDx, "HSep_PFEst");
        roles.ProposeNamed(SurveyLayout.PrimaryDz, "VSep_PFEst");
        roles.ProposeNamed("tx_pitch", "Tx_Pitch Pitch_Raw Pitch", -1);
        roles.ProposeNamed("tx_roll", "Tx_Roll Roll_Raw Roll");
        foreach (string name in (string[])["tx_yaw", "rx_pitch", "rx_yaw"])
            roles.ProposeNamed(name, name, -1);
    }

    private static void ProposeGeometry(RoleMap roles)
    {
        foreach (string name in SoundingGeometry.Names)
            roles.ProposeNamed(name, $"{name} input_{name}");
        roles.ProposeNamed(
            "tx_height",
            "txheight_raw frame_height emloop_height bird_height altbird birdalt tx_altitude height lasalt laseralt laser radar_height radalt alt altitude"
        );
        foreach (string axis in Letters)
            roles.ProposeNamed("txrx_d" + axis, "frame_d" + axis);
        // A helicopter's receiver is fixed to the loop's frame. SkyTEM's AngleX is positive nose up.
        foreach (string coil in (string[])["tx", "rx"])
        {
            roles.ProposeNamed(coil + "_roll", "frame_roll AngleY");
            roles.ProposeNamed(coil + "_pitch", "frame_pitch");
            roles.ProposeNamed(coil + "_pitch", "AngleX", -1);
            roles.ProposeNamed(coil + "_yaw", "frame_yaw");
        }
    }

    private static void ProposeChannels(RoleMap roles, SurveyLayout? layout)
    {
        SourceField[] arrays =
        [
            .. roles.Table.Fields.Where(field =>
                field.IsArray && !roles.TakenByUser(field) && !Predicted().IsMatch(field.Name)
            ),
        ];
        int moments = layout?.Systems.Count ?? Math.Max(1, arrays.Max(field => (int?)MomentOf(field) + 1) ?? 1);
        foreach (string letter in Letters)
        {
            // The sign and position of a contractor's X and Y coils vary too much to assume; only our own spelling is taken.
            Regex name =
                letter == "z"
                    ? VerticalName()
                    : new($@"^(m[0-9]_|observed_emsystem_[0-9]_)?{letter}(s|_sd)?$", RegexOptions.IgnoreCase);
            roles.Propose(
                letter,
                Choose(
                    arrays.Where(field => name.IsMatch(field.Name) && !NoiseName().IsMatch(field.Name)),
                    anyLength: true
                )
            );
            if (roles.Each(letter).Any(source => source is { Proposed: true }))
            {
                roles.Propose(
                    Noise(letter),
                    Choose(
                        arrays.Where(field =>
                            name.IsMatch(field.Name)
                            && NoiseName().IsMatch(field.Name)
                            && !RelativeName().IsMatch(field.Name)
                        ),
                        anyLength: false
                    )
                );
            }
            roles.Propose(
                Primary(letter),
                [
                    .. Enumerable
                        .Range(1, moments)
                        .Select(m =>
                            Source.From(
                                roles.Table.Field(
                                    $"m{m}_primary_{letter}",
                                    $"observed_EMSystem_{m}_{letter}P",
                                    Primary(letter)
                                )
                            )
                        ),
                ]
            );
        }

        Source?[] Choose(IEnumerable<SourceField> candidates, bool anyLength)
        {
            List<SourceField> left = [.. candidates];
            return
            [
                .. Enumerable
                    .Range(0, moments)
                    .Select(m =>
                    {
                        // The low moment is the one with the higher base frequency, in whichever order the systems were given.
                        int rank = layout is null
                            ? m
                            : layout
                                .Systems.OfType<TimeDomainSystem>()
                                .Count(other =>
                                    other.BaseFrequency > (layout.Systems[m] as TimeDomainSystem)?.BaseFrequency
                                );
                        bool Fits(SourceField field) =>
                            layout is null
                            || field.Columns.Count == layout.Systems[m].Count
                            || field.Columns.Count == layout.Gates(m)?.Count;
                        SourceField? best = left.Where(field => anyLength || Fits(field))
                            .OrderByDescending(field =>
                                (
                                    Fits(field),
                                    MomentOf(field) == (NumberedMoment().IsMatch(field.Name) ? m : rank),
                                    field.Name.Contains("final", StringComparison.OrdinalIgnoreCase),
                                    !field.Name.StartsWith('B')
                                )
                            )
                            .FirstOrDefault();
                        left.RemoveAll(field => field == best);
                        return Source.From(best);
                    }),
            ];
        }
    }

    private static int MomentOf(SourceField field) =>
        NumberedMoment().Match(field.Name) is { Success: true } match ? match.Groups[1].Value[0] - '1'
        : field.Name.Contains("hm", StringComparison.OrdinalIgnoreCase) ? 1
        : 0;

    [GeneratedRegex(
        @"(^|[^a-z])(em|lm|hm|b|sf|dbdt)?z(s|raw|comp|filt|final)?([^a-z]|$)|^((lm|hm)_?)?(data|gate|window|ch|dbdt)(_?(std|sd))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex VerticalName();

    [GeneratedRegex(@"noise|std|_sd$|err|unc", RegexOptions.IgnoreCase)]
    private static partial Regex NoiseName();

    [GeneratedRegex(@"rel|rerr|plus", RegexOptions.IgnoreCase)]
    private static partial Regex RelativeName();

    [GeneratedRegex(@"^pred", RegexOptions.IgnoreCase)]
    private static partial Regex Predicted();

    [GeneratedRegex(@"(?:^m|system_)([1-9])_", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedMoment();
}

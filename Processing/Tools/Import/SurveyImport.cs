using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Inversion;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>Turns a delivery's rows into a survey's geometry and data, in our signs and units.</summary>
internal sealed class SurveyImport
{
    public static readonly Option<double> Scale = Option.Number(
        "scale",
        "Multiplies the data, to bring them into the system's unit: 1e-12 for pV/(A·m⁴) with a system in V/(A·m⁴).",
        1
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<string> HeightUnit = Option.Choice(
        "height-unit",
        "The unit of the height column, if the file does not state it.",
        "metres",
        "feet"
    ) with
    {
        Advanced = true,
    };

    private const int SampleRows = 2000;
    private readonly ToolContext _context;
    private readonly RoleMap _roles;
    private readonly SurveyLayout _layout;
    private readonly double _scale;
    private readonly Dictionary<GeometryElement, double> _fixed;
    private readonly List<(Column Column, Func<SourceTable, SourceRow, double> Read)> _plan = [];

    public SurveyImport(ToolContext context, RoleMap roles, SurveyLayout layout, Instrument instrument)
    {
        (_context, _roles, _layout, _scale) = (context, roles, layout, context.Get(Scale));
        if (_scale == 0)
            throw Scale.Invalid("0", "above or below zero");
        _fixed = new(layout.Systems[0].NominalGeometry);
        foreach (var (element, value) in context.Get(SurveyLayout.GeometryOption))
        {
            _fixed[element] = value;
            if (roles.One(SoundingGeometry.NameOf(element)) is not null)
                roles.Drop(SoundingGeometry.NameOf(element), 0);
        }
        Channel[] channels =
        [
            .. layout.Channels.Where(channel => Of(SurveyLayout.Letter(channel), channel) is not null),
        ];
        foreach (Channel channel in channels.Where(channel => layout.Gates(channel.System) is not null))
        {
            foreach (
                string role in (string[])[SurveyLayout.Letter(channel), SurveyRoles.Noise(SurveyLayout.Letter(channel))]
            )
            {
                roles.Trim(role, channel.System, layout.Gates(channel.System)!, layout.Windows(channel));
            }
        }
        CheckCounts(channels);
        SourceRow[] sample = [.. roles.Table.Rows().Take(SampleRows)];
        PlanGeometry(sample, instrument.MeasuresOnTime);
        foreach (Channel channel in channels)
            PlanChannel(channel, instrument, sample);
    }

    public IEnumerable<Column> Columns => _plan.Select(entry => entry.Column);

    /// <summary>Names that the inversion would take for data or geometry.</summary>
    public string[] Reserved =>
        [
            .. SoundingGeometry.Names,
            .. _layout.Channels.SelectMany(channel =>
                (string[])[_layout.Data(channel), _layout.Noise(channel), _layout.Primary(channel)]
            ),
        ];

    private string Data => _layout.Coils is null ? "windows" : "coil pairs";

    public void Fill(SourceTable table, SourceRow row, List<Value> values)
    {
        foreach (var (_, read) in _plan)
            values.Add(read(table, row));
    }

    private Source? Of(string role, Channel channel) => _roles.Each(role).ElementAtOrDefault(channel.System);

    private void CheckCounts(Channel[] channels)
    {
        int moments = _layout.Systems.Count;
        foreach (
            string role in _layout
                .Channels.Select(SurveyLayout.Letter)
                .Distinct()
                .SelectMany(letter => (string[])[letter, SurveyRoles.Noise(letter), SurveyRoles.Primary(letter)])
        )
        {
            if (_roles.Each(role).Count > 0 && _roles.Each(role).Count != moments)
            {
                throw new InputException(
                    $"--column {role}= is given {_roles.Each(role).Count} times for {moments} --system. Give it once for each system, in their order; {role}=none skips one."
                );
            }
        }
        if (
            Enumerable.Range(0, moments).FirstOrDefault(s => !channels.Any(channel => channel.System == s), -1)
            is >= 0
                and var bare
        )
        {
            throw _roles.Missing(
                _layout.Coils is null ? "z" : "q",
                $"the {_layout.Systems[bare].Count} {Data} of '{_layout.Systems[bare].Name}'"
            );
        }
        foreach (Channel channel in channels)
        {
            string letter = SurveyLayout.Letter(channel);
            foreach (
                var (role, count) in (ReadOnlySpan<(string, int)>)
                    [
                        (letter, _layout.Windows(channel)),
                        (SurveyRoles.Noise(letter), _layout.Windows(channel)),
                        (SurveyRoles.Primary(letter), 1),
                    ]
            )
            {
                if (Of(role, channel) is { } source && source.Columns.Count != count)
                {
                    throw new InputException(
                        $"{role}={source} has {source.Columns.Count} columns, but "
                            + (
                                role == SurveyRoles.Primary(letter)
                                    ? "a primary field is one value."
                                    : $"the system '{_layout.Systems[channel.System].Name}' has {count} {Data}. Check --system, or name the right columns with --column {role}=FIRST-LAST."
                            )
                    );
                }
            }
        }
    }

    private void PlanGeometry(SourceRow[] sample, bool towedBird)
    {
        List<string> assumed = [];
        foreach (GeometryElement element in SoundingGeometry.Elements)
        {
            string name = SoundingGeometry.NameOf(element);
            bool separation = element is GeometryElement.Dx or GeometryElement.Dz;
            if (towedBird && separation)
                BehindAndBelow(name, sample);
            if (_roles.One(name) is { } source)
            {
                double factor =
                    SoundingGeometry.IsAngle(element) ? 1
                    : element == GeometryElement.TxHeight && _context.Get(HeightUnit) == "feet" ? 0.3048
                    : FileImport.MetresPerUnit(_context, _roles.Table, source);
                _plan.Add((SurveyLayout.GeometryColumn(element), (table, row) => factor * source.Number(table, row)));
            }
            else if (_fixed.TryGetValue(element, out double value))
            {
                _plan.Add((SurveyLayout.GeometryColumn(element), (_, _) => value));
            }
            else if (element == GeometryElement.TxHeight || (separation && towedBird))
            {
                throw _roles.Missing(
                    name,
                    element == GeometryElement.TxHeight
                        ? "the transmitter's height above ground"
                        : $"the receiver's offset (or give a fixed one with --geometry {name}=NUMBER)"
                );
            }
            else if (_layout.Coils is null)
            {
                assumed.Add(name);
            }
        }
        if (assumed.Contains("txrx_dx"))
        {
            _context.Warn(
                "No column gives the receiver's position, so it is taken to be at the centre of the loop. If it is not, add --geometry txrx_dx=…,txrx_dz=… in metres."
            );
        }
        if (assumed.Count > 0)
            _context.Note($"Taken as zero, having no column: {string.Join(", ", assumed)}.");
    }

    // Older deliveries give the separations as distances.
    private void BehindAndBelow(string role, SourceRow[] sample)
    {
        if (
            _roles.One(role) is { Proposed: true } source
            && Robust.Median(sample.Select(row => source.Number(_roles.Table, row))) > 0
        )
        {
            _roles.Negate(role);
            _context.Note($"Negated {source.Name}, since a towed receiver is behind and below the transmitter.");
        }
    }

    private void PlanChannel(Channel channel, Instrument instrument, SourceRow[] sample)
    {
        string letter = SurveyLayout.Letter(channel);
        SourceTable first = _roles.Table;
        var soundings = sample
            .Where((_, i) => i % 20 == 0 || sample.Length < 100)
            .Select(row =>
                (GeometryOf(row), Of(letter, channel)!.Numbers(first, row).Select(value => _scale * value).ToArray())
            );
        DataPlausibility plausibility =
            channel.Component == Component.Ip
                ? new(false, 1)
                : DataPlausibility.Of(instrument.CreateModel([channel]), soundings);
        if (plausibility.OppositeSign && _layout.Coils is null && Of(letter, channel) is { Proposed: true } opposite)
        {
            _roles.Negate(letter, channel.System);
            _roles.Negate(SurveyRoles.Primary(letter), channel.System);
            _context.Note($"Reversed the sign of {opposite}, which was opposite to the system's convention.");
            plausibility = plausibility with { OppositeSign = false };
        }
        if (SurveyChecks.Complaint(plausibility, _layout, channel) is { } complaint)
            _context.Warn(complaint);

        AddArray(_layout.Data(channel), Of(letter, channel)!);
        if (Of(SurveyRoles.Primary(letter), channel) is { } primary)
        {
            _plan.Add(
                (ColumnNames.Real(_layout.Primary(channel), _layout.Unit(channel)), (table, row) =>
                    _scale * primary.Number(table, row)
                )
            );
        }
        if (Of(SurveyRoles.Noise(letter), channel) is { } noise && UsableNoise(noise, channel, sample))
            AddArray(_layout.Noise(channel), noise with { Sign = Math.Sign(_scale) });
        if (channel.Component == Component.Z && channel.System == 0 && instrument.MeasuresOnTime)
        {
            foreach (
                string role in ((string[])[SurveyLayout.PrimaryDx, SurveyLayout.PrimaryDz]).Where(role =>
                    _roles.One(role) is not null
                )
            )
            {
                BehindAndBelow(role, sample);
                Source source = _roles.One(role)!;
                _plan.Add((ColumnNames.Real(role, "m"), (table, row) => source.Number(table, row)));
            }
        }

        void AddArray(string stem, Source source) =>
            _plan.AddRange(
                _layout
                    .Columns(stem, channel)
                    .Select(
                        (column, w) =>
                            (
                                column,
                                (Func<SourceTable, SourceRow, double>)(
                                    (table, row) => _scale * source.Number(table, row, w)
                                )
                            )
                    )
            );
    }

    /// <summary>Columns called noise may hold the errors themselves, or fractions, instead of standard deviations.</summary>
    private bool UsableNoise(Source noise, Channel channel, SourceRow[] sample)
    {
        Source data = Of(SurveyLayout.Letter(channel), channel)!;
        int middle = noise.Columns.Count / 3;
        bool signed = sample.Count(row => _roles.Table.Number(row, noise.Columns[middle]) < 0) > sample.Length / 10;
        double ratio = Robust.Median(
            sample.Select(row =>
                Math.Abs(noise.Number(_roles.Table, row, middle) / data.Number(_roles.Table, row, middle))
            )
        );
        if (!signed && (ratio is > 1e-3 and < 1 || !noise.Proposed))
            return true;
        if (!noise.Proposed)
        {
            throw new InputException(
                $"{noise.Name} has negative values, so it holds no standard deviations. Leave out --column {SurveyRoles.Noise(SurveyLayout.Letter(channel))}=, and give invert --noise-percent and --noise-floor."
            );
        }
        _roles.Drop(SurveyRoles.Noise(SurveyLayout.Letter(channel)), channel.System);
        _context.Note(
            $"{noise.Name} does not look like standard deviations in the data's unit, so it is kept but not used as noise."
        );
        return false;
    }

    private SoundingGeometry GeometryOf(SourceRow row) =>
        SoundingGeometry.From(
            _plan
                .Select(entry => (Element: SoundingGeometry.Find(entry.Column.Name), entry.Read))
                .Where(entry => entry.Element is not null)
                .Select(entry => KeyValuePair.Create(entry.Element!.Value, entry.Read(_roles.Table, row)))
        );
}

using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Inversion;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>Turns the rows of another program's models into conductivities, thicknesses and uncertainties in our units.</summary>
internal sealed class ModelImport
{
    public static readonly Option<double[]> Thicknesses = InversionOptions.Thicknesses with
    {
        Help = "The thickness of each layer but the last, for a file that does not give them.",
        Advanced = true,
    };
    public static readonly Option<string?> LayerFile = Option.OptionalPath(
        "layers-file",
        "A table of the layers' depths, for a file that does not give them. One that lies beside the models is found by itself."
    ) with
    {
        Advanced = true,
    };

    private readonly ToolContext _context;
    private readonly RoleMap _roles;
    private readonly Source _values;
    private readonly Source? _uncertainty,
        _doi,
        _misfit,
        _residual;
    private readonly Func<double, double> _toConductivity,
        _toDecades = value => value;
    private readonly Func<SourceTable, SourceRow, double[]> _thicknesses;
    private readonly double _doiMetres;

    public ModelImport(ToolContext context, RoleMap roles)
    {
        (_context, _roles) = (context, roles);
        SourceTable table = roles.Table;
        if (roles.Array(ModelRoles.Conductivity) is not null && roles.Array(ModelRoles.Resistivity) is not null)
            throw new InputException("Give --column conductivity= or --column resistivity=, not both.");
        _values = roles.Array(ModelRoles.Conductivity)
            ?? roles.Array(ModelRoles.Resistivity)
            ?? throw roles.Missing(ModelRoles.Conductivity, "the layers' conductivities or resistivities");
        if (Layers > Limits.Layers)
            throw new InputException($"{_values.Name} has {Layers} layers; the limit is {Limits.Layers}.");
        SourceRow[] sample = [.. table.Rows().Take(500)];
        double[] Sample(Source source) =>
            [.. sample.SelectMany(row => source.Numbers(table, row)).Where(double.IsFinite)];
        _toConductivity = ModelUnits.Values(
            context,
            table,
            _values,
            roles.Array(ModelRoles.Conductivity) is null,
            Sample(_values)
        );
        (_uncertainty, _doi, _misfit, _residual) = (
            roles.Array(ModelRoles.Uncertainty),
            roles.One(ColumnNames.DepthOfInvestigation),
            roles.One(ModelRoles.Misfit),
            roles.One(ModelRoles.Residual)
        );
        if (_uncertainty is not null)
        {
            _toDecades =
                _uncertainty.Columns.Count == Layers
                    ? ModelUnits.Deviations(context, table, _uncertainty, Sample(_uncertainty))
                    : throw WrongCount(ModelRoles.Uncertainty, _uncertainty);
        }
        _doiMetres = _doi is null ? 1 : FileImport.MetresPerUnit(context, table, _doi);
        _thicknesses = PlanLayering(sample);
    }

    public IEnumerable<Column> Columns =>
        [
            ColumnNames.Text(ColumnNames.Status),
            ColumnNames.Real(ColumnNames.Misfit),
            ColumnNames.Real(ColumnNames.DepthOfInvestigation, "m"),
            .. ModelLayer.EarthColumns(Layers),
            .. ColumnNames.Array(ColumnNames.ConductivityDeviation, _uncertainty is null ? 0 : Layers, "decades"),
        ];

    public bool HasMisfit => (_misfit ?? _residual) is not null;

    public long Faults { get; private set; }

    private int Layers => _values.Columns.Count;

    public void Fill(SourceTable table, SourceRow row, List<Value> values)
    {
        static bool Usable(double value) => value > 0 && double.IsFinite(value);
        double[] stated = Array.ConvertAll(_values.Numbers(table, row), value => _toConductivity(value)),
            conductivities = [.. stated.TakeWhile(Usable)],
            thicknesses = _thicknesses(table, row);
        int count = conductivities.Length;
        string status =
            stated.Skip(count).Any(Usable) ? $"layer {count + 1} has no usable value"
            : count == 0 ? "no model in the file"
            : thicknesses.Take(count - 1).All(thickness => thickness >= 0) ? "ok"
            : "layer depths are missing or out of order";
        (count, Faults) = status == "ok" ? (count, Faults) : (0, Faults + 1);

        // A model that stops early was cut at its depth of investigation.
        double doi = _doiMetres * _doi?.Number(table, row) ?? double.NaN;
        values.AddRange([
            status,
            _misfit?.Number(table, row) ?? Math.Pow(_residual?.Number(table, row) ?? double.NaN, 2),
            count > 0 && count < Layers && thicknesses[count - 1] > 0
                ? double.MinNumber(doi, thicknesses.Take(count).Sum())
                : doi,
        ]);
        Add(conductivities, count, Layers);
        Add(thicknesses, count - 1, Layers - 1);
        if (_uncertainty is not null)
            Add([.. _uncertainty.Numbers(table, row).Select(_toDecades)], count, Layers);

        void Add(double[] numbers, int present, int all)
        {
            for (int j = 0; j < all; j++)
                values.Add(j < present ? numbers[j] : double.NaN);
        }
    }

    private static double[] Steps(IEnumerable<double> tops) =>
        [.. tops.Zip(tops.Skip(1), (top, next) => Math.Round(next - top, 6))];

    // Boundaries follow from the centres one by one, unless the centres are not true midpoints.
    private static double[] FromCentres(double[] centres)
    {
        double depth = 0;
        double[] exact = Steps([0, .. centres.Select(centre => depth = 2 * centre - depth)]);
        return exact.SkipLast(1).All(thickness => thickness > 0)
            ? exact
            : Steps([0, .. centres.Zip(centres.Skip(1), (above, below) => (above + below) / 2)]);
    }

    private InputException WrongCount(string role, Source source) =>
        new(
            $"{role}={source} has {source.Columns.Count} columns, for {Layers} layers. Name the right ones with --column {role}=FIRST-LAST."
        );

    private Func<SourceTable, SourceRow, double[]> PlanLayering(SourceRow[] sample)
    {
        double[]? shared =
            _context.Get(Thicknesses) is { Length: > 0 } given ? given
            : _context.Get(LayerFile) is { } file ? Steps(LayerDepthFile.Read(file, Layers, _context.Reading()))
            : null;
        if (shared is null && ModelRoles.Layering.FirstOrDefault(role => _roles.Array(role) is not null) is { } role)
        {
            Source source = _roles.Array(role)!;
            if (
                source.Columns.Count != Layers
                && !(source.Columns.Count == Layers - 1 && role is ModelRoles.Thickness or ModelRoles.Bottom)
            )
            {
                throw WrongCount(role, source);
            }
            double metres = FileImport.MetresPerUnit(_context, _roles.Table, source);
            if (
                role == ModelRoles.Top
                && sample.Take(100).Any(row => metres * Math.Abs(source.Number(_roles.Table, row)) > 0.5)
            )
            {
                _context.Warn(
                    $"The first of {source.Name} is not 0. The layers keep their thicknesses, and start at the ground; if these are bottoms, give --column depth_bottom={source.Name}."
                );
            }
            return (table, row) =>
                source.Numbers(table, row).Select(value => metres * value).ToArray() is var numbers
                    ? role switch
                    {
                        ModelRoles.Thickness => numbers,
                        ModelRoles.Top => Steps([.. numbers.Select(Math.Abs)]),
                        ModelRoles.Bottom => Steps([0, .. numbers.Select(Math.Abs)]),
                        ModelRoles.TopElevation => Steps([.. numbers.Select(elevation => -elevation)]),
                        _ => FromCentres(numbers),
                    }
                    : [];
        }
        shared ??=
            Layers == 1
                ? []
                : Steps(
                    LayerDepthFile.FindBeside(_roles.Table.Path, Layers, _context.Reading())
                        ?? throw new InputException(
                            $"'{_roles.Table.Path}' does not give its layers' depths. Name their columns with --column thickness=… (or depth_top, depth_bottom, depth_centre, elevation_top), or give --thicknesses or --layers-file."
                        )
                );
        return shared.Length == Layers - 1 || shared.Length == Layers
            ? (_, _) => shared
            : throw new InputException($"--thicknesses has {shared.Length} values; {Layers} layers need {Layers - 1}.");
    }
}

using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Maps;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Sections;

/// <summary>Sections of layered models, along their flight lines or any other path.</summary>
internal sealed class ModelSections : SectionSource
{
    private readonly ModelSet _models;
    private readonly Sampling _sampling;
    private readonly Dictionary<SectionPath, FlightLine> _lines;
    private readonly Func<double, double, double>? _basement;
    private readonly bool _resistivity;

    private ModelSections(ModelSet models, Func<double, double, double>? basement, bool resistivity)
    {
        (_models, _sampling, _basement, _resistivity) = (
            models,
            Sampling.Measure(models.Points),
            basement,
            resistivity
        );
        _lines = models
            .Lines()
            .Where(line => line.Length > 0 && line.Indices.Length > (line.Name is null ? 9 : 1))
            .Select(
                (line, i) =>
                    (
                        SectionPath.Of(
                            line.Name is null ? $"Stretch {i + 1}" : $"Line {line.Name}",
                            line,
                            models.Points
                        ),
                        line
                    )
            )
            .ToDictionary();
    }

    public override double Spacing => _sampling.Across;

    public override int Layers => _models.Models.Max(model => model.Earth?.Count ?? 0);

    public override SectionPath[] OwnPaths => [.. _lines.Keys];

    /// <param name="basement">Points with a basement depth, as the basement tool writes them.</param>
    public static ModelSections Of(InputLayer layer, ModelSet models, InputLayer? basement, bool resistivity)
    {
        IEnumerable<double> seen = ColourScale
            .Thinned(models.Models, 10 * models.Models.Length)
            .Where(model => model.Earth is not null)
            .SelectMany(model =>
                model
                    .Earth!.Conductivities.Zip(model.Earth.Tops())
                    .Where(entry => !(entry.Second > model.DepthOfInvestigation))
                    .Select(entry => resistivity ? 1 / entry.First : entry.First)
            );
        Column quantity = resistivity
            ? ColumnNames.Real("resistivity", "Ω·m")
            : ColumnNames.Real("conductivity", "S/m");
        return new(models, basement is null ? null : DepthsOf(basement), resistivity)
        {
            Title = quantity.Name,
            Quantity = quantity,
            Scale = ColourScale.Fit(Fields.RampFor(quantity.Unit), seen, logarithmic: true),
            Crs = layer.Crs,
        };
    }

    public string? LineOf(SectionPath path) => _lines.GetValueOrDefault(path)?.Name;

    protected override Section CutInto(SectionPath path, int mostColumns)
    {
        FlightLine? own = _lines.GetValueOrDefault(path);
        double step = own?.Step ?? _sampling.Along,
            reach = own is null && !_sampling.IsSingleLine
                ? _sampling.DefaultBlanking(step)
                : Math.Max(own is null ? 200 : 30, 2.5 * step);
        int columns = (int)Math.Clamp(2 * path.Length / step, Math.Min(200, mostColumns), mostColumns);
        FlightLine[] stretches = [.. (own is null ? _models.Lines() : [own]).SelectMany(line => line.Stretches())];
        Section section = Section.OfModels(
            path,
            columns,
            _models,
            stretches,
            projected: own is not null,
            Math.Max(reach, path.Length / columns),
            _basement
        );
        return _resistivity
            ? section with
            {
                Columns =
                [
                    .. section.Columns.Select(column =>
                        column is null ? null : column with { Values = [.. column.Values.Select(value => 1 / value)] }
                    ),
                ],
            }
            : section;
    }

    private static Func<double, double, double> DepthsOf(InputLayer basement)
    {
        var (points, depths) = basement.ReadFields([
            basement.Column(BasementLayers.Depth, "which the basement tool writes"),
        ]);
        PointIndex index = new(points);
        return (x, y) => index.Nearest(x, y, 100) is { } near ? depths[0][near.Index] : double.NaN;
    }
}

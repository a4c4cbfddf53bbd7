using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Sampling;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// Cuts sections through layered models, after Brodie and Fisher (2008), section 6.4: a five-point median along the
/// line, and then the nearest sounding to each column.
/// </summary>
internal sealed class ModelCutter : ISectionCutter
{
    private const int MedianWindow = 5;
    private const int FewestColumns = 200;
    private const double ColumnsPerSounding = 2;

    // A stretch of points with no line name needs this many to count as a line.
    private const int FewestUnnamed = 10;

    // How far from a column its sounding may be: in steps between soundings, and at least in metres, along the
    // sounding's own line and near a lone line.
    private const double ReachInSteps = 2.5;
    private const double LeastReachAlongLine = 30;
    private const double LeastReachToLoneLine = 200;

    // The last layer is drawn down to this many times the depth of its top. In a model of few layers it also reaches
    // past the depth of investigation, or to some metres if that is not known.
    private const double BottomOverLastTop = 1.2;
    private const double BottomOverSeen = 1.1;
    private const double BottomIfUnknown = 50;

    private readonly ModelSet _models;
    private readonly SurveySpacing _sampling;
    private readonly Dictionary<SectionPath, FlightLine> _linesByPath = [];

    public ModelCutter(ModelSet models)
    {
        _models = models;
        _sampling = SurveySpacing.Measure(models.Points);
        foreach (var (index, line) in models.Lines().Where(IsWorthASection).Index())
        {
            string name = line.Name is null ? $"Stretch {index + 1}" : $"Line {line.Name}";
            _linesByPath[SectionPath.Of(name, line, models.Points)] = line;
        }
    }

    /// <summary>Gives the depth to basement at an easting and a northing, for sections that show it.</summary>
    public Func<double, double, Percentiles?>? BasementDepth { get; init; }

    /// <summary>That of the models, if they are posteriors. It needs their bands.</summary>
    public EarthPrior? Prior { get; init; }

    /// <summary>Whether values are in Ω·m instead of S/m.</summary>
    public bool AsResistivity { get; init; }

    /// <summary>One along each flight line.</summary>
    public SectionPath[] OwnPaths => [.. _linesByPath.Keys];

    public double Spacing => _sampling.Across;

    public int Layers => _models.Models.Max(model => model.Earth?.Count ?? 0);

    /// <summary>The name of the flight line that one of <see cref="OwnPaths"/> follows.</summary>
    public string? LineOf(SectionPath path) => _linesByPath.GetValueOrDefault(path)?.Name;

    /// <summary>A model's values down to its depth of investigation, in the unit of the sections.</summary>
    public IEnumerable<double> SeenValues(ModelPoint model)
    {
        double[] tops = model.Earth?.Tops() ?? [];
        for (int layer = 0; layer < tops.Length; layer++)
        {
            // Tested this way round so that an unknown depth, which is NaN, hides nothing.
            bool isUnseen = tops[layer] > model.DepthOfInvestigation;
            if (!isUnseen)
                yield return ToValue(model.Earth!.Conductivities[layer]);
        }
    }

    /// <inheritdoc/>
    public Section Cut(SectionPath path, int mostColumns)
    {
        FlightLine? ownLine = _linesByPath.GetValueOrDefault(path);
        double step = ownLine?.Step ?? _sampling.Along;
        int count = (int)
            Math.Clamp(ColumnsPerSounding * path.Length / step, Math.Min(FewestColumns, mostColumns), mostColumns);
        double reach = Math.Max(Reach(ownLine, step), path.Length / count);

        // A line's own soundings are placed by their distance along the path, however far the aircraft strayed from it.
        Member[] members = MembersOf(ownLine is null ? _models.Lines() : [ownLine]);
        PointSet positions = _models.Points.Subset(Array.ConvertAll(members, member => member.Index));
        PointIndex index = new(ownLine is null ? positions : Projected(positions, path));
        bool hasElevations = members.Any(member => double.IsFinite(_models.Models[member.Index].Elevation));

        var columns = new SectionColumn?[count];
        for (int column = 0; column < count; column++)
        {
            double distance = (column + 0.5) * path.Length / count;
            // On its own line the search has one dimension: x is the distance along the path, and y is 0.
            var (x, y) = ownLine is null ? path.At(distance) : (distance, 0);
            if (index.Nearest(x, y, reach) is { } nearest)
                columns[column] = ColumnAt(members[nearest.Index], hasElevations);
        }
        return new Section(path, columns, hasElevations);
    }

    private static bool IsWorthASection(FlightLine line) =>
        line.Length > 0 && line.Indices.Length >= (line.Name is null ? FewestUnnamed : 2);

    private static PointSet Projected(PointSet places, SectionPath path)
    {
        double[] distances = [.. places.Eastings.Zip(places.Northings, (x, y) => path.Project(x, y).Distance)];
        return new PointSet(distances, new double[distances.Length]);
    }

    private static double BottomOf(ModelPoint model, double[] tops)
    {
        double bottom = BottomOverLastTop * tops[^1];
        if (tops.Length >= InversionSettings.FewestSmoothLayers)
            return bottom;
        double seen = model.DepthOfInvestigation;
        return Math.Max(bottom, double.IsFinite(seen) ? BottomOverSeen * seen : BottomIfUnknown);
    }

    private double Reach(FlightLine? ownLine, double step)
    {
        if (ownLine is not null)
            return Math.Max(LeastReachAlongLine, ReachInSteps * step);
        // Across a survey's lines, a section reaches as far as a grid would fill.
        return _sampling.IsSingleLine
            ? Math.Max(LeastReachToLoneLine, ReachInSteps * step)
            : _sampling.DefaultBlanking(step);
    }

    private Member[] MembersOf(FlightLine[] lines)
    {
        List<Member> members = [];
        foreach (FlightLine stretch in lines.SelectMany(line => line.Stretches()))
        {
            for (int place = 0; place < stretch.Indices.Length; place++)
            {
                if (_models.Models[stretch.Indices[place]].Earth is not null)
                    members.Add(new Member(stretch, place));
            }
        }
        return [.. members];
    }

    private SectionColumn? ColumnAt(Member member, bool hasElevations)
    {
        ModelPoint model = _models.Models[member.Index];
        double ground = hasElevations ? model.Elevation : 0;
        if (double.IsNaN(ground))
            return null;

        double[] tops = model.Earth!.Tops();
        double[] levels = [.. tops.Append(BottomOf(model, tops)).Select(depth => ground - depth)];
        double easting = _models.Points.Eastings[member.Index];
        double northing = _models.Points.Northings[member.Index];
        return new SectionColumn(ground, levels, Array.ConvertAll(MedianConductivities(member), ToValue))
        {
            DepthOfInvestigation = model.DepthOfInvestigation,
            Misfit = model.Misfit,
            BasementBand = BasementDepth?.Invoke(easting, northing),
            Certainties =
                Prior is not null && model.Band is { } band ? [.. band.P10.Zip(band.P90, Prior.Certainty)] : null,
        };
    }

    // Only models with as many layers can be filtered layer by layer.
    private double[] MedianConductivities(Member member)
    {
        int layers = _models.Models[member.Index].Earth!.Count;
        int[] indices = member.Stretch.Indices;
        int half = Math.Min(MedianWindow / 2, Math.Min(member.Place, indices.Length - 1 - member.Place));
        IEnumerable<LayeredEarth?> neighbours = indices[(member.Place - half)..(member.Place + half + 1)]
            .Select(i => _models.Models[i].Earth);
        LayeredEarth[] window = [.. neighbours.OfType<LayeredEarth>().Where(earth => earth.Count == layers)];

        double[] medians = new double[layers];
        double[] sorted = new double[window.Length];
        for (int layer = 0; layer < layers; layer++)
        {
            for (int i = 0; i < sorted.Length; i++)
                sorted[i] = window[i].Conductivities[layer];
            Array.Sort(sorted);
            medians[layer] = sorted[sorted.Length / 2];
        }
        return medians;
    }

    private double ToValue(double conductivity) => AsResistivity ? 1 / conductivity : conductivity;

    /// <summary>A sounding that has a model, by its place on a stretch of line.</summary>
    private readonly record struct Member(FlightLine Stretch, int Place)
    {
        public int Index => Stretch.Indices[Place];
    }
}

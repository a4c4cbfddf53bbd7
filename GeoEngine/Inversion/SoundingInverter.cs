using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Inverts soundings one at a time by GA-LEI (Brodie and Fisher 2008, Appendix A). A result depends on its own sounding
/// alone, never on those before it. An instance holds scratch memory: use one a thread.
/// </summary>
public sealed class SoundingInverter
{
    private const int FewestData = 3;
    private readonly IForwardModel _forward;
    private readonly InversionSettings _settings;
    private readonly DataMisfit _data;
    private readonly HalfSpaceSearch _halfSpace;
    private readonly GaussNewton _first;
    private readonly GaussNewton? _blocky;

    public SoundingInverter(IForwardModel forward, InversionSettings settings)
    {
        (_forward, _settings) = (forward, settings);
        _data = new(forward.DataCount, settings.AmplitudePairs, settings.TotalField);
        _halfSpace = new(forward);
        _first = new(
            forward,
            settings,
            _data,
            settings.Thicknesses.Count + 1,
            settings.SolveThicknesses && settings.BlockyLayers is null
        );
        _blocky = settings.BlockyLayers is { } layers
            ? new(forward, settings, _data, layers, solveThicknesses: true)
            : null;
    }

    public SoundingResult Invert(Sounding sounding)
    {
        if (
            (
                sounding.Fault
                ?? _forward.FaultOf(sounding.Geometry)
                ?? _forward.FaultOf(sounding.ReferenceGeometry ?? sounding.Geometry)
            ) is
            { } fault
        )
        {
            return new(null, fault);
        }
        _data.Load(sounding);
        if (_data.Used < Math.Min(FewestData, _data.Count))
            return new(null, _data.Used == 0 ? "no usable data" : $"only {_data.Used} usable data");
        if (sounding.Secondary.Contains(0) && sounding.Secondary.All(value => !(Math.Abs(value) > 0)))
            return new(null, "all data are zero");

        ReferenceModel reference = sounding.Reference ?? UniformReference(sounding);
        reference = sounding.Pull?.Apply(reference) ?? reference;
        FittedModel Fit(double? start) =>
            _first.Fit(sounding, reference, reference.Thicknesses ?? _settings.Thicknesses, start);
        FittedModel model = Fit(start: null);
        if (
            MayHaveStartedBadly(sounding, model)
            && Fit(_halfSpace.Conductivity(sounding)) is var again
            && again.Misfit < model.Misfit
        )
        {
            model = again;
        }
        if (_blocky is not null && double.IsFinite(model.Misfit))
            model = FitBlocks(_blocky, sounding, model);
        return double.IsFinite(model.Misfit) ? new(model, null) : new(null, "data are out of range");
    }

    /// <summary>S/m: the uniform ground that comes nearest to the secondary field.</summary>
    internal double HalfSpace(Sounding sounding) => _halfSpace.Conductivity(sounding);

    private static double[] Filled(int count, double value) => [.. Enumerable.Repeat(value, count)];

    // From too conductive a start, a fit can quieten the late windows with a false deep conductor, and stay there.
    private bool MayHaveStartedBadly(Sounding sounding, FittedModel model) =>
        model.Misfit > 2 * _settings.TargetMisfit
        && _settings is { TotalField: false, MostIterations: > 0 }
        && (sounding.Reference is not null || sounding.Pull is not null || _settings.ReferenceConductivity is not null);

    private FittedModel FitBlocks(GaussNewton solver, Sounding sounding, FittedModel smooth)
    {
        FittedModel? best = null;
        foreach (
            LayeredEarth start in BlockyStart
                .Candidates(smooth, _settings.LayerCount)
                .TakeWhile(_ => best?.Stop != StopReason.TargetReached)
        )
        {
            FittedModel fitted = solver.Fit(
                sounding,
                new(start.Conductivities, Filled(start.Count, _settings.ReferenceDeviation)),
                start.Thicknesses
            );
            best = best is null || fitted.Misfit < best.Misfit ? fitted : best;
        }
        return best!;
    }

    private ReferenceModel UniformReference(Sounding sounding)
    {
        int layers = _settings.Thicknesses.Count + 1;
        return new(
            Filled(layers, _settings.ReferenceConductivity ?? _halfSpace.Conductivity(sounding)),
            Filled(layers, _settings.ReferenceDeviation)
        );
    }
}

using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Inverts soundings one at a time by GA-LEI (Brodie and Fisher 2008, Appendix A). A result depends on its own sounding
/// alone, never on those before it. An instance holds scratch memory: use one a thread.
/// </summary>
public sealed class SoundingInverter
{
    private const int FewestData = 3;

    // A fit that ends at more than this many times the target is tried from another start.
    private const double PoorFit = 2;

    private readonly IForwardModel _forward;
    private readonly InversionSettings _settings;
    private readonly DataMisfit _data;
    private readonly HalfSpaceSearch _halfSpace;

    // On the layers of the settings, and then, if a few blocks are wanted, on those.
    private readonly GaussNewton _layered;
    private readonly GaussNewton? _blocky;

    /// <param name="settings"><see cref="InversionSettings.For"/> gives those that suit a system.</param>
    public SoundingInverter(IForwardModel forward, InversionSettings settings)
    {
        _forward = forward;
        _settings = settings;
        _data = new DataMisfit(forward.DataCount, settings);
        _halfSpace = new HalfSpaceSearch(forward);

        bool layersMove = settings.SolveThicknesses && settings.BlockyLayers is null;
        _layered = new GaussNewton(
            forward,
            settings,
            _data,
            new Unknowns(settings, settings.Thicknesses.Count + 1, layersMove)
        );
        if (settings.BlockyLayers is { } blocks)
            _blocky = new GaussNewton(forward, settings, _data, new Unknowns(settings, blocks, solveThicknesses: true));
    }

    /// <summary>Fits a model. Bad data or geometry give a reason in place of one, never an exception.</summary>
    public SoundingResult Invert(Sounding sounding)
    {
        if ((sounding.Fault ?? GeometryFault(sounding)) is { } geometryFault)
            return new SoundingResult(Model: null, geometryFault);
        _data.Load(sounding);
        if (DataFault(sounding) is { } dataFault)
            return new SoundingResult(Model: null, dataFault);

        FittedModel model = FitLayers(sounding);
        if (_blocky is not null && double.IsFinite(model.Misfit))
            model = FitBlocks(_blocky, sounding, model);
        return double.IsFinite(model.Misfit)
            ? new SoundingResult(model, Fault: null)
            : new SoundingResult(Model: null, SoundingFaults.OutOfRange);
    }

    private string? GeometryFault(Sounding sounding) =>
        _forward.FaultOf(sounding.Geometry) ?? _forward.FaultOf(sounding.ReferenceGeometry ?? sounding.Geometry);

    private string? DataFault(Sounding sounding)
    {
        if (_data.Used < Math.Min(FewestData, _data.Count))
            return _data.Used == 0 ? SoundingFaults.NoData : SoundingFaults.TooFewData(_data.Used);
        bool isAllZero =
            sounding.Secondary.Contains(0) && sounding.Secondary.All(value => value == 0 || double.IsNaN(value));
        return isAllZero ? SoundingFaults.AllZero : null;
    }

    private FittedModel FitLayers(Sounding sounding)
    {
        ReferenceModel reference = sounding.Reference ?? UniformReference(sounding);
        reference = sounding.Pull?.Apply(reference) ?? reference;
        FitStart start = new(sounding, reference, reference.Thicknesses ?? _settings.Thicknesses);
        FittedModel model = _layered.Fit(start);
        if (!MayHaveStartedBadly(sounding, model))
            return model;

        FittedModel fromHalfSpace = _layered.Fit(start, uniformStart: _halfSpace.Conductivity(sounding));
        return fromHalfSpace.Misfit < model.Misfit ? fromHalfSpace : model;
    }

    private ReferenceModel UniformReference(Sounding sounding)
    {
        double conductivity = _settings.ReferenceConductivity ?? _halfSpace.Conductivity(sounding);
        return ReferenceModel.Uniform(_settings.Thicknesses.Count + 1, conductivity, _settings.ReferenceDeviation);
    }

    // From too conductive a start, a fit can quieten the late windows with a false deep conductor, and stay there.
    private bool MayHaveStartedBadly(Sounding sounding, FittedModel model)
    {
        bool fitsPoorly = model.Misfit > PoorFit * _settings.TargetMisfit;
        bool startWasGiven =
            sounding.Reference is not null || sounding.Pull is not null || _settings.ReferenceConductivity is not null;
        return fitsPoorly && startWasGiven && !_settings.TotalField && _settings.MostIterations > 0;
    }

    private FittedModel FitBlocks(GaussNewton solver, Sounding sounding, FittedModel smooth)
    {
        FittedModel? best = null;
        foreach (LayeredEarth blocks in BlockyStart.Candidates(smooth, _settings.LayerCount))
        {
            ReferenceModel reference = ReferenceModel.Of(blocks.Conductivities, _settings.ReferenceDeviation);
            FittedModel fitted = solver.Fit(new FitStart(sounding, reference, blocks.Thicknesses));
            if (best is null || fitted.Misfit < best.Misfit)
                best = fitted;
            if (best.Stop == StopReason.TargetReached)
                break;
        }
        return best!;
    }
}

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

    // On the layers of the settings, and then, if a few blocks are wanted, on those.
    private readonly ProfileFit _layered;
    private readonly LayerFit? _blocky;

    /// <param name="settings"><see cref="InversionSettings.For"/> gives those that suit a system.</param>
    public SoundingInverter(IForwardModel forward, InversionSettings settings)
    {
        _forward = forward;
        _settings = settings;
        _data = new DataMisfit(forward.DataCount, settings);
        _halfSpace = new HalfSpaceSearch(forward);

        _layered = new ProfileFit(forward, settings, _data, _halfSpace);
        if (settings.BlockyLayers is { } blocks)
            _blocky = new LayerFit(forward, settings, _data, new Unknowns(settings, blocks, solveThicknesses: true));
    }

    /// <summary>Fits a model. Bad data or geometry give a reason in place of one, never an exception.</summary>
    public SoundingResult Invert(Sounding sounding)
    {
        if ((sounding.Fault ?? GeometryFault(sounding)) is { } geometryFault)
            return new SoundingResult(Model: null, geometryFault);
        _data.Load(sounding);
        if (DataFault(sounding) is { } dataFault)
            return new SoundingResult(Model: null, dataFault);

        FittedModel? model = FitLayers(sounding);
        if (_blocky is not null && model is not null)
            model = FitBlocks(_blocky, sounding, model);
        return model is not null && double.IsFinite(model.Misfit)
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

    private FittedModel? FitLayers(Sounding sounding)
    {
        ReferenceModel reference = sounding.Reference ?? UniformReference(sounding);
        reference = sounding.Pull?.Apply(reference) ?? reference;
        if (sounding.Given is { } given)
        {
            return _layered.Appraise(
                new FitStart(sounding, reference, given.Thicknesses) { Conductivities = given.Conductivities }
            );
        }

        FitStart start = new(sounding, reference, reference.Thicknesses ?? _settings.Thicknesses);
        if (_settings.AdaptsReference && sounding.Reference is null)
            start = start with { Conductivities = _halfSpace.AsLayers(start), ReferenceAdapts = true };
        return _layered.Fit(start);
    }

    private ReferenceModel UniformReference(Sounding sounding)
    {
        double conductivity = _settings.AdaptsReference
            ? InversionDefaults.Reference
            : _settings.ReferenceConductivity ?? _halfSpace.Conductivity(sounding);
        return ReferenceModel.Uniform(_settings.Thicknesses.Count + 1, conductivity, _settings.ReferenceDeviation);
    }

    private FittedModel FitBlocks(LayerFit fit, Sounding sounding, FittedModel smooth)
    {
        FittedModel? best = null;
        foreach (LayeredEarth blocks in BlockyStart.Candidates(smooth, _settings.LayerCount))
        {
            ReferenceModel reference = ReferenceModel.Of(blocks.Conductivities, _settings.ReferenceDeviation);
            FitStart start = new(sounding, reference, blocks.Thicknesses);
            FittedModel fitted = fit.Appraise(start, fit.Solve(start), pair: null);
            if (best is null || fitted.Misfit < best.Misfit)
                best = fitted;
            if (best.Stop == StopReason.TargetReached)
                break;
        }

        // Few layers see no deeper than many do, unless those ran out first.
        bool ranOut = smooth.DepthOfInvestigation >= smooth.Earth.Tops()[^1];
        double deepest = ranOut ? double.PositiveInfinity : smooth.DepthOfInvestigation;
        return best! with { DepthOfInvestigation = Math.Min(best.DepthOfInvestigation, deepest) };
    }
}

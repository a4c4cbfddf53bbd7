using GisAem.GeoEngine;
using GisAem.GeoEngine.ClayFraction;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Clay;

/// <summary>Where a translator's nodes lie, and what they start from.</summary>
/// <param name="Lattice">The nodes' places.</param>
/// <param name="Given">The user's translators on them; null if the best uniform one is to be searched for.</param>
/// <param name="PriorFactors">How far each node may stray from its start; null if it is not drawn to it.</param>
internal sealed record TranslatorStart(TranslatorGrid Lattice, TranslatorGrid? Given, CutoffFactors[]? PriorFactors)
{
    /// <summary>
    /// From an earlier run's translator if one is given, and otherwise from the cut-offs in the options.
    /// </summary>
    public static TranslatorStart Choose(TranslatorSettings settings, ClayInputs clay, Inputs inputs)
    {
        TranslatorLayer? earlier = settings.Earlier is null
            ? null
            : new TranslatorLayer(inputs.Layer(settings.Earlier, clay.Layer.Crs));
        double spacing = settings.Spacing ?? earlier?.Spacing ?? ClayDefaults.NodeSpacing(clay.Models.Points);
        TranslatorGrid lattice = TranslatorGrid.Covering(clay.Models.Points, spacing, clay.Slices);
        return earlier is null
            ? FromCutoffs(settings, lattice)
            : FromNodes(settings, lattice, earlier.NearestTo(lattice));
    }

    private static TranslatorStart FromNodes(
        TranslatorSettings settings,
        TranslatorGrid lattice,
        TranslatorNode[] nodes
    )
    {
        TranslatorGrid given = lattice with { Nodes = Array.ConvertAll(nodes, node => node.Translator) };
        return new TranslatorStart(lattice, given, settings.HasPrior ? Array.ConvertAll(nodes, FactorsOf) : null);

        CutoffFactors FactorsOf(TranslatorNode node) =>
            settings.PriorFactor is { } factor ? CutoffFactors.Both(factor) : node.Factors.AsPrior();
    }

    private static TranslatorStart FromCutoffs(TranslatorSettings settings, TranslatorGrid lattice)
    {
        CutoffFactors factors = CutoffFactors.Both(settings.PriorFactor ?? ClayDefaults.PriorFactor);
        CutoffFactors[]? priorFactors = settings.HasPrior ? [.. Enumerable.Repeat(factors, lattice.Count)] : null;
        if (settings is { Low: null, Up: null, Use: TranslatorUse.Start })
            return new TranslatorStart(lattice, Given: null, priorFactors);
        if (settings is { Low: double low, Up: double up } && low < up)
            return new TranslatorStart(lattice, lattice.Filled(new Translator(low, up)), priorFactors);
        throw new InputException("Give --translator, or both --m-low and a larger --m-up.");
    }
}

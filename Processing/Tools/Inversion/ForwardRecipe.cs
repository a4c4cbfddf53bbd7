using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// How to model a survey's data, in a form that can be sent to a process which has not read the survey.
/// </summary>
/// <param name="Systems">As TOML.</param>
internal sealed record ForwardRecipe(string[] Systems, Channel[] Channels, Accuracy Accuracy)
{
    // Preparing an instrument is slow, so each process does it once.
    private Instrument? _instrument;

    /// <summary>The recipe of an instrument that this process has already prepared.</summary>
    public static ForwardRecipe Of(
        IReadOnlyList<EmSystem> systems,
        IReadOnlyList<Channel> channels,
        Instrument instrument
    ) => new([.. systems.Select(SystemToml.Write)], [.. channels], instrument.Accuracy) { _instrument = instrument };

    /// <summary>A forward model for the calling thread.</summary>
    public IForwardModel CreateModel() =>
        LazyInitializer.EnsureInitialized(ref _instrument, PrepareInstrument).CreateModel(Channels);

    private Instrument PrepareInstrument() =>
        Instrument.Of([.. Systems.Select(toml => SystemToml.Parse(toml, "system"))], Accuracy);
}

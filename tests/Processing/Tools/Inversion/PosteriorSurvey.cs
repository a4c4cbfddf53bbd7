using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>
/// A small simulated survey with bores and logs, whose posteriors are sampled once. One sounding has no height.
/// </summary>
public sealed class PosteriorSurvey : Scratch
{
    public const int Soundings = 64;
    public const int Broken = 7;
    public const string Command = "invert-probabilistic --input survey --effort 0.5";

    public PosteriorSurvey()
    {
        Run(
            $"simulate --system helicopter-hm --soundings {Soundings} --sounding-spacing 200 --bores 6 --bore-folder",
            At("bores")
        );
        Run("import-boreholes --crs 28355", At("bores"));
        Run("import-logs --boreholes boreholes", At("bores/logs"));
        Sql($"UPDATE survey SET tx_height = NULL WHERE fid = {Broken}");
        Summary = Run(Command);
    }

    public JsonElement Summary { get; }
}

/// <summary>The tests that start from a copy of the <see cref="PosteriorSurvey"/>.</summary>
[CollectionDefinition]
public sealed class SharedPosteriors : ICollectionFixture<PosteriorSurvey>;

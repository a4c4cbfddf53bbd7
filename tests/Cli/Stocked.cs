using GisAem.Tests.Support;

namespace GisAem.Tests.Cli;

/// <summary>A small workspace with an input for every tool.</summary>
public sealed class Stocked : Scratch
{
    public Stocked()
    {
        const string Survey = "--system helicopter-lm --soundings 120 --sounding-spacing 60 --line-spacing 100";
        Run($"simulate {Survey} --bores 12 --bore-folder", At("bores"));
        Run("simulate --system resolve --soundings 120 --output coils --delivery", At("coils.dat"));
        Run("import-survey --system resolve --crs 28355 --output coils", At("coils.dat"));
        Run("invert --input survey --layers 12");
        Run("import-boreholes --crs 28355", At("bores"));
        Run("import-logs --boreholes boreholes", At("bores/logs"));
        Run("clay-fraction --input models --boreholes boreholes --depths 0,10,20,30");
        Run("export --input models --output", At("models.csv"));

        Content = Samples.Content(Workspace);
    }

    /// <summary>Everything that its layers hold.</summary>
    public string Content { get; }
}

using System.Diagnostics;
using System.Text.Json.Nodes;

namespace GisAem.Processing.Running;

/// <summary>Times the stages of a run, for the benchmarks. The first stage is the reading of the inputs.</summary>
internal sealed class StageClock
{
    private const int Decimals = 4;

    private readonly Stopwatch _inStage = Stopwatch.StartNew();
    private readonly OrderedDictionary<string, double> _seconds = [];
    private string _stage = "Reading";

    /// <summary>Ends the present stage. One that has run before adds to its earlier time.</summary>
    public void Begin(string stage)
    {
        _seconds[_stage] = _seconds.GetValueOrDefault(_stage) + _inStage.Elapsed.TotalSeconds;
        _stage = stage;
        _inStage.Restart();
    }

    /// <summary>The seconds of each stage so far.</summary>
    public JsonObject ToJson()
    {
        Begin(_stage);
        JsonObject json = [];
        foreach (var (stage, seconds) in _seconds)
            json[stage] = Math.Round(seconds, Decimals);
        return json;
    }
}

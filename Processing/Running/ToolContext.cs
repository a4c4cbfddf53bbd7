using System.Diagnostics;
using System.Text.Json.Nodes;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Distributing;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Storage;

namespace GisAem.Processing.Running;

/// <summary>One run of one tool: its arguments, what it reads and writes, and what it tells the user.</summary>
internal sealed class ToolContext : IDisposable
{
    private readonly List<string> _notes = [],
        _warnings = [];
    private readonly List<(string Activity, double Seconds)> _starts = [("Reading", 0)];
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly IWorkspace? _workspace;
    private Checkpoint? _checkpoint;

    public ToolContext(Arguments arguments, IFeedback feedback, CancellationToken cancellation)
    {
        (Arguments, Feedback, Cancellation) = (arguments, feedback, cancellation);
        _workspace = Get(Common.Workspace) is { } location ? Workspaces.Open(location, arguments.Folder) : null;
        Inputs = new(this);
        Outputs = new(this);
    }

    public Arguments Arguments { get; }

    public IFeedback Feedback { get; }

    public CancellationToken Cancellation { get; }

    public IWorkspace Workspace =>
        _workspace ?? throw new InvalidOperationException("This tool declares no workspace.");

    public Inputs Inputs { get; }

    public Outputs Outputs { get; }

    /// <summary>Figures for <c>--json</c>.</summary>
    public JsonObject Summary { get; } = [];

    /// <summary>Set by a workflow, which needs digests of inputs and outputs to know later what has changed.</summary>
    public bool KeepDigests { get; init; }

    /// <summary>Whether the summary gives each output's style, which QGIS does not find by itself for a grid.</summary>
    public bool WithStyles { get; init; }

    public int Threads => Get(Common.Threads) ?? Cluster.DefaultThreads;

    public Checkpoint Checkpoint => _checkpoint ??= new(Workspace.Location, Arguments.Texts["output"][0], Warn);

    public T Get<T>(Option<T> option) => Arguments.Get(option);

    public void Note(string message) => Tell(_notes, message, Feedback.Note);

    public void Warn(string message) => Tell(_warnings, message, Feedback.Warn);

    /// <summary>A figure for the summary; NaN becomes null.</summary>
    public void Report(string key, double value) => Summary[key] = double.IsFinite(value) ? value : null;

    public void Report(string key, Agreement fit)
    {
        Summary[$"{key}_count"] = fit.Count;
        Report($"{key}_rms", fit.Rms);
        Report($"{key}_bias", fit.Bias);
        Report($"{key}_correlation", fit.Correlation);
    }

    public Work Begin(string activity)
    {
        _starts.Add((activity, _clock.Elapsed.TotalSeconds));
        Cancellation.ThrowIfCancellationRequested();
        Feedback.Progress(activity, 0);
        return new(Threads, done => Feedback.Progress(activity, done), Cancellation);
    }

    public ReadOptions Reading() =>
        new()
        {
            Note = Note,
            FileRead = Inputs.RecordFile,
            Cancellation = Cancellation,
        };

    public JsonObject Execute()
    {
        foreach (
            Option<string> output in Arguments
                .Tool.Parameters.OfType<Option<string>>()
                .Where(parameter => parameter.Kind == ParameterKind.Output)
        )
        {
            Outputs.Claim(Get(output));
        }
        Arguments.Tool.Run(this);
        Outputs.Commit(written =>
            new(
                Arguments.Tool.Id,
                Reference.Version,
                DateTimeOffset.UtcNow,
                Arguments.Texts,
                Inputs.Record(),
                written,
                [.. _notes, .. _warnings]
            )
        );
        _checkpoint?.Delete();
        Summary.Insert(0, "tool", Arguments.Tool.Id);
        Summary.TryAdd("outputs", Outputs.DescribeLayers());
        Summary.TryAdd("files", Strings(Outputs.Files));
        if (Environment.GetEnvironmentVariable("GISAEM_TIMING") is not null)
            Summary["seconds"] = Timing();
        Summary["notes"] = Strings(_notes);
        Summary["warnings"] = Strings(_warnings);
        return Summary;
    }

    public static JsonArray Strings(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    public void Dispose()
    {
        _checkpoint?.Dispose();
        Outputs.Dispose();
        Inputs.Dispose();
        _workspace?.Dispose();
    }

    private JsonObject Timing() =>
        new(
            _starts
                .Zip([.. _starts.Skip(1).Select(start => start.Seconds), _clock.Elapsed.TotalSeconds])
                .GroupBy(span => span.First.Activity)
                .Select(spans =>
                    KeyValuePair.Create(
                        spans.Key,
                        (JsonNode?)Math.Round(spans.Sum(span => span.Second - span.First.Seconds), 4)
                    )
                )
        );

    // A file may be read more than once; what it has to say is said once.
    private static void Tell(List<string> told, string message, Action<string> listener)
    {
        lock (told)
        {
            if (told.Contains(message))
                return;
            told.Add(message);
        }
        listener(message);
    }
}

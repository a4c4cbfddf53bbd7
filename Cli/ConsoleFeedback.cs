using System.Diagnostics;
using GisAem.Processing;

namespace GisAem.Cli;

/// <summary>
/// Messages and progress on standard error. Away from a terminal each is a line of its own, and the starts
/// "progress:", "warning:" and "error:" let a program such as the QGIS plugin tell them apart.
/// </summary>
internal sealed class ConsoleFeedback(TextWriter output, TextWriter error, bool terminal, bool quiet) : IFeedback
{
    private readonly Lock _lock = new();
    private readonly Stopwatch _inActivity = new(),
        _sinceShown = Stopwatch.StartNew();
    private string? _activity;
    private int _shownLength;

    public TextWriter Output => output;

    public void Note(string message)
    {
        if (!quiet)
            WriteLine(message);
    }

    public void Warn(string message) => WriteLine("warning: " + message);

    public void Fail(string message) => WriteLine("error: " + message);

    public void Progress(string activity, double done)
    {
        lock (_lock)
        {
            if (activity != _activity)
                _inActivity.Restart();
            _activity = activity;
            if (quiet || _sinceShown.Elapsed.TotalSeconds < (terminal ? 0.25 : 1) || done == 0)
                return;
            double left = _inActivity.Elapsed.TotalSeconds * (1 - done) / done;
            string text =
                $"{activity}: {done * 100:F0}%, about {(left < 90 ? $"{Math.Ceiling(left)} s" : left < 5400 ? $"{left / 60:F0} min" : $"{left / 3600:F1} h")} left";
            error.Write(terminal ? "\r" + text.PadRight(_shownLength) : $"progress: {text}\n");
            _shownLength = terminal ? text.Length : 0;
            _sinceShown.Restart();
        }
    }

    public void EndProgress()
    {
        if (_shownLength > 0)
            error.Write($"\r{new string(' ', _shownLength)}\r");
        _shownLength = 0;
    }

    private void WriteLine(string text)
    {
        lock (_lock)
        {
            EndProgress();
            error.WriteLine(Storage.Secrets.Hide(text));
        }
    }
}

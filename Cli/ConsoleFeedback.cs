using System.Diagnostics;
using GisAem.Processing;
using GisAem.Storage;

namespace GisAem.Cli;

/// <summary>
/// Messages and progress on standard error. Away from a terminal each is a line of its own, and the starts "progress:",
/// "warning:" and "error:" let a program such as the QGIS plugin tell them apart.
/// </summary>
internal sealed class ConsoleFeedback(TextWriter output, TextWriter error, bool terminal, bool quiet) : IFeedback
{
    private readonly double _secondsBetweenReports = terminal ? 0.25 : 1;
    private readonly Lock _lock = new();
    private readonly Stopwatch _inActivity = new();
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private string? _activity;

    // Of the progress line that a terminal now shows.
    private int _shownLength;

    public TextWriter Output => output;

    /// <inheritdoc/>
    public void Note(string message)
    {
        if (!quiet)
            WriteLine(message);
    }

    /// <inheritdoc/>
    public void Warn(string message) => WriteLine("warning: " + message);

    /// <summary>Says why the run has ended.</summary>
    public void Fail(string message) => WriteLine("error: " + message);

    /// <inheritdoc/>
    public void Progress(string activity, double done)
    {
        lock (_lock)
        {
            if (activity != _activity)
                _inActivity.Restart();
            _activity = activity;
            if (quiet || done == 0 || _sinceShown.Elapsed.TotalSeconds < _secondsBetweenReports)
                return;

            double secondsLeft = _inActivity.Elapsed.TotalSeconds * (1 - done) / done;
            string text = $"{activity}: {done * 100:F0}%, about {Duration(secondsLeft)} left";
            error.Write(terminal ? "\r" + text.PadRight(_shownLength) : $"progress: {text}\n");
            _shownLength = terminal ? text.Length : 0;
            _sinceShown.Restart();
        }
    }

    /// <summary>Wipes the progress line off a terminal.</summary>
    public void EndProgress()
    {
        if (_shownLength > 0)
            error.Write($"\r{new string(' ', _shownLength)}\r");
        _shownLength = 0;
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 90 => $"{Math.Ceiling(seconds)} s",
            < 90 * 60 => $"{seconds / 60:F0} min",
            _ => $"{seconds / 3600:F1} h",
        };

    private void WriteLine(string text)
    {
        lock (_lock)
        {
            EndProgress();
            error.WriteLine(Secrets.Hide(text));
        }
    }
}

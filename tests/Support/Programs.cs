using System.Diagnostics;
using System.Text.Json;

namespace GisAem.Tests.Support;

public sealed record Outcome(int Code, string Output, string Error)
{
    public string Succeeded()
    {
        Assert.True(
            Code == 0,
            "exit code "
                + $"{Code}\n{string.Join('\n', Error.Split('\n').Where(line => !line.StartsWith("progress", StringComparison.Ordinal)).TakeLast(25))}\n{Output}"
        );
        return Output;
    }

    public JsonElement Json() => JsonDocument.Parse(Succeeded()).RootElement;
}

/// <summary>Other programs, and ours as a process of its own.</summary>
internal static class Programs
{
    // Debian's, which has the GDAL and QGIS bindings.
    public const string Python = "/usr/bin/python3";

    public static Process Start(
        string program,
        IEnumerable<string> arguments,
        params (string Name, string? Value)[] environment
    )
    {
        Places.Need(
            File.Exists(program)
                || Environment
                    .GetEnvironmentVariable("PATH")!
                    .Split(Path.PathSeparator)
                    .Any(folder => File.Exists(Path.Combine(folder, program))),
            $"{program} is not installed."
        );
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        Process process = Process.Start(start)!;
        process.StandardInput.Close();
        return process;
    }

    /// <summary>Waits for a line of messages that starts so.</summary>
    public static Process Until(this Process process, string start)
    {
        string? line;
        do line = process.StandardError.ReadLine();
        while (line?.StartsWith(start, StringComparison.Ordinal) == false);
        Assert.True(line is not null, $"It ended without saying '{start}'.");
        return process;
    }

    public static Process Signal(this Process process, string signal)
    {
        Run("bash", "-c", $"kill -{signal} {process.Id}").Succeeded();
        return process;
    }

    public static Outcome Run(string program, params string[] arguments) => Finish(Start(program, arguments));

    public static Outcome Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync(),
                error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} hung.");
            }
            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>Runs a script of tests/qgis in real QGIS, without a screen and with a clean profile.</summary>
    public static JsonElement Qgis(Scratch scratch, string script, params string[] arguments) =>
        Finish(
                Start(
                    Python,
                    [Path.Combine(Places.Repository, "tests", "qgis", script), .. arguments],
                    ("QT_QPA_PLATFORM", "offscreen"),
                    ("HOME", scratch.Folder),
                    ("XDG_RUNTIME_DIR", scratch.Folder),
                    ("PYTHONDONTWRITEBYTECODE", "1"),
                    ("GISAEM_EXECUTABLE", Places.Executable),
                    ("PGPASSWORD", Server.Password),
                    ("LANG", "C.UTF-8"),
                    ("LC_NUMERIC", "da_DK.UTF-8")
                )
            )
            .Json();

    public static void ValidateGeoPackage(string path) =>
        Assert.Equal(
            "",
            Run(Python, "-m", "osgeo_utils.samples.validate_gpkg", "-k", "--extra", "--warning-as-error", path)
                .Succeeded()
                .Trim()
        );
}

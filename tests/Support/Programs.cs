using System.Diagnostics;
using System.Text.Json;

namespace GisAem.Tests.Support;

/// <summary>Runs other programs, and ours as a process of its own.</summary>
internal static class Programs
{
    /// <summary>Debian's, which has the GDAL and QGIS bindings.</summary>
    public const string Python = "/usr/bin/python3";

    private static readonly TimeSpan s_longestRun = TimeSpan.FromMinutes(5);

    public static Outcome Run(string program, params string[] arguments) => Finish(Start(program, arguments));

    /// <summary>Starts a program with no input. A null value takes a variable out of its environment.</summary>
    public static Process Start(
        string program,
        IEnumerable<string> arguments,
        params (string Name, string? Value)[] environment
    )
    {
        Places.Need(IsInstalled(program), $"{program} is not installed.");
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        foreach ((string name, string? value) in environment)
            start.Environment[name] = value;

        Process process = Process.Start(start)!;
        process.StandardInput.Close();
        return process;
    }

    /// <summary>Waits for a line of messages that starts so.</summary>
    public static Process Until(this Process process, string start)
    {
        while (true)
        {
            string? line = process.StandardError.ReadLine();
            Assert.True(line is not null, $"It ended without saying '{start}'.");
            if (line.StartsWith(start, StringComparison.Ordinal))
                return process;
        }
    }

    public static Process Signal(this Process process, string signal)
    {
        Run("bash", "-c", $"kill -{signal} {process.Id}").Succeeded();
        return process;
    }

    /// <summary>Waits for a process to end, and fails if it hangs.</summary>
    public static Outcome Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(s_longestRun))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} hung.");
            }

            return new Outcome(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>Runs a script of tests/qgis in real QGIS, without a screen and with a clean profile.</summary>
    public static JsonElement Qgis(Scratch scratch, string script, params string[] arguments)
    {
        string path = Path.Combine(Places.Repository, "tests", "qgis", script);
        Process process = Start(
            Python,
            [path, .. arguments],
            ("QT_QPA_PLATFORM", "offscreen"),
            ("HOME", scratch.Folder),
            ("XDG_RUNTIME_DIR", scratch.Folder),
            ("PYTHONDONTWRITEBYTECODE", "1"),
            ("GISAEM_EXECUTABLE", Places.Executable),
            ("PGPASSWORD", Server.Password),
            ("LANG", "C.UTF-8"),
            ("LC_NUMERIC", "da_DK.UTF-8")
        );
        return Finish(process).Json();
    }

    /// <summary>Asserts that GDAL's validator has nothing to say about a GeoPackage.</summary>
    public static void ValidateGeoPackage(string path)
    {
        Outcome validation = Run(
            Python,
            "-m",
            "osgeo_utils.samples.validate_gpkg",
            "-k",
            "--extra",
            "--warning-as-error",
            path
        );
        Assert.Equal("", validation.Succeeded().Trim());
    }

    private static bool IsInstalled(string program)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        return File.Exists(program) || folders.Any(folder => File.Exists(Path.Combine(folder, program)));
    }
}

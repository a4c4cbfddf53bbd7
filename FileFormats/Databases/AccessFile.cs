using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Databases;

/// <summary>Access databases, through mdbtools.</summary>
internal static class AccessFile
{
    public static bool Recognises(string path) => Path.GetExtension(path).ToUpperInvariant() is ".MDB" or ".ACCDB";

    public static IEnumerable<string> Names(string path) =>
        Output(path, "mdb-tables", "-1", Path.GetFullPath(path)).Select(line => line.Text);

    public static SourceTable Table(string path, string table, ReadOptions options) =>
        new DelimitedTable(
            path,
            options with
            {
                DecimalComma = false,
            },
            Output(path, "mdb-export", "-D", "%F", "-T", "%F", "-b", "strip", "--", Path.GetFullPath(path), table)
        );

    private static IEnumerable<(long Number, string Text)> Output(
        string path,
        string program,
        params string[] arguments
    )
    {
        using Process process = Start(
            path,
            new(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                Environment = { ["LC_ALL"] = "C.UTF-8" },
            }
        );
        Task<string> complaint = process.StandardError.ReadToEndAsync();
        try
        {
            for (long number = 1; process.StandardOutput.ReadLine() is { } line; number++)
                yield return (number, line);
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw new InputException(
                    $"mdbtools cannot read '{path}': {complaint.Result.Trim().ReplaceLineEndings(" ")}"
                );
            }
        }
        finally
        {
            process.Kill();
        }
    }

    private static Process Start(string path, ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"'{path}' is an Access file, which needs mdbtools. Install that, or export BOREHOLE, LITHSAMP and DRILMETH from Access to Excel or CSV.",
                error
            );
        }
    }
}

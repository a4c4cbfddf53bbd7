using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using GisAem.FileFormats.Delimited;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Access;

/// <summary>Access databases, read through the programs of mdbtools, which must be installed.</summary>
internal static class AccessFile
{
    /// <summary>Goes by the extension alone.</summary>
    public static bool Recognises(string path) => Path.GetExtension(path).ToUpperInvariant() is ".MDB" or ".ACCDB";

    /// <summary>The tables that mdbtools lists.</summary>
    public static IEnumerable<string> TableNames(string path)
    {
        const string OneNameToALine = "-1";
        return OutputOf("mdb-tables", [OneNameToALine, Path.GetFullPath(path)], path).Select(line => line.Text);
    }

    /// <summary>Opens a table as the CSV that mdbtools makes of it, which always has decimal points.</summary>
    public static SourceTable Open(string path, string table, ReadOptions options)
    {
        string[] isoDates = ["-D", "%F", "-T", "%F"];
        string[] withoutBinaryData = ["-b", "strip"];
        string[] arguments = [.. isoDates, .. withoutBinaryData, "--", Path.GetFullPath(path), table];
        return new DelimitedTable(path, OutputOf("mdb-export", arguments, path), options with { DecimalComma = false });
    }

    /// <summary>Runs the program anew for each pass over its lines.</summary>
    private static IEnumerable<TextLine> OutputOf(string program, string[] arguments, string path)
    {
        using Process process = Start(program, arguments, path);
        Task<string> complaint = process.StandardError.ReadToEndAsync();
        try
        {
            long number = 0;
            while (process.StandardOutput.ReadLine() is { } line)
            {
                number++;
                yield return new TextLine(number, line);
            }

            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                string reason = complaint.Result.Trim().ReplaceLineEndings(" ");
                throw new InputException($"mdbtools cannot read '{path}': {reason}");
            }
        }
        finally
        {
            // The caller may have wanted only the first lines.
            process.Kill();
        }
    }

    private static Process Start(string program, string[] arguments, string path)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["LC_ALL"] = "C.UTF-8" },
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"'{path}' is an Access file, which needs mdbtools. "
                    + "Install that, or export BOREHOLE, LITHSAMP and DRILMETH from Access to Excel or CSV.",
                error
            );
        }
    }
}

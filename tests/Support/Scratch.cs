using System.Security.Cryptography;
using System.Text.Json;
using GisAem.Cli;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Storage;

namespace GisAem.Tests.Support;

/// <summary>
/// A temporary folder with a workspace, and the command line to run in it. Its path has a space and Danish letters on
/// purpose.
/// </summary>
public class Scratch : IDisposable
{
    private const int RefusalCode = 2;

    public Scratch() => Workspace = At("w.gpkg");

    public string Folder { get; } = Directory.CreateTempSubdirectory("gisaem æøå ").FullName;

    public string Workspace { get; set; }

    /// <summary>Runs the command line in this process.</summary>
    public static Outcome Gisaem(params string[] words)
    {
        StringWriter output = new();
        StringWriter error = new();
        int code = CommandLine.Run(words, output, error, terminal: false, CancellationToken.None);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    /// <summary>The path of a file in the folder.</summary>
    public string At(string name) => Path.Combine(Folder, name);

    /// <summary>Writes a file in the folder, and returns its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(At(name), text);
        return At(name);
    }

    /// <summary>Writes a CSV file in the folder, and returns its path.</summary>
    public string Csv(string name, string headings, IEnumerable<object?[]> rows)
    {
        IEnumerable<string> lines = rows.Select(row => string.Join(',', row) + "\n");
        return Write(name, $"{headings}\n{string.Concat(lines)}");
    }

    /// <summary>
    /// Runs a tool on the workspace, which must succeed. The command is split at spaces; further words are not.
    /// </summary>
    public JsonElement Run(string command, params string[] more) => Gisaem([.. Words(command, more), "--json"]).Json();

    /// <summary>
    /// Runs a tool that must refuse with one message and leave the workspace untouched; returns the message.
    /// </summary>
    public string Refused(string command, params string[] more)
    {
        string before = Fingerprint();
        Outcome outcome = Gisaem(Words(command, more));
        Assert.True(outcome.Code == RefusalCode, $"exit code {outcome.Code}: {outcome.Error}");
        Assert.Equal(before, Fingerprint());
        return Assert.Single(outcome.Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
    }

    /// <summary>A command's words, with the workspace after the tool's name.</summary>
    public string[] Words(string command, params string[] more)
    {
        string[] words = command.Split(' ');
        return [words[0], Workspace, .. words[1..], .. more];
    }

    /// <summary>A hash of the workspace's bytes.</summary>
    public string Fingerprint() =>
        File.Exists(Workspace) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Workspace))) : "absent";

    /// <summary>Edits the workspace as QGIS would, through GDAL.</summary>
    public void Sql(string statement) => Programs.Run("ogrinfo", "-q", Workspace, "-sql", statement).Succeeded();

    public virtual void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    internal IReadOnlyList<LayerInfo> Layers()
    {
        using IWorkspace workspace = Open();
        return workspace.Layers();
    }

    internal Table Table(string name)
    {
        using IWorkspace workspace = Open();
        LayerInfo layer = Find(workspace, name);
        return new Table(layer, [.. workspace.Read(layer, new())]);
    }

    internal Grid Grid(string name)
    {
        using IWorkspace workspace = Open();
        return workspace.ReadGrid(Find(workspace, name));
    }

    private static LayerInfo Find(IWorkspace workspace, string name) =>
        Assert.Single(workspace.Layers(), layer => layer.Name == name);

    private IWorkspace Open() => Workspaces.Open(Workspace, "");
}

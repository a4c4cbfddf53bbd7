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
    public Scratch() => Workspace = At("w.gpkg");

    public string Folder { get; } = Directory.CreateTempSubdirectory("gisaem æøå ").FullName;

    public string Workspace { get; set; }

    public string At(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(At(name), text);
        return At(name);
    }

    public string Csv(string name, string headings, IEnumerable<object?[]> rows) =>
        Write(name, $"{headings}\n{string.Concat(rows.Select(row => string.Join(',', row) + "\n"))}");

    public static Outcome Gisaem(params string[] words)
    {
        StringWriter output = new(),
            error = new();
        return new(
            CommandLine.Run(words, output, error, terminal: false, CancellationToken.None),
            output.ToString(),
            error.ToString()
        );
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
        Assert.True(outcome.Code == 2, $"exit code {outcome.Code}: {outcome.Error}");
        Assert.Equal(before, Fingerprint());
        return Assert.Single(outcome.Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
    }

    public string[] Words(string command, params string[] more) =>
        [command.Split(' ')[0], Workspace, .. command.Split(' ').Skip(1), .. more];

    public string Fingerprint() =>
        File.Exists(Workspace) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Workspace))) : "absent";

    internal IReadOnlyList<LayerInfo> Layers() => Use(workspace => workspace.Layers());

    internal Table Table(string name) =>
        Use(workspace =>
            Find(workspace, name) is var layer ? new Table(layer, [.. workspace.Read(layer, new())]) : null!
        );

    internal Grid Grid(string name) => Use(workspace => workspace.ReadGrid(Find(workspace, name)));

    /// <summary>Edits the workspace as QGIS would, through GDAL.</summary>
    public void Sql(string statement) => Programs.Run("ogrinfo", "-q", Workspace, "-sql", statement).Succeeded();

    public virtual void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    private static LayerInfo Find(IWorkspace workspace, string name) =>
        Assert.Single(workspace.Layers(), layer => layer.Name == name);

    private T Use<T>(Func<IWorkspace, T> action)
    {
        using IWorkspace workspace = Workspaces.Open(Workspace, "");
        return action(workspace);
    }
}

internal sealed record Table(LayerInfo Info, Feature[] Rows)
{
    public double[] this[string column] => [.. Cells(column).Select(value => value.Number)];

    public string[] Texts(string column) => [.. Cells(column).Select(value => value.ToString())];

    /// <summary>The values of one term of a calibration.</summary>
    public double[] Term(string name) =>
        [.. this["value"].Zip(Texts("term")).Where(row => row.Second == name).Select(row => row.First)];

    public double[] Array(string stem, int row) =>
        [
            .. Enumerable
                .Range(1, 999)
                .Select(i => Info.IndexOf($"{stem}_{i:00}"))
                .TakeWhile(c => c >= 0)
                .Select(c => Rows[row].Values[c].Number),
        ];

    public GeoEngine.Electromagnetics.LayeredEarth Earth(int row) => new(Array("cond", row), Array("thick", row));

    private IEnumerable<Value> Cells(string column)
    {
        int index = Info.IndexOf(column);
        Assert.True(index >= 0, $"no column {column} in {Info.Name}");
        return Rows.Select(row => row.Values[index]);
    }
}

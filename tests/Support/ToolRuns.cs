using System.Text.Json;

namespace GisAem.Tests.Support;

/// <summary>Steps that the tests of several tools share.</summary>
internal static class ToolRuns
{
    /// <summary>Runs the workflow of a folder of examples/ on the scratch workspace, and returns its summary.</summary>
    /// <param name="settings">Further variables, each as NAME=VALUE.</param>
    public static JsonElement RunExample(this Scratch scratch, string name, string data, params string[] settings)
    {
        string workflow = Path.Combine(Places.Repository, "examples", name, "workflow.toml");
        List<string> words = ["run", workflow, "--json"];
        string[] variables = [$"data={data}", $"workspace={scratch.Workspace}", .. settings];
        foreach (string variable in variables)
            words.AddRange(["--set", variable]);

        return Scratch.Gisaem([.. words]).Json();
    }

    /// <summary>Has GDAL write one shape as a layer, as a user would draw it in QGIS.</summary>
    /// <param name="file">The GeoPackage, which is made or added to.</param>
    /// <param name="wkt">The shape, in the system <paramref name="crs"/>.</param>
    /// <param name="storedCrs">The system to store it in, if that is another.</param>
    public static void Draw(
        this Scratch scratch,
        string file,
        string layer,
        string wkt,
        int crs,
        int? storedCrs = null,
        string name = "A"
    )
    {
        string csv = scratch.Write("drawn.csv", $"name,WKT\n{name},\"{wkt}\"\n");
        string shapeType = wkt.Split(' ')[0];
        List<string> words = [file, csv, "-nln", layer, "-nlt", shapeType];
        words.AddRange(["-s_srs", $"EPSG:{crs}", "-t_srs", $"EPSG:{storedCrs ?? crs}"]);
        if (File.Exists(file))
            words.Add("-update");

        Programs.Run("ogr2ogr", [.. words]).Succeeded();
    }

    /// <summary>Writes lines as a file in the scratch folder, and returns its path.</summary>
    public static string WriteLines(this Scratch scratch, string name, params string[] lines) =>
        scratch.Write(name, string.Join('\n', lines) + "\n");
}

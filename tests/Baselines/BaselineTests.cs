using System.IO.Compression;
using System.Reflection;
using System.Text.RegularExpressions;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Tests.Support;

namespace GisAem.Tests.Baselines;

/// <summary>
/// What is promised, and what is generated. GISAEM_WRITE_BASELINES=1 rewrites the files; a line may be added to a
/// promise, but never taken from it.
/// </summary>
public sealed class BaselineTests : Scratch
{
    private static readonly string[] Projects =
    [
        "GeoEngine",
        "Storage",
        "FileFormats",
        "GeoPackageIO",
        "PostGisIO",
        "Processing",
    ];

    [Fact]
    public void ThePublicApiIsAsRecorded() =>
        Promised(
            "api.txt",
            Projects
                .SelectMany(project => Assembly.Load("GisAem." + project).GetExportedTypes())
                .SelectMany(type =>
                    type.GetMembers(
                            BindingFlags.Public
                                | BindingFlags.Instance
                                | BindingFlags.Static
                                | BindingFlags.DeclaredOnly
                        )
                        .Where(member =>
                            member is not PropertyInfo
                            && !member.Name.StartsWith("op_", StringComparison.Ordinal)
                            && member.Name is not ("Equals" or "GetHashCode" or "ToString" or "<Clone>$" or "value__")
                        )
                        .Select(member =>
                            $"{type.FullName}: "
                            + $"{Regex.Replace(member.ToString()!, @"(\w+\.)+(?=\w)", "")}{(member is FieldInfo { IsLiteral: true } constant ? $" = {constant.GetRawConstantValue()}" : "")}"
                        )
                )
        );

    [Fact]
    public void TheToolsAndTheirOptionsAreAsRecorded() =>
        Promised(
            "tools.txt",
            ToolCatalogue.Declarations.SelectMany(tool =>
                tool.Parameters.SelectMany(p =>
                    p.Choices.Select(choice => $" may be {choice}")
                        .Append(
                            ": "
                                + $"{EnumWord.Of(p.Kind)}{(p.Required ? ", required" : "")}{(p.Repeatable ? ", repeatable" : "")}{(p.Unit is null ? "" : $", in {p.Unit}")}{(p.Default is null ? "" : $", default {p.Default}")}"
                        )
                        .Select(fact => $"{tool.Id} {p.Label}{fact}")
                )
            )
        );

    [Fact]
    public void NoToolHasTwoOptionsOfOneName() =>
        Assert.All(ToolCatalogue.Declarations, tool =>
            Assert.Distinct(tool.Parameters.Select(parameter => parameter.Name))
        );

    [Fact]
    public void TheReferencePageIsWhatTheDeclarationsSay() =>
        Generated("docs/tools.md", Gisaem("describe", "--format", "markdown").Succeeded());

    [Fact]
    public void TheStyleFilesAreThoseThatTheToolsUse()
    {
        (string Name, string Qml)[] styles =
        [
            ("soundings", LayerStyles.Soundings),
            ("models-by-misfit", LayerStyles.Misfit),
            ("flight-lines", LayerStyles.FlightLines),
            ("section-lines", LayerStyles.SectionLines),
            ("boreholes-by-lithology", LithologyStyles.Collars(BoreholeColumns.MainLithology)),
            ("boreholes-by-quality", LayerStyles.Quality),
            ("log-comparison", LayerStyles.Comparison),
            ("conductivity", Raster(new(Ramp.Viridis, 0.001, 1, true), "S/m")),
            ("resistivity", Raster(new(Ramp.ViridisReversed, 1, 1000, true), "Ω·m")),
            ("depth", Raster(new(Ramp.Depth, 0, 150, false), "m")),
            ("clay-fraction", Raster(new(Ramp.Clay, 0, 1, false), null)),
        ];
        Assert.All(styles, style => Generated($"styles/{style.Name}.qml", style.Qml + "\n"));

        static string Raster(ColourScale scale, string? unit) =>
            new LayerInfo("grid", LayerShape.Grid) { Unit = unit }
                .Coloured(scale)
                .Style!;
    }

    [Theory]
    [InlineData("GeoEngine")]
    [InlineData("Storage", "GeoEngine")]
    [InlineData("FileFormats", "GeoEngine", "Storage")]
    [InlineData("GeoPackageIO", "GeoEngine", "Storage")]
    [InlineData("PostGisIO", "GeoEngine", "Storage")]
    public void DependenciesRunOneWay(string project, params string[] allowed) =>
        Assert.Equal(
            allowed,
            Projects.Where(other =>
                Assembly.Load("GisAem." + project).GetReferencedAssemblies().Any(name => name.Name == "GisAem." + other)
            )
        );

    [Fact]
    public void AWorkspaceOfFormatOneOpensWhole()
    {
        using (
            GZipStream packed = new(
                File.OpenRead(Path.Combine(Places.Repository, "tests/Baselines/format-1.gpkg.gz")),
                CompressionMode.Decompress
            )
        )
        using (FileStream file = File.Create(Workspace))
            packed.CopyTo(file);
        Promised(
            "format-1.txt",
            Layers()
                .Select(layer =>
                    $"{layer.Name}: {layer.Kind} of {layer.Output}, EPSG:{layer.Crs?.Epsg}, "
                    + (
                        layer.Shape == LayerShape.Grid
                            ? $"{layer.Top} to {layer.Bottom} m, sum "
                                + $"{Grid(layer.Name).Values.Where(float.IsFinite).Sum(value => (double)value):G6} "
                                + $"{layer.Unit}"
                            : $"{Table(layer.Name).Rows.Length} rows of {layer.Columns.Count}, "
                                + "sum "
                                + $"{Table(layer.Name).Rows.SelectMany(row => row.Values).Select(value => value.Number).Where(double.IsFinite).Sum():G10}"
                    )
                )
        );
        Assert.Equal("simulate", Run("list").GetProperty("history")[0].GetProperty("tool").GetString());
        Assert.Equal(24, Run("invert --input survey --output again").Number("inverted"));
        Run("apparent-resistivity --input coils");
        Run("compare-logs --input models --logs logs");
        Run("cluster --input clay");
        Run("report --output", At("report.html"));
    }

    private static void Promised(string file, IEnumerable<string> facts)
    {
        string[] lines = [.. facts.Order(StringComparer.Ordinal)];
        string path = Path.Combine(Places.Repository, "tests/Baselines", file);
        Assert.Empty(File.Exists(path) ? File.ReadLines(path).Except(lines) : []);
        Generated("tests/Baselines/" + file, string.Concat(lines.Select(line => line + "\n")));
    }

    private static void Generated(string file, string text)
    {
        if (Environment.GetEnvironmentVariable("GISAEM_WRITE_BASELINES") == "1")
            File.WriteAllText(Path.Combine(Places.Repository, file), text);
        Assert.Equal(File.ReadAllText(Path.Combine(Places.Repository, file)), text);
    }
}

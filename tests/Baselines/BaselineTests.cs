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
    private const string Baselines = "tests/Baselines";

    private static readonly string[] s_projects =
    [
        "GeoEngine",
        "Storage",
        "FileFormats",
        "GeoPackageIO",
        "PostGisIO",
        "Processing",
    ];

    // The compiler gives these to every record or enum.
    private static readonly string[] s_impliedMembers = ["Equals", "GetHashCode", "ToString", "<Clone>$", "value__"];

    [Fact]
    public void ThePublicApiIsAsRecorded()
    {
        IEnumerable<Type> types = s_projects.SelectMany(project => AssemblyOf(project).GetExportedTypes());

        CheckPromise("api.txt", types.SelectMany(RecordedMembers).Select(DescribeMember));
    }

    [Fact]
    public void TheToolsAndTheirOptionsAreAsRecorded() =>
        CheckPromise("tools.txt", ToolCatalogue.Declarations.SelectMany(DescribeOptions));

    [Fact]
    public void NoToolHasTwoOptionsOfOneName() =>
        Assert.All(ToolCatalogue.Declarations, tool =>
            Assert.Distinct(tool.Parameters.Select(parameter => parameter.Name))
        );

    [Fact]
    public void TheReferencePageIsWhatTheDeclarationsSay() =>
        CheckGenerated("docs/tools.md", Gisaem("describe", "--format", "markdown").Succeeded());

    [Fact]
    public void TheStyleFilesAreThoseThatTheToolsUse()
    {
        Dictionary<string, string> styles = new()
        {
            ["soundings"] = LayerStyles.Soundings,
            ["models-by-misfit"] = LayerStyles.Misfit,
            ["flight-lines"] = LayerStyles.FlightLines,
            ["section-lines"] = LayerStyles.SectionLines,
            ["boreholes-by-lithology"] = LithologyStyles.Collars(BoreholeColumns.MainLithology),
            ["boreholes-by-quality"] = LayerStyles.Quality,
            ["log-comparison"] = LayerStyles.Comparison,
            ["conductivity"] = GridStyle(new ColourScale(Ramp.Viridis, 0.001, 1, Logarithmic: true), "S/m"),
            ["resistivity"] = GridStyle(new ColourScale(Ramp.ViridisReversed, 1, 1000, Logarithmic: true), "Ω·m"),
            ["depth"] = GridStyle(new ColourScale(Ramp.Depth, 0, 150, Logarithmic: false), "m"),
            ["clay-fraction"] = GridStyle(new ColourScale(Ramp.Clay, 0, 1, Logarithmic: false), unit: null),
        };

        Assert.All(styles, style => CheckGenerated($"styles/{style.Key}.qml", style.Value + "\n"));
    }

    [Theory]
    [InlineData("GeoEngine")]
    [InlineData("Storage", "GeoEngine")]
    [InlineData("FileFormats", "GeoEngine", "Storage")]
    [InlineData("GeoPackageIO", "GeoEngine", "Storage")]
    [InlineData("PostGisIO", "GeoEngine", "Storage")]
    public void DependenciesRunOneWay(string project, params string[] allowed)
    {
        IEnumerable<string?> referenced = AssemblyOf(project).GetReferencedAssemblies().Select(name => name.Name);

        Assert.Equal(allowed, s_projects.Where(other => referenced.Contains("GisAem." + other)));
    }

    [Fact]
    public void AWorkspaceOfFormatOneOpensWhole()
    {
        UnpackFormatOne();

        CheckPromise("format-1.txt", Layers().Select(DescribeLayer));
        Assert.Equal("simulate", Run("list").GetProperty("history")[0].GetProperty("tool").GetString());
    }

    [Fact]
    public void TheToolsWorkOnAWorkspaceOfFormatOne()
    {
        UnpackFormatOne();

        Assert.Equal(24, Run("invert --input survey --output again").Number("inverted"));
        Run("apparent-resistivity --input coils");
        Run("compare-logs --input models --logs logs");
        Run("cluster --input clay");
        Run("report --output", At("report.html"));
    }

    private static Assembly AssemblyOf(string project) => Assembly.Load("GisAem." + project);

    /// <summary>A property is recorded by its accessors, which are methods.</summary>
    private static IEnumerable<MemberInfo> RecordedMembers(Type type)
    {
        const BindingFlags Own =
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        return type.GetMembers(Own).Where(member => member is not PropertyInfo && !IsImplied(member.Name));
    }

    private static bool IsImplied(string member) =>
        member.StartsWith("op_", StringComparison.Ordinal) || s_impliedMembers.Contains(member);

    private static string DescribeMember(MemberInfo member)
    {
        const string Namespaces = @"(\w+\.)+(?=\w)";
        string signature = Regex.Replace(member.ToString()!, Namespaces, "");
        string value = member is FieldInfo { IsLiteral: true } constant ? $" = {constant.GetRawConstantValue()}" : "";
        return $"{member.DeclaringType!.FullName}: {signature}{value}";
    }

    /// <summary>Each choice has a line of its own, so that a new choice takes no line away.</summary>
    private static IEnumerable<string> DescribeOptions(ToolDeclaration tool)
    {
        foreach (Parameter parameter in tool.Parameters)
        {
            string option = $"{tool.Id} {parameter.Label}";
            yield return $"{option}: {string.Join(", ", Traits(parameter))}";
            foreach (string choice in parameter.Choices)
                yield return $"{option} may be {choice}";
        }
    }

    private static IEnumerable<string> Traits(Parameter parameter)
    {
        yield return EnumWord.Of(parameter.Kind);
        if (parameter.Required)
            yield return "required";
        if (parameter.Repeatable)
            yield return "repeatable";
        if (parameter.Unit is not null)
            yield return $"in {parameter.Unit}";
        if (parameter.Default is not null)
            yield return $"default {parameter.Default}";
    }

    private static string GridStyle(ColourScale scale, string? unit)
    {
        LayerInfo grid = new("grid", LayerShape.Grid) { Unit = unit };
        return grid.Coloured(scale).Style!;
    }

    /// <summary>Asserts that no recorded fact is gone, and then that no fact is unrecorded.</summary>
    private static void CheckPromise(string name, IEnumerable<string> facts)
    {
        string file = $"{Baselines}/{name}";
        string path = Path.Combine(Places.Repository, file);
        string[] lines = [.. facts.Order(StringComparer.Ordinal)];
        if (File.Exists(path))
            Assert.Empty(File.ReadLines(path).Except(lines));

        CheckGenerated(file, string.Concat(lines.Select(line => line + "\n")));
    }

    private static void CheckGenerated(string file, string text)
    {
        string path = Path.Combine(Places.Repository, file);
        if (Environment.GetEnvironmentVariable("GISAEM_WRITE_BASELINES") == "1")
            File.WriteAllText(path, text);

        Assert.Equal(File.ReadAllText(path), text);
    }

    private void UnpackFormatOne()
    {
        using FileStream packed = File.OpenRead(Path.Combine(Places.Repository, Baselines, "format-1.gpkg.gz"));
        using GZipStream unpacked = new(packed, CompressionMode.Decompress);
        using FileStream file = File.Create(Workspace);
        unpacked.CopyTo(file);
    }

    /// <summary>The sums leave out blank cells, nulls and texts. The loss of a value changes them.</summary>
    private string DescribeLayer(LayerInfo layer)
    {
        string heading = $"{layer.Name}: {layer.Kind} of {layer.Output}, EPSG:{layer.Crs?.Epsg}";
        if (layer.Shape == LayerShape.Grid)
        {
            double sumOfCells = Grid(layer.Name).Values.Where(float.IsFinite).Sum(value => (double)value);
            return $"{heading}, {layer.Top} to {layer.Bottom} m, sum {sumOfCells:G6} {layer.Unit}";
        }

        Feature[] rows = Table(layer.Name).Rows;
        IEnumerable<double> numbers = rows.SelectMany(row => row.Values).Select(value => value.Number);
        double sum = numbers.Where(double.IsFinite).Sum();
        return $"{heading}, {rows.Length} rows of {layer.Columns.Count}, sum {sum:G10}";
    }
}

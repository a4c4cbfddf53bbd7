using System.Globalization;
using System.Text;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>However a file was saved, the result is the clean file's.</summary>
public sealed class SavedVariantTests : Scratch
{
    private const string SampleDate = "2024-03-14";

    private const string Workflow = """
        workspace = 'w.gpkg'
        [[step]]
        tool = 'simulate'
        soundings = 3
        line-spacing = 12.5
        output = 'Åby'

        """;

    private static readonly Dictionary<string, Func<string, byte[]>> s_encodings = new()
    {
        ["byte-order mark"] = text => [0xEF, 0xBB, 0xBF, .. Utf8(text)],
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["CR LF"] = text => Utf8(text.ReplaceLineEndings("\r\n")),
        ["CR"] = text => Utf8(text.ReplaceLineEndings("\r")),
    };

    private static readonly Dictionary<string, Func<string[][], string>> s_layouts = new()
    {
        ["semicolons and decimal commas"] = rows => Join(EachCell(rows, WithDecimalComma), ';'),
        ["tabs"] = rows => Join(rows, '\t'),
        ["quoted"] = rows => Join(EachCell(rows, cell => $"\"{cell}\"")),
        ["stray spaces"] = rows => Join(EachCell(rows, cell => $" {cell}  ")),
        ["titles"] = rows => Join([Padded("Survey for the council", rows), Padded("", rows), .. rows]),
        ["empty rows"] = rows => Join(rows.SelectMany(row => new[] { row, Padded("", rows), [] })),
        ["capitals"] = rows => Join([Array.ConvertAll(rows[0], cell => cell.ToUpperInvariant()), .. rows[1..]]),
        ["dates with points"] = rows => WithDate(rows, "14.03.2024"),
        ["dates with slashes"] = rows => WithDate(rows, "14/03/2024"),
        ["dates as numbers"] = rows => WithDate(rows, "2.0240314e7"),
        ["dates with months"] = rows => WithDate(rows, "14-Mar-2024"),
        ["dates at midnight"] = rows => WithDate(rows, "2024-03-13 24:00"),
    };

    public static TheoryData<string> Kinds => [.. Samples.Tables.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATableImportsTheSameInAnyEncoding(string kind)
    {
        string clean = Import(kind, "clean", Utf8);

        Assert.All(s_encodings, encoding => Assert.Equal(clean, Import(kind, encoding.Key, encoding.Value)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATableImportsTheSameInAnyLayout(string kind)
    {
        string clean = Import(kind, "clean", Utf8);

        Assert.All(s_layouts, layout =>
        {
            string laidOut = Import(kind, layout.Key, text => Utf8(layout.Value(Split(text))));
            Assert.Equal(clean, laidOut);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATableImportsTheSameFromAWorkbook(string kind)
    {
        string clean = Import(kind, "clean", Utf8);

        Assert.Equal(clean, Import(kind, "workbook", ToWorkbook, extension: ".xlsx"));
    }

    [Fact]
    public void AWorkflowRunsTheSameInAnyEncoding()
    {
        string clean = RunWorkflow(Utf8(Workflow));

        Assert.All(s_encodings, encoding => Assert.Equal(clean, RunWorkflow(encoding.Value(Workflow))));
    }

    [Fact]
    public void AWorkflowRunsTheSameWithACommentALooseKeyAndAQuotedNumber()
    {
        string loose = Workflow
            .Replace("line-spacing", "  Line_Spacing ", StringComparison.Ordinal)
            .Replace("12.5", "\"12.5\"", StringComparison.Ordinal);

        Assert.Equal(RunWorkflow(Utf8(Workflow)), RunWorkflow(Utf8("# title\n\n" + loose)));
    }

    [Fact]
    public void AMisspeltKeyInAWorkflowGetsASuggestion()
    {
        string misspelt = Workflow.Replace("soundings", "soundigns", StringComparison.Ordinal);

        Outcome outcome = Gisaem("run", Write("w.toml", misspelt));

        Assert.Contains("Did you mean 'soundings'", outcome.Error);
    }

    [Fact]
    public void MidnightInATimeColumnIsTheNextDayAndNorthingMayComeFirst()
    {
        string file = Write("p.csv", "northing,easting,day,time\n6200000,570000,20241231,24:00:01\n");

        Run("import-points --crs 25832 --column date=day", file);

        Table points = Table("points");
        Assert.Equal(570000, points.Rows[0].Geometry!.Coordinate.X);
        Assert.Equal(["2025-01-01"], points.Texts("date"));
        Assert.Equal(["00:00:01"], points.Texts("time"));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string[][] Split(string csv) => [.. csv.Split('\n').Select(line => line.Split(','))];

    private static string Join(IEnumerable<string[]> rows, char separator = ',') =>
        string.Concat(rows.Select(row => string.Join(separator, row) + "\n"));

    private static IEnumerable<string[]> EachCell(string[][] rows, Converter<string, string> change) =>
        rows.Select(row => Array.ConvertAll(row, change));

    private static string WithDecimalComma(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out _) ? cell.Replace('.', ',') : cell;

    private static string WithDate(string[][] rows, string date) =>
        Join(EachCell(rows, cell => cell == SampleDate ? date : cell));

    /// <summary>A row as wide as the table, which is empty but for its first cell.</summary>
    private static string[] Padded(string first, string[][] rows) =>
        [first, .. Enumerable.Repeat("", rows[0].Length - 1)];

    private byte[] ToWorkbook(string csv)
    {
        string workbook = At("sheet.xlsx");
        File.Delete(workbook);
        Programs.Run("ogr2ogr", workbook, Write("sheet.csv", csv), "-oo", "AUTODETECT_TYPE=YES").Succeeded();
        return File.ReadAllBytes(workbook);
    }

    /// <summary>Saves a sample in a folder of its own, imports it there, and returns the workspace's content.</summary>
    private string Import(string kind, string folder, Func<string, byte[]> save, string extension = ".csv")
    {
        Sample sample = Samples.Tables[kind];
        Directory.CreateDirectory(At(folder));
        Workspace = At($"{folder}/w.gpkg");
        string[] paths = [.. sample.Files.Select(file => At($"{folder}/{file.Name}{extension}"))];
        foreach ((string path, SampleFile file) in paths.Zip(sample.Files))
            File.WriteAllBytes(path, save(file.Text));

        Run(sample.Command, paths);

        // A layer of logs records the name of its file.
        return Samples.Content(Workspace).Replace(extension, "", StringComparison.Ordinal);
    }

    /// <summary>Runs a workflow into a new workspace, and returns the workspace's content.</summary>
    private string RunWorkflow(byte[] workflow)
    {
        File.Delete(Workspace);
        File.WriteAllBytes(At("w.toml"), workflow);
        Gisaem("run", At("w.toml")).Succeeded();
        return Samples.Content(Workspace);
    }
}

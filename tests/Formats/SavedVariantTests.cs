using System.Globalization;
using System.Text;
using GisAem.Tests.Support;

namespace GisAem.Tests.Formats;

/// <summary>However a file was saved, the result is the clean file's.</summary>
public sealed class SavedVariantTests : Scratch
{
    private static readonly Dictionary<string, Func<string, byte[]>> Encodings = new()
    {
        ["byte-order mark"] = text => [0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["CR LF"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r")),
    };

    private static readonly Dictionary<string, Func<string[][], string>> Layouts = new()
    {
        ["semicolons and decimal commas"] = rows =>
            Join(rows, ';', cell =>
                double.TryParse(cell, CultureInfo.InvariantCulture, out _) ? cell.Replace('.', ',') : cell
            ),
        ["tabs"] = rows => Join(rows, '\t'),
        ["quoted"] = rows => Join(rows, ',', cell => $"\"{cell}\""),
        ["stray spaces"] = rows => Join(rows, ',', cell => $" {cell}  "),
        ["titles"] = rows => Join([Padded("Survey for the council", rows), Padded("", rows), .. rows], ','),
        ["empty rows"] = rows => Join([.. rows.SelectMany(row => (string[][])[row, Padded("", rows), []])], ','),
        ["capitals"] = rows =>
            Join(
                [
                    [.. rows[0].Select(cell => cell.ToUpperInvariant())],
                    .. rows[1..],
                ],
                ','
            ),
        ["dates with points"] = rows => Join(rows, ',', cell => cell == "2024-03-14" ? "14.03.2024" : cell),
        ["dates with slashes"] = rows => Join(rows, ',', cell => cell == "2024-03-14" ? "14/03/2024" : cell),
        ["dates as numbers"] = rows => Join(rows, ',', cell => cell == "2024-03-14" ? "2.0240314e7" : cell),
        ["dates with months"] = rows => Join(rows, ',', cell => cell == "2024-03-14" ? "14-Mar-2024" : cell),
        ["dates at midnight"] = rows => Join(rows, ',', cell => cell == "2024-03-14" ? "2024-03-13 24:00" : cell),
    };

    public static TheoryData<string> Kinds => [.. Samples.Tables.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATableImportsTheSame(string kind)
    {
        string Imported(string variant, string extension, Func<string, byte[]> save)
        {
            var (command, files) = Samples.Tables[kind];
            Workspace = Path.Combine(Directory.CreateDirectory(At(variant)).FullName, "w.gpkg");
            string[] paths = [.. files.Select(file => At($"{variant}/{file.Name}{extension}"))];
            foreach (var (path, file) in paths.Zip(files))
                File.WriteAllBytes(path, save(file.Text));
            Run(command, paths);
            return $"{variant}\n{Samples.Content(Workspace).Replace(extension, "", StringComparison.Ordinal)}";
        }
        static string[][] Cells(string text) => [.. text.Split('\n').Select(line => line.Split(','))];
        string clean = Imported("clean", ".csv", Encoding.UTF8.GetBytes)["clean".Length..];
        Assert.All(Encodings, way => Assert.Equal(way.Key + clean, Imported(way.Key, ".csv", way.Value)));
        Assert.All(Layouts, way =>
            Assert.Equal(
                way.Key + clean,
                Imported(way.Key, ".csv", text => Encoding.UTF8.GetBytes(way.Value(Cells(text))))
            )
        );
        Assert.Equal("workbook" + clean, Imported("workbook", ".xlsx", text =>
            {
                Programs
                    .Run("ogr2ogr", At($"{text.Length}.xlsx"), Write("sheet.csv", text), "-oo", "AUTODETECT_TYPE=YES")
                    .Succeeded();
                return File.ReadAllBytes(At($"{text.Length}.xlsx"));
            }));
    }

    [Fact]
    public void AWorkflowRunsTheSame()
    {
        const string Clean =
            "workspace = 'w.gpkg'\n[[step]]\ntool = 'simulate'\nsoundings = 3\nline-spacing = 12.5\noutput = 'Åby'\n";
        string Ran(byte[] bytes)
        {
            File.Delete(Workspace);
            File.WriteAllBytes(At("w.toml"), bytes);
            Gisaem("run", At("w.toml")).Succeeded();
            return Samples.Content(Workspace);
        }
        string clean = Ran(Encoding.UTF8.GetBytes(Clean));
        Assert.All(Encodings.Values, save => Assert.Equal(clean, Ran(save(Clean))));
        Assert.Equal(
            clean,
            Ran(
                Encoding.UTF8.GetBytes(
                    "# title\n\n"
                        + Clean
                            .Replace("line-spacing", "  Line_Spacing ", StringComparison.Ordinal)
                            .Replace("12.5", "\"12.5\"", StringComparison.Ordinal)
                )
            )
        );
        Assert.Contains(
            "Did you mean 'soundings'",
            Gisaem("run", Write("w.toml", Clean.Replace("soundings", "soundigns", StringComparison.Ordinal))).Error
        );
    }

    [Fact]
    public void MidnightInATimeColumnIsTheNextDayAndNorthingMayComeFirst()
    {
        Run(
            "import-points --crs 25832 --column date=day",
            Write("p.csv", "northing,easting,day,time\n6200000,570000,20241231,24:00:01\n")
        );
        Table points = Table("points");
        Assert.Equal(
            (570000, "2025-01-01", "00:00:01"),
            (points.Rows[0].Geometry!.Coordinate.X, points.Texts("date")[0], points.Texts("time")[0])
        );
    }

    private static string[] Padded(string first, string[][] rows) => [first, .. rows[0].Skip(1).Select(_ => "")];

    private static string Join(string[][] rows, char mark, Func<string, string>? change = null) =>
        string.Concat(rows.Select(row => string.Join(mark, row.Select(change ?? (cell => cell))) + "\n"));
}

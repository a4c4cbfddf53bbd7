using System.Globalization;
using CsCheck;
using GisAem.FileFormats.Delimited;
using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Gdf2;
using GisAem.FileFormats.GeoTiff;
using GisAem.FileFormats.Systems;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using GisAem.Tests.Support;

namespace GisAem.Tests.Formats;

/// <summary>What we write, we read back the same.</summary>
public sealed class RoundTripTests : Scratch
{
    private static readonly Gen<double> AnyNumber = Gen.Select(Gen.Double[-9, 9], Gen.Int[-20, 20], (digits, power) =>
        digits * Math.Pow(10, power)
    );

    [Fact]
    public void CsvRows() =>
        Gen.Select(Gen.String[Gen.Char["ab æ\"',;=+@\n<"], 0, 8], AnyNumber, Gen.Long[-999, 1L << 59])
            .Array[1, 12]
            .ForSeeded(100, rows =>
            {
                Value[][] written = [.. rows.Select(row => (Value[])[row.Item3, row.Item2, row.Item1.Trim() + "x"])];
                using (StreamWriter file = new(At("t.csv")))
                {
                    foreach (Value[] row in written.Prepend(["whole", "real", "text"]))
                        CsvWriter.WriteRow(file, row);
                }
                Assert.Equal(
                    written.Select(row => string.Join('|', row).Replace("\n\n", "\n", StringComparison.Ordinal)),
                    TextTableTests
                        .Lines(TableFiles.Open(At("t.csv"), new() { DecimalComma = false }))
                        .Select(line => line.Replace("\n\n", "\n", StringComparison.Ordinal))
                );
            });

    [Fact]
    public void Gdf2() =>
        Gen.Select(Gen.String[Gen.Char["ab1"], 1, 8], AnyNumber, Gen.Bool, Gen.Int)
            .Array[1, 12]
            .ForSeeded(100, rows =>
            {
                using (StreamWriter file = new(At("t.dat")))
                {
                    Gdf2Writer writer = new(file, [new("Name", 'A', 9), new("EM", 'E', 14, 6, 2), new("N", 'I', 13)]);
                    Write("t.dfn", writer.Definition());
                    foreach (var (name, number, missing, whole) in rows)
                        writer.Write([name, number, missing ? Value.Null : -number, whole]);
                }
                Assert.All(
                    rows.Zip(TableFiles.Open(At("t.dat"), new()).Rows().Select(row => row.Values).Append([])),
                    pair =>
                    {
                        Assert.Equal(
                            (pair.First.Item1, pair.First.Item3, pair.First.Item4),
                            (pair.Second[0].Text, pair.Second[2].IsNull, pair.Second[3].Number)
                        );
                        Checks.Close(pair.First.Item2, pair.Second[1].Number, 1e-6);
                    }
                );
            });

    [Fact]
    public void NumbersAreReadAsTheRuntimeReadsThem() =>
        Gen.Select(AnyNumber, Checks.Any("R", "E6", "F3", "G9", "0.####e+00", "F12"))
            .ForSeeded(20_000, pair =>
            {
                string text = pair.Item1.ToString(pair.Item2, CultureInfo.InvariantCulture);
                Assert.Equal((true, Checks.Parse(text)), (Numbers.TryParse(text, out double read), read));
            });

    [Fact]
    public void Systems() =>
        Gen.Select(
                Gen.String[Gen.Char["a\"\\\næ#"], 1, 8],
                Gen.Select(Gen.Double[1, 1e6], Gen.Enum<CoilOrientation>(), Gen.Double[1, 30], (f, o, s) =>
                    new Coils(f, o, s)
                ).Array[1, 8]
            )
            .ForSeeded(50, pair =>
            {
                var read = (FrequencyDomainSystem)
                    SystemToml.Parse(
                        SystemToml.Write(new FrequencyDomainSystem { Name = pair.Item1, Coils = pair.Item2 }),
                        "stored"
                    );
                Assert.Equal(pair.Item1, read.Name);
                Assert.Equal(pair.Item2, read.Coils);
            });

    [Theory]
    [InlineData(".dat")]
    [InlineData(".xyz")]
    [InlineData(".csv")]
    public void Models(string extension) =>
        Gen.Select(Gen.Int[2, 12], Gen.Double[-4, 1].Array[120])
            .ForSeeded(6, pair =>
            {
                var (layers, logs) = pair;
                string Names(string stem, int count) =>
                    string.Join(',', Enumerable.Range(1, count).Select(j => $"{stem}_{j}"));
                Run(
                    "import-models --crs 25832 --overwrite --unit S/m",
                    Csv(
                        "m.csv",
                        $"x,y,{Names("cond", layers)},{Names("thick", layers - 1)}",
                        logs.Chunk(24)
                            .Select(
                                (row, i) =>
                                    (object?[])
                                        [
                                            570000 + i,
                                            6200000,
                                            .. row[..layers].Select(log => Math.Pow(10, log)),
                                            .. row[^(layers - 1)..].Select(log => Math.Round(9 + 2 * log, 2)),
                                        ]
                            )
                    )
                );
                Run("export --input models --overwrite --output", At("out" + extension));
                Run("import-models --crs 25832 --overwrite --output back", At("out" + extension));
                Table before = Table("models"),
                    after = Table("back");
                Assert.All(
                    Enumerable
                        .Range(0, 5)
                        .SelectMany(i =>
                            before
                                .Array("cond", i)
                                .Concat(before.Array("thick", i))
                                .Zip([.. after.Array("cond", i), .. after.Array("thick", i), double.NaN])
                        ),
                    values => Checks.Close(values.First, values.Second, 1e-5)
                );
            });

    [Fact]
    public void GeoTiff() =>
        Gen.Select(Gen.Int[1, 300], Gen.Int[1, 300], Gen.Double[0.5, 500])
            .ForSeeded(5, size =>
            {
                Grid grid = new(
                    new(570000.5, 6200000, size.Item3, size.Item1, size.Item2),
                    [.. Enumerable.Range(0, size.Item1 * size.Item2).Select(i => i % 11 == 5 ? float.NaN : i * 0.3f)]
                );
                using (IWorkspace workspace = Workspaces.Open(Workspace = At($"{size.Item1}.gpkg"), ""))
                using (IWorkspaceTransaction transaction = workspace.BeginWrite(default))
                {
                    transaction.WriteGrid(new("g", LayerShape.Grid) { Crs = CoordinateSystem.FromEpsg(25832) }, grid);
                    transaction.Commit([], _ => "<qgis/>");
                }
                Run("export --input g --overwrite --output", At("g.tif"));
                var (read, crs) = GeoTiffFile.Read(At("g.tif"));
                Assert.Equal((grid.Geometry, 25832), (read.Geometry, crs?.Epsg));
                Assert.Equal(grid.Values, read.Values);
            });
}

using GisAem.GeoEngine.Interpretation;
using GisAem.GeoPackageIO;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using GisAem.Tests.Support;

namespace GisAem.Tests.Formats;

/// <summary>
/// Two columns, three rows and four intervals, with each value 100·interval + 10·row + column, and one voxel empty.
/// </summary>
public sealed class VoxelExportTests : Scratch
{
    public VoxelExportTests()
    {
        using GeoPackageWorkspace workspace = new(Workspace);
        using IWorkspaceTransaction transaction = workspace.BeginWrite(default);
        foreach (var (k, slice) in Slice.Between([10, 8, 4, -4, -20], byElevation: true).Index())
        {
            transaction.WriteGrid(
                GridStack.Member(
                    new("zones", LayerShape.Grid) { Kind = "cluster", Crs = CoordinateSystem.FromEpsg(25832) },
                    slice
                ),
                new(
                    new(1000, 5300, 100, 2, 3),
                    [
                        .. Enumerable
                            .Range(0, 6)
                            .Select(cell => k + cell == 0 ? float.NaN : 100 * k + 10 * (cell / 2) + cell % 2),
                    ]
                )
            );
        }
        transaction.Commit([], _ => "<qgis/>");
    }

    [Fact]
    public void VtkItselfFindsEachValueInItsPlace()
    {
        Run("export --input zones --output", At("z.vtk"));
        const string Script = """
            import sys
            from vtkmodules.vtkIOLegacy import vtkRectilinearGridReader
            reader = vtkRectilinearGridReader(); reader.SetFileName(sys.argv[1]); reader.Update(); grid = reader.GetOutput()
            for cell in range(grid.GetNumberOfCells()):
                box = grid.GetCell(cell).GetBounds()
                print(box[0], box[3], box[5], grid.GetCellData().GetArray('cluster').GetValue(cell))
            """;
        double[][] cells =
        [
            .. Programs
                .Run(Programs.Python, "-c", Script, At("z.vtk"))
                .Succeeded()
                .Replace("nan", "NaN", StringComparison.Ordinal)
                .Trim()
                .Split('\n')
                .Select(line => line.Split(' ').Select(Checks.Parse).ToArray()),
        ];
        Assert.Equal(24, cells.Length);
        Assert.All(cells, cell =>
            Assert.Equal(
                100 * Array.IndexOf([10.0, 8, 4, -4], cell[2]) + (5300 - cell[1]) / 10 + (cell[0] - 1000) / 100
                    is > 0
                        and var value
                    ? value
                    : double.NaN,
                cell[3]
            )
        );
    }

    [Fact]
    public void ModflowArraysRunEastThenSouthThenDown()
    {
        Run("export --input zones --output", At("z.dis"));
        string grid = File.ReadAllText(At("z.dis"));
        Assert.All(
            (string[])
                [
                    "XORIGIN 1000\n  YORIGIN 5000",
                    "NLAY 4\n  NROW 3\n  NCOL 2",
                    "TOP\n    INTERNAL\n10 10\n",
                    "BOTM\n    INTERNAL\n8 8\n8 8\n8 8\n4 4\n",
                    "IDOMAIN\n    INTERNAL\n0 1\n1 1\n",
                ],
            part => Assert.Contains(part, grid)
        );
        Assert.Contains(
            "IZONE\n    INTERNAL\n0 1\n10 11\n20 21\n100 101\n110 111\n120 121\n200 201\n",
            File.ReadAllText(At("z.zon"))
        );
    }

    [Fact]
    public void XyzAndGeoTiffKeepThePlaces()
    {
        Run("export --input zones --output", At("z.xyz"));
        Assert.Equal(
            (24, "1150 5050 -12 16 321"),
            (File.ReadAllLines(At("z.xyz")).Length, File.ReadAllLines(At("z.xyz"))[^1])
        );
        Run("export --input zones --output", At("z.tif"));
        Assert.Equal(
            "20\n120\n220\n320\n",
            Programs.Run("gdallocationinfo", "-valonly", "-geoloc", At("z.tif"), "1050", "5050").Succeeded()
        );
    }
}

using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.GeoPackageIO;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>Exports of a stack of grids, in which each voxel's value tells where it belongs.</summary>
public sealed class VoxelExportTests : Scratch
{
    private const int Voxels = 24;

    private const string PrintVtkCells = """
        import sys
        from vtkmodules.vtkIOLegacy import vtkRectilinearGridReader
        reader = vtkRectilinearGridReader()
        reader.SetFileName(sys.argv[1])
        reader.Update()
        grid = reader.GetOutput()
        for cell in range(grid.GetNumberOfCells()):
            west, _, _, north, _, top = grid.GetCell(cell).GetBounds()
            print(west, north, top, grid.GetCellData().GetArray('cluster').GetValue(cell))
        """;

    private static readonly GridGeometry s_geometry = new(West: 1000, North: 5300, Cell: 100, Columns: 2, Rows: 3);
    private static readonly double[] s_elevations = [10, 8, 4, -4, -20];

    public VoxelExportTests()
    {
        LayerInfo stack = new("zones", LayerShape.Grid) { Kind = "cluster", Crs = CoordinateSystem.FromEpsg(25832) };
        using GeoPackageWorkspace workspace = new(Workspace);
        using IWorkspaceTransaction transaction = workspace.BeginWrite(CancellationToken.None);
        foreach ((int interval, Slice slice) in Slice.Between(s_elevations, byElevation: true).Index())
            transaction.WriteGrid(GridStack.Member(stack, slice), GridOf(interval));

        transaction.Commit(history: [], buildProject: _ => "<qgis/>");
    }

    [Fact]
    public void VtkItselfFindsEachValueInItsPlace()
    {
        Run("export --input zones --output", At("z.vtk"));

        string printed = Programs.Run(Programs.Python, "-c", PrintVtkCells, At("z.vtk")).Succeeded();
        string[] lines = printed.Replace("nan", "NaN", StringComparison.Ordinal).Trim().Split('\n');
        Assert.Equal(Voxels, lines.Length);
        foreach (string line in lines)
        {
            double[] numbers = [.. line.Split(' ').Select(PlainText.Number)];
            double column = (numbers[0] - s_geometry.West) / s_geometry.Cell;
            double row = (s_geometry.North - numbers[1]) / s_geometry.Cell;
            int interval = Array.IndexOf(s_elevations, numbers[2]);
            Assert.Equal(ValueAt(interval, row, column), numbers[3]);
        }
    }

    [Fact]
    public void ModflowArraysRunEastThenSouthThenDown()
    {
        Run("export --input zones --output", At("z.dis"));

        string grid = File.ReadAllText(At("z.dis"));
        Assert.Contains("XORIGIN 1000\n  YORIGIN 5000", grid);
        Assert.Contains("NLAY 4\n  NROW 3\n  NCOL 2", grid);
        Assert.Contains("TOP\n    INTERNAL\n10 10\n", grid);
        Assert.Contains("BOTM\n    INTERNAL\n8 8\n8 8\n8 8\n4 4\n", grid);
        Assert.Contains("IDOMAIN\n    INTERNAL\n0 1\n1 1\n", grid);

        string zones = File.ReadAllText(At("z.zon"));
        Assert.Contains("IZONE\n    INTERNAL\n0 1\n10 11\n20 21\n100 101\n110 111\n120 121\n200 201\n", zones);
    }

    [Fact]
    public void XyzKeepsThePlaces()
    {
        Run("export --input zones --output", At("z.xyz"));

        // The heading is one line more, and the empty voxel one fewer.
        string[] lines = File.ReadAllLines(At("z.xyz"));
        Assert.Equal(Voxels, lines.Length);
        Assert.Equal("1150 5050 -12 16 321", lines[^1]);
    }

    [Fact]
    public void GeoTiffHasABandForEachInterval()
    {
        Run("export --input zones --output", At("z.tif"));

        Outcome southWest = Programs.Run("gdallocationinfo", "-valonly", "-geoloc", At("z.tif"), "1050", "5050");
        Assert.Equal("20\n120\n220\n320\n", southWest.Succeeded());
    }

    private static Grid GridOf(int interval)
    {
        float[] values = new float[s_geometry.Count];
        for (int cell = 0; cell < values.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, s_geometry.Columns);
            values[cell] = (float)ValueAt(interval, row, column);
        }

        return new Grid(s_geometry, values);
    }

    /// <summary>The digits are the interval, the row and the column. The first voxel is empty.</summary>
    private static double ValueAt(int interval, double row, double column)
    {
        double value = 100 * interval + 10 * row + column;
        return value == 0 ? double.NaN : value;
    }
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Gridding;

/// <summary>Gridding by minimum curvature, against GMT and against surfaces that are known.</summary>
public sealed class MinimumCurvatureTests : Scratch
{
    private const int Cell = 40;

    [Theory]
    [InlineData(129, 0)]
    [InlineData(127, 0)]
    [InlineData(101, 37)]
    public void IsAsCloseToAKnownSurfaceAsGmt(int cells, double degrees)
    {
        int side = cells * Cell;
        PointSet points = WanderingLines.InSquare(side, degrees);
        double[] values = [.. points.Eastings.Zip(points.Northings, Surface)];
        GridGeometry geometry = new(West: 0, North: side, Cell, cells, cells);

        Grid ours = MinimumCurvature.Interpolate(geometry, points, [values], tension: 0, Work.AllCores)[0];
        Node[] theirs = GridWithGmt(points, values, side);

        Assert.Equal(cells * cells, theirs.Length);
        double ourError = theirs.Select(node => ours.Sample(node.X, node.Y) - Surface(node.X, node.Y)).Rms();
        double theirError = theirs.Select(node => node.Value - Surface(node.X, node.Y)).Rms();
        Checks.AtMost(1, ourError / theirError, "rms error over GMT's");
    }

    /// <summary>
    /// Between straight lines of data, the surface is the natural cubic spline; with full tension it is the polyline.
    /// </summary>
    [Theory]
    [InlineData(0, 0.6875)]
    [InlineData(1, 0.5)]
    public void ReducesToTheSplineThroughParallelLines(double tension, double halfway)
    {
        // Three lines, 40 cells apart, at heights of 0, 1 and 0.
        const int Columns = 31;
        IEnumerable<int> indices = Enumerable.Range(0, 3 * Columns);
        double[] eastings = [.. indices.Select(i => 0.5 + i % Columns)];
        double[] northings = [.. indices.Select(i => 0.5 + 40 * (i / Columns))];
        double[] heights = [.. indices.Select(i => i / Columns == 1 ? 1.0 : 0.0)];
        PointSet points = new(eastings, northings);
        GridGeometry geometry = new(West: 0, North: 81, Cell: 1, Columns, Rows: 81);

        Grid grid = MinimumCurvature.Interpolate(geometry, points, [heights], tension, Work.AllCores)[0];

        Checks.Within(halfway, grid.Sample(15.5, 20.5), 0.003);
    }

    [Fact]
    public void FieldsSolvedTogetherEqualFieldsSolvedAlone()
    {
        PointSet points = WanderingLines.InSquare(side: 2000, degrees: 20);
        double[] Squeezed(int factor) => [.. points.Eastings.Zip(points.Northings, (x, y) => Surface(factor * x, y))];
        double[] constant = [.. Enumerable.Repeat(7.0, points.Count)];
        double[][] fields = [.. Enumerable.Range(1, 5).Select(Squeezed), constant];
        GridGeometry geometry = GridGeometry.Covering(points, Cell, margin: 0);

        Grid[] together = MinimumCurvature.Interpolate(geometry, points, fields, tension: 0, Work.AllCores);

        Assert.All(fields, (field, index) =>
        {
            Grid alone = MinimumCurvature.Interpolate(geometry, points, [field], tension: 0, new Work(Threads: 1))[0];
            Assert.DoesNotContain(float.NaN, alone.Values);
            Assert.Equal(alone.Values, together[index].Values);
        });
        Assert.All(together[^1].Values, value => Checks.Within(7, value, 1e-5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(9)]
    public void GriddingWarnsOnceIfAnyFieldBreaksDown(int fieldCount)
    {
        Random random = new(11);
        double[] Draw(double scale) => [.. Enumerable.Range(0, 40).Select(_ => scale * (random.NextDouble() - 0.5))];
        PointSet points = new(Draw(1000), Draw(1000));
        GridGeometry geometry = GridGeometry.Covering(points, cell: 20, margin: 0);
        double[][] fields = [.. Enumerable.Range(0, fieldCount).Select(_ => Draw(1))];
        List<string> warnings = [];
        Work work = new(Threads: 1) { Warn = warnings.Add };

        MinimumCurvature.Interpolate(geometry, points, [.. fields, new double[points.Count]], tension: 0, work);
        Assert.Empty(warnings);

        // Large enough to overflow in the springs, but not in the plane that is taken out first.
        fields[^1][0] = 1e306;
        MinimumCurvature.Interpolate(geometry, points, fields, tension: 0, work);
        Assert.Contains("--cell", Assert.Single(warnings), StringComparison.Ordinal);
    }

    private static double Surface(double x, double y) =>
        Math.Sin(x / 400 + Math.Cos(y / 900)) * Math.Cos(y / 350) + 0.5 * Math.Sin((x + y) / 230);

    /// <summary>GMT's surface, with its nodes at the centres of our cells.</summary>
    private Node[] GridWithGmt(PointSet points, double[] values, int side)
    {
        IEnumerable<string> lines = values.Select(
            (value, i) => $"{points.Eastings[i]} {points.Northings[i]} {value}\n"
        );
        Write("p.xyz", string.Concat(lines));

        int first = Cell / 2;
        int last = side - first;
        string region = $"-R{first}/{last}/{first}/{last} -I{Cell}";
        string script =
            $"cd \"$0\" && gmt blockmean p.xyz {region} | gmt surface {region} -T0 -Gs.nc && gmt grd2xyz s.nc";
        string printed = Programs.Run("bash", "-c", script, Folder).Succeeded();
        return [.. printed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Node.Parse)];
    }

    private sealed record Node(double X, double Y, double Value)
    {
        public static Node Parse(string line)
        {
            double[] numbers = [.. line.Split('\t').Select(PlainText.Number)];
            return new Node(numbers[0], numbers[1], numbers[2]);
        }
    }
}

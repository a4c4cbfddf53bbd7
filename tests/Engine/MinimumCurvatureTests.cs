using GisAem.GeoEngine;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

public sealed class MinimumCurvatureTests : Scratch
{
    public static double Surface(double x, double y) =>
        Math.Sin(x / 400 + Math.Cos(y / 900)) * Math.Cos(y / 350) + 0.5 * Math.Sin((x + y) / 230);

    /// <summary>Slightly wandering lines, 200 m apart, at an angle from east, within a square.</summary>
    internal static (PointSet Points, int[] Lines) Lines(double size, double degrees, double along = 14)
    {
        var (sin, cos) = Math.SinCos(degrees * Math.PI / 180);
        var points = Enumerable
            .Range(0, (int)(3 * size / 200))
            .SelectMany(line =>
                Enumerable
                    .Range(0, (int)(3 * size / along))
                    .Select(step =>
                    {
                        double u = step * along - 1.5 * size,
                            v = line * 200 - 1.5 * size + 7 + 12 * Math.Sin(u / 700 + 2.1 * line);
                        return (X: size / 2 + u * cos - v * sin, Y: size / 2 + u * sin + v * cos, Line: line);
                    })
            )
            .Where(p => p.X > 0 && p.Y > 0 && p.X < size && p.Y < size)
            .ToArray();
        return (new([.. points.Select(p => p.X)], [.. points.Select(p => p.Y)]), [.. points.Select(p => p.Line)]);
    }

    [Theory]
    [InlineData(129, 0)]
    [InlineData(127, 0)]
    [InlineData(101, 37)]
    public void IsAsCloseToAKnownSurfaceAsGmt(int cells, double degrees)
    {
        PointSet points = Lines(cells * 40, degrees).Points;
        double[] values = [.. points.Eastings.Zip(points.Northings, Surface)];
        Grid ours = MinimumCurvature.Interpolate(
            new(0, cells * 40, 40, cells, cells),
            points,
            [values],
            0,
            Work.AllCores
        )[0];
        Write(
            "p.xyz",
            string.Concat(values.Select((value, i) => $"{points.Eastings[i]} {points.Northings[i]} {value}\n"))
        );
        string region = $"-R20/{cells * 40 - 20}/20/{cells * 40 - 20} -I40";
        double[][] theirs =
        [
            .. Programs
                .Run(
                    "bash",
                    "-c",
                    $"cd \"$0\" && gmt blockmean p.xyz {region} | gmt surface {region} -T0 -Gs.nc && gmt grd2xyz s.nc",
                    Folder
                )
                .Succeeded()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split('\t').Select(Checks.Parse).ToArray()),
        ];
        Assert.Equal(cells * cells, theirs.Length);
        Checks.AtMost(
            1.1,
            theirs.Select(p => ours.Sample(p[0], p[1]) - Surface(p[0], p[1])).Rms()
                / theirs.Select(p => p[2] - Surface(p[0], p[1])).Rms(),
            "rms error over GMT's"
        );
    }

    /// <summary>
    /// Between straight lines of data, the surface is the natural cubic spline; with full tension it is the polyline.
    /// </summary>
    [Theory]
    [InlineData(0, 0.6875)]
    [InlineData(1, 0.5)]
    public void ReducesToTheSplineThroughParallelLines(double tension, double halfway)
    {
        var points = Enumerable
            .Range(0, 3)
            .SelectMany(line => Enumerable.Range(0, 31).Select(i => (X: i + 0.5, Y: 0.5 + 40 * line, Z: line % 2)))
            .ToArray();
        Grid grid = MinimumCurvature.Interpolate(
            new(0, 81, 1, 31, 81),
            new([.. points.Select(p => p.X)], [.. points.Select(p => p.Y)]),
            [
                [.. points.Select(p => (double)p.Z)],
            ],
            tension,
            Work.AllCores
        )[0];
        Assert.Equal(halfway, grid.Sample(15.5, 20.5), 0.003);
    }

    [Fact]
    public void FieldsSolvedTogetherEqualFieldsSolvedAlone()
    {
        PointSet points = Lines(2000, 20).Points;
        double[][] fields =
        [
            .. Enumerable
                .Range(1, 6)
                .Select(f => points.Eastings.Zip(points.Northings, (x, y) => f == 6 ? 7 : Surface(f * x, y)).ToArray()),
        ];
        GridGeometry geometry = GridGeometry.Covering(points, 40, 0);
        Grid[] together = MinimumCurvature.Interpolate(geometry, points, fields, 0, Work.AllCores);
        Assert.All(Enumerable.Range(0, 6), f =>
            Assert.Equal(
                MinimumCurvature.Interpolate(geometry, points, [fields[f]], 0, new(1))[0].Values,
                together[f].Values
            )
        );
        Assert.All(together[5].Values, value => Assert.Equal(7, value, 1e-5));
    }

    [Fact]
    public void BlankingEqualsBruteForce()
    {
        Random random = new(1);
        PointSet points = new(
            [.. Enumerable.Range(0, 12).Select(_ => random.Next(53) + 0.5)],
            [.. Enumerable.Range(0, 12).Select(_ => random.Next(37) + 0.5)]
        );
        GridGeometry g = new(0, 37, 1, 53, 37);
        Assert.Equal(
            Enumerable
                .Range(0, g.Count)
                .Select(cell =>
                    points
                        .Eastings.Zip(points.Northings, (x, y) =>
                            double.Hypot(x - g.Easting(cell % 53), y - g.Northing(cell / 53))
                        )
                        .Min() <= 6.3
                ),
            Blanking.Near(g, points, 6.3)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(37)]
    public void LineSpacingIsMeasuredInAnyDirection(double degrees) =>
        Assert.Equal(40, SurveySpacing.Measure(Lines(3000, degrees).Points).DefaultCell);
}

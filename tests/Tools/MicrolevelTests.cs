using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class MicrolevelTests : Scratch
{
    [Theory]
    [InlineData(0, 12, "line")]
    [InlineData(90, 30, "line")]
    [InlineData(37, 30, "line")]
    [InlineData(37, 20, "unnamed")]
    public void StripesGoAndGeologyStays(double azimuth, int lines, string heading)
    {
        Import(azimuth, lines, heading);
        Assert.Equal(
            0,
            Math.Sin(
                double.DegreesToRadians(
                    Run("microlevel --input points --field striped --field clean").Number("azimuth") - azimuth
                )
            ),
            0.02
        );
        Table before = Table("points"),
            after = Table("levelled");
        Checks.AtLeast(
            0.75,
            1 - after["striped"].Minus(before["clean"]).Rms() / before["striped"].Minus(before["clean"]).Rms(),
            "share of stripe rms removed"
        );
        Checks.AtMost(
            0.03,
            after["clean"].Minus(before["clean"]).Rms()
                / MathNet.Numerics.Statistics.Statistics.StandardDeviation(before["clean"]),
            "change of clean data, in standard deviations"
        );
        Assert.All(before["striped"].Minus(after["striped"]).Minus(after["correction_striped"]), difference =>
            Assert.Equal(0, difference, 1e-12)
        );
        Assert.All(after["correction_striped"][^200..], correction => Assert.Equal(0, correction));
    }

    [Fact]
    public void AMissingLineDoesNotSpoilTheOthers()
    {
        Import(0, 20, "line");
        Sql("DELETE FROM points WHERE line = '7'");
        Run("microlevel --input points --field striped");
        Table before = Table("points");
        Checks.AtLeast(
            0.75,
            1
                - Table("levelled")["striped"].Minus(before["clean"]).Rms()
                    / before["striped"].Minus(before["clean"]).Rms(),
            "share of stripe rms removed"
        );
    }

    [Fact]
    public void ProtectedGroundAndTheLimitHold()
    {
        Import(0, 12, "line");
        Programs
            .Run(
                "ogr2ogr",
                "-update",
                Workspace,
                Write(
                    "m.csv",
                    "id,WKT\n1,\"POLYGON ((500700 6190000,500900 6190000,500900 6210000,500700 "
                        + "6210000,500700 6190000))\"\n"
                ),
                "-nln",
                "dyke",
                "-a_srs",
                "EPSG:28354",
                "-nlt",
                "POLYGON"
            )
            .Succeeded();
        Run("microlevel --input points --field striped --protect dyke --limit 0.1");
        Table after = Table("levelled");
        Assert.Equal(0.1, after["correction_striped"].Max(Math.Abs), 1e-9);
        Assert.All(
            after
                .Rows.Zip(after["correction_striped"])
                .Where(row => Math.Abs(row.First.Geometry!.Coordinate.X - 500800) < 100),
            row => Assert.Equal(0, row.Second)
        );
        Assert.Contains(
            "parallel lines",
            Refused("microlevel --input points --field striped --output few --where", "line IN ('1', '2')")
        );
    }

    /// <summary>Wandering lines 200 m apart, flown to and fro, and then one tie line.</summary>
    private void Import(double azimuth, int lines, string heading)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(azimuth));
        object[] Row(int line, double along, double across, double error)
        {
            double x = along * sin + across * cos,
                y = along * cos - across * sin;
            double geology =
                Math.Sin(x / 430) * Math.Cos(y / 520)
                + Math.Exp(-(Math.Pow(x - 1500, 2) + Math.Pow(y - 900, 2)) / 5e5)
                + x / 4000;
            return [500000 + x, 6200000 + y, line, geology, geology + error];
        }
        var traverses = Enumerable
            .Range(0, lines * 300)
            .Select(i => (Line: i / 300, Along: 15.0 * (i / 300 % 2 == 0 ? i % 300 : 299 - i % 300)))
            .Select(p =>
                Row(
                    p.Line,
                    p.Along,
                    200 * p.Line + 12 * Math.Sin(p.Along / 400 + p.Line),
                    (p.Line % 2 == 0 ? 0.2 : -0.2)
                        * (1 + 0.4 * Math.Sin(p.Along / 1500 + new Random(p.Line * p.Line).Next(628) / 100.0))
                )
            );
        Run(
            "import-points --crs 28354",
            Csv(
                "p.csv",
                $"x,y,{heading},clean,striped",
                traverses.Concat(Enumerable.Range(0, 200).Select(i => Row(900, 2000, i * lines, 0)))
            )
        );
    }
}

using System.Text.Json;
using GisAem.Tests.Support;
using MathNet.Numerics.Statistics;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>Micro-levelling of known geology, with and without stripes added.</summary>
public sealed class MicrolevelTests : Scratch
{
    private const int PointsPerLine = 300;
    private const int TiePoints = 200;

    /// <summary>The azimuth, the number of lines, and the heading of the column of line numbers.</summary>
    public static TheoryData<double, int, string> Surveys =>
        new()
        {
            { 0, 12, "line" },
            { 90, 30, "line" },
            { 37, 30, "line" },
            { 37, 20, "unnamed" },
        };

    [Theory]
    [MemberData(nameof(Surveys))]
    public void StripesGoAndGeologyStaysAtAnyAzimuth(double azimuth, int lines, string lineHeading)
    {
        Import(azimuth, lines, lineHeading);

        JsonElement summary = Run("microlevel --input points --field striped --field clean");

        double azimuthError = double.DegreesToRadians(summary.Number("azimuth") - azimuth);
        Checks.Within(0, Math.Sin(azimuthError), 0.02);
        Checks.AtLeast(0.75, ShareOfStripesRemoved(), "share of stripe rms removed");
        double[] clean = Table("points")["clean"];
        double change = Table("levelled")["clean"].Minus(clean).Rms();
        Checks.AtMost(
            0.03,
            change / ArrayStatistics.StandardDeviation(clean),
            "change of clean data, in standard deviations"
        );
    }

    [Theory]
    [MemberData(nameof(Surveys))]
    public void TheStoredCorrectionIsWhatWasTakenOff(double azimuth, int lines, string lineHeading)
    {
        Import(azimuth, lines, lineHeading);

        Run("microlevel --input points --field striped");

        Table levelled = Table("levelled");
        Lists.AssertWithin(
            Table("points")["striped"].Minus(levelled["striped"]),
            levelled["correction_striped"],
            1e-12
        );
    }

    [Theory]
    [MemberData(nameof(Surveys))]
    public void ATieLineIsLeftAlone(double azimuth, int lines, string lineHeading)
    {
        Import(azimuth, lines, lineHeading);

        Run("microlevel --input points --field striped");

        Assert.Equal(0, Table("levelled")["correction_striped"][^TiePoints..].LargestSize());
    }

    [Fact]
    public void AMissingLineDoesNotSpoilTheOthers()
    {
        Import(azimuth: 0, lines: 20);
        Sql("DELETE FROM points WHERE line = '7'");

        Run("microlevel --input points --field striped");

        Checks.AtLeast(0.75, ShareOfStripesRemoved(), "share of stripe rms removed");
    }

    [Fact]
    public void ProtectedGroundIsLeftAlone()
    {
        const string Dyke = "POLYGON ((500700 6190000,500900 6190000,500900 6210000,500700 6210000,500700 6190000))";
        Import(azimuth: 0, lines: 12);
        this.Draw(Workspace, "dyke", Dyke, crs: 28354);

        Run("microlevel --input points --field striped --protect dyke");

        Table levelled = Table("levelled");
        Coordinate[] places = levelled.Positions();
        IEnumerable<double> inDyke = levelled["correction_striped"]
            .Where((_, row) => Math.Abs(places[row].X - 500800) < 100);
        Assert.Equal(0, inDyke.LargestSize());
    }

    [Fact]
    public void NoCorrectionPassesTheLimit()
    {
        Import(azimuth: 0, lines: 12);

        Run("microlevel --input points --field striped --limit 0.1");

        Checks.Within(0.1, Table("levelled")["correction_striped"].LargestSize(), 1e-9);
    }

    [Fact]
    public void TwoLinesAreTooFew()
    {
        Import(azimuth: 0, lines: 12);

        Assert.Contains(
            "parallel lines",
            Refused("microlevel --input points --field striped --where", "line IN ('1', '2')")
        );
    }

    private static double Geology(double x, double y)
    {
        double waves = Math.Sin(x / 430) * Math.Cos(y / 520);
        double hill = Math.Exp(-(Math.Pow(x - 1500, 2) + Math.Pow(y - 900, 2)) / 5e5);
        return waves + hill + x / 4000;
    }

    /// <summary>An error whose sign changes from line to line, and whose size changes slowly along each.</summary>
    private static double Stripe(int line, double along)
    {
        double phase = new Random(line * line).Next(628) / 100.0;
        double level = line % 2 == 0 ? 0.2 : -0.2;
        return level * (1 + 0.4 * Math.Sin(along / 1500 + phase));
    }

    private double ShareOfStripesRemoved()
    {
        Table before = Table("points");
        double added = before["striped"].Minus(before["clean"]).Rms();
        double left = Table("levelled")["striped"].Minus(before["clean"]).Rms();
        return 1 - left / added;
    }

    /// <summary>Wandering lines 200 m apart, flown to and fro, and then one tie line.</summary>
    /// <param name="lineHeading">The heading of the line numbers; under another than "line", they go unused.</param>
    private void Import(double azimuth, int lines, string lineHeading = "line")
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(azimuth));
        object[] Row(int line, double along, double across, double error)
        {
            double x = along * sin + across * cos;
            double y = along * cos - across * sin;
            return [500000 + x, 6200000 + y, line, Geology(x, y), Geology(x, y) + error];
        }

        List<object[]> rows = [];
        for (int line = 0; line < lines; line++)
        {
            for (int i = 0; i < PointsPerLine; i++)
            {
                double along = 15.0 * (line % 2 == 0 ? i : PointsPerLine - 1 - i);
                double across = 200 * line + 12 * Math.Sin(along / 400 + line);
                rows.Add(Row(line, along, across, Stripe(line, along)));
            }
        }

        for (int i = 0; i < TiePoints; i++)
            rows.Add(Row(line: 900, along: 2000, across: i * lines, error: 0));

        Run("import-points --crs 28354", Csv("p.csv", $"x,y,{lineHeading},clean,striped", rows));
    }
}

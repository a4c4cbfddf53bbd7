using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Stores;

/// <summary>What every store must do.</summary>
public abstract class WorkspaceContract : Scratch
{
    private const string Hostile = "a'; drop table \"x\" --<b>æ";
    private static readonly CoordinateSystem Mga = CoordinateSystem.FromEpsg(28354)!;
    private static readonly HistoryEntry Entry = new(
        "test",
        "1",
        DateTimeOffset.UnixEpoch,
        new Dictionary<string, string[]> { ["a"] = [Hostile] },
        new Dictionary<string, string?>(),
        new Dictionary<string, string?> { ["layer:p"] = null },
        ["note"]
    );

    [Fact]
    public void FeaturesComeBackExactlyUnderHostileNames()
    {
        LayerInfo layer = new(Hostile, LayerShape.Points)
        {
            Kind = "points",
            Crs = Mga,
            Columns =
            [
                new(Hostile, ColumnType.Text),
                new("n", ColumnType.WholeNumber),
                new("select", ColumnType.Real, "Ω·m"),
            ],
            Properties = new Dictionary<string, string> { ["k"] = Hostile },
            Style = "<qgis/>",
        };
        Value[][] rows =
        [
            [Hostile, long.MaxValue, 0.1 + 0.2],
            [Value.Null, Value.Null, double.NaN],
        ];
        Commit(transaction =>
        {
            ILayerWriter writer = transaction.Create(layer);
            writer.Add(new Point(500000.125, 6e6), rows[0]);
            writer.Add(null, rows[1]);
        });

        Table table = Table(Hostile);
        Assert.Equal(rows, table.Rows.Select(row => row.Values));
        Assert.Equal(["POINT (500000.125 6000000)", null], table.Rows.Select(row => row.Geometry?.AsText()));
        Assert.Equal(layer.Columns, table.Info.Columns);
        Assert.Equal((Hostile, 28354, "<qgis/>"), (table.Info.Properties["k"], table.Info.Crs?.Epsg, table.Info.Style));
        using IWorkspace workspace = Open();
        Assert.Equal([Hostile], Assert.Single(workspace.History()).Parameters["a"]);
    }

    [Fact]
    public void AGridOfSeveralTilesComesBackExactly()
    {
        Grid grid = new(
            new(400000, 6100000, 12.5, 301, 263),
            [.. Enumerable.Range(0, 301 * 263).Select(i => i % 7 == 0 ? float.NaN : i * 0.37f)]
        );
        Commit(transaction =>
            transaction.WriteGrid(
                new("g", LayerShape.Grid)
                {
                    Kind = "grid",
                    Crs = Mga,
                    Unit = "S/m",
                    Top = 5,
                    Bottom = 10,
                    Output = "stack",
                },
                grid
            )
        );
        Assert.Equal(grid.Geometry, Grid("g").Geometry);
        Assert.Equal(grid.Values, Grid("g").Values);
        Assert.Equal(
            ("S/m", 5, 10, "stack"),
            Assert.Single(Layers()) is var info ? (info.Unit, info.Top, info.Bottom, info.Output) : default
        );
    }

    [Fact]
    public void FiltersByConditionAreaAndColumn()
    {
        Commit(transaction => Points(transaction, "p", 100));
        using IWorkspace workspace = Open();
        LayerInfo layer = workspace.Layers()[0];
        Assert.Equal(10, workspace.Count(layer, "i < 10"));
        Assert.Equal(
            [20, 22, 24],
            workspace.Read(layer, new([0], "i % 2 = 0", new(19.5, 24.5, 0, 100))).Select(row => row.Values[0].Number)
        );
        Assert.Contains(
            "nothing",
            Assert.Throws<InputException>(() => workspace.Count(layer, "\"nothing\" > 1")).Message
        );
        Assert.Throws<InputException>(() => workspace.Count(layer, "true); DROP TABLE p; --"));
        Assert.Equal(100, Table("p").Rows.Length);
    }

    [Fact]
    public void NothingOfAnUnfinishedTransactionShows()
    {
        Commit(transaction => Points(transaction, "p", 3));
        using (IWorkspace workspace = Open())
        using (IWorkspaceTransaction transaction = workspace.BeginWrite(CancellationToken.None))
        {
            transaction.Remove("p");
            Points(transaction, "p", 9);
            Points(transaction, "q", 9);
            Assert.Equal(3, Table("p").Rows.Length);
            Assert.Throws<InvalidOperationException>(() =>
                transaction.Commit([Entry], _ => throw new InvalidOperationException())
            );
        }
        Assert.Equal(("p", 3), (Assert.Single(Layers()).Name, Table("p").Rows.Length));
    }

    [Fact]
    public void TwoWritersSucceedOnDifferentLayersAndOneIsRefusedOnTheSame()
    {
        using IWorkspace first = Open(),
            second = Open(),
            third = Open();
        using IWorkspaceTransaction a = first.BeginWrite(default),
            b = second.BeginWrite(default),
            c = third.BeginWrite(default);
        Points(a, "p", 1);
        Points(b, "q", 2);
        Points(c, "p", 3);
        Parallel.Invoke(() => a.Commit([Entry], _ => "<qgis/>"), () => b.Commit([Entry], _ => "<qgis/>"));
        Assert.Contains("already has", Assert.Throws<InputException>(() => c.Commit([Entry], _ => "<qgis/>")).Message);
        c.Dispose();
        Assert.Equal((1, 2), (Table("p").Rows.Length, Table("q").Rows.Length));
    }

    private static void Points(IWorkspaceTransaction transaction, string name, int count)
    {
        ILayerWriter writer = transaction.Create(
            new(name, LayerShape.Points)
            {
                Kind = "points",
                Crs = Mga,
                Columns = [new("i", ColumnType.WholeNumber)],
            }
        );
        for (int i = 0; i < count; i++)
            writer.Add(new Point(i, 50), [i]);
    }

    private IWorkspace Open() => Workspaces.Open(Workspace, "");

    private void Commit(Action<IWorkspaceTransaction> write)
    {
        using IWorkspace workspace = Open();
        using IWorkspaceTransaction transaction = workspace.BeginWrite(CancellationToken.None);
        write(transaction);
        transaction.Commit([Entry], _ => "<qgis/>");
    }
}

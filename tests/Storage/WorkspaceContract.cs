using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Storage;

/// <summary>What every store must do.</summary>
public abstract class WorkspaceContract : Scratch
{
    private const string Hostile = "a'; drop table \"x\" --<b>æ";
    private const string EmptyQgisXml = "<qgis/>";

    private static readonly CoordinateSystem s_mga = CoordinateSystem.FromEpsg(28354)!;

    private static readonly HistoryEntry s_entry = new(
        Tool: "test",
        Version: "1",
        Time: DateTimeOffset.UnixEpoch,
        Parameters: new Dictionary<string, string[]> { ["a"] = [Hostile] },
        Inputs: new Dictionary<string, string?>(),
        Outputs: new Dictionary<string, string?> { ["layer:p"] = null },
        Notes: ["note"]
    );

    [Fact]
    public void FeaturesComeBackExactlyUnderHostileNames()
    {
        LayerInfo layer = new(Hostile, LayerShape.Points)
        {
            Kind = "points",
            Crs = s_mga,
            Columns =
            [
                new(Hostile, ColumnType.Text),
                new("n", ColumnType.WholeNumber),
                new("select", ColumnType.Real, "Ω·m"),
            ],
            Properties = new Dictionary<string, string> { ["k"] = Hostile },
            Style = EmptyQgisXml,
        };
        Value[] full = [Hostile, long.MaxValue, 0.1 + 0.2];
        Value[] empty = [Value.Null, Value.Null, double.NaN];

        Store(transaction =>
        {
            ILayerWriter writer = transaction.Create(layer);
            writer.Add(new Point(500000.125, 6e6), full);
            writer.Add(geometry: null, empty);
        });

        Table table = Table(Hostile);
        Assert.Equal([full, empty], table.Rows.Select(row => row.Values));
        Assert.Equal(["POINT (500000.125 6000000)", null], table.Rows.Select(row => row.Geometry?.AsText()));
        Assert.Equal(layer.Columns, table.Info.Columns);
        Assert.Equal(Hostile, table.Info.Properties["k"]);
        Assert.Equal(28354, table.Info.Crs?.Epsg);
        Assert.Equal(EmptyQgisXml, table.Info.Style);
    }

    [Fact]
    public void TheHistoryKeepsHostileText()
    {
        StorePoints("p", count: 1);

        using IWorkspace workspace = Open();
        Assert.Equal([Hostile], Assert.Single(workspace.History()).Parameters["a"]);
    }

    [Fact]
    public void AGridOfSeveralTilesComesBackExactly()
    {
        GridGeometry geometry = new(West: 400000, North: 6100000, Cell: 12.5, Columns: 301, Rows: 263);
        float[] withGaps = [.. Enumerable.Range(0, geometry.Count).Select(i => i % 7 == 0 ? float.NaN : i * 0.37f)];
        LayerInfo layer = new("g", LayerShape.Grid)
        {
            Kind = "grid",
            Crs = s_mga,
            Unit = "S/m",
            Top = 5,
            Bottom = 10,
            Output = "stack",
        };

        Store(transaction => transaction.WriteGrid(layer, new Grid(geometry, withGaps)));

        Grid grid = Grid("g");
        Assert.Equal(geometry, grid.Geometry);
        Assert.Equal(withGaps, grid.Values);

        LayerInfo stored = Assert.Single(Layers());
        Assert.Equal("S/m", stored.Unit);
        Assert.Equal(5, stored.Top);
        Assert.Equal(10, stored.Bottom);
        Assert.Equal("stack", stored.Output);
    }

    [Fact]
    public void FiltersByConditionAreaAndColumn()
    {
        StorePoints("p", count: 100);
        using IWorkspace workspace = Open();
        LayerInfo layer = workspace.Layers()[0];
        Query evenInArea = new(Columns: [0], Where: "i % 2 = 0", Area: new Envelope(19.5, 24.5, 0, 100));

        Assert.Equal(10, workspace.Count(layer, "i < 10"));
        Assert.Equal([20, 22, 24], workspace.Read(layer, evenInArea).Select(row => row.Values[0].Number));
    }

    [Fact]
    public void AConditionOnAnUnknownColumnIsRefusedByName()
    {
        StorePoints("p", count: 100);
        using IWorkspace workspace = Open();
        LayerInfo layer = workspace.Layers()[0];

        InputException refusal = Assert.Throws<InputException>(() => workspace.Count(layer, "\"nothing\" > 1"));

        Assert.Contains("nothing", refusal.Message);
    }

    [Fact]
    public void AConditionCannotCarryASecondStatement()
    {
        StorePoints("p", count: 100);
        using IWorkspace workspace = Open();
        LayerInfo layer = workspace.Layers()[0];

        Assert.Throws<InputException>(() => workspace.Count(layer, "true); DROP TABLE p; --"));

        Assert.Equal(100, Table("p").Rows.Length);
    }

    [Fact]
    public void NothingOfAnUnfinishedTransactionShows()
    {
        static string FailToBuild(IReadOnlyList<LayerInfo> layers) => throw new InvalidOperationException();
        StorePoints("p", count: 3);

        using (IWorkspace workspace = Open())
        using (IWorkspaceTransaction transaction = workspace.BeginWrite(CancellationToken.None))
        {
            transaction.Remove("p");
            AddPoints(transaction, "p", count: 9);
            AddPoints(transaction, "q", count: 9);
            Assert.Equal(3, Table("p").Rows.Length);

            Assert.Throws<InvalidOperationException>(() => transaction.Commit([s_entry], FailToBuild));
        }

        Assert.Equal("p", Assert.Single(Layers()).Name);
        Assert.Equal(3, Table("p").Rows.Length);
    }

    [Fact]
    public void TwoWritersSucceedOnDifferentLayersAndOneIsRefusedOnTheSame()
    {
        using IWorkspace first = Open();
        using IWorkspace second = Open();
        using IWorkspace third = Open();
        using IWorkspaceTransaction ofP = first.BeginWrite(CancellationToken.None);
        using IWorkspaceTransaction ofQ = second.BeginWrite(CancellationToken.None);
        using IWorkspaceTransaction alsoOfP = third.BeginWrite(CancellationToken.None);
        AddPoints(ofP, "p", count: 1);
        AddPoints(ofQ, "q", count: 2);
        AddPoints(alsoOfP, "p", count: 3);

        Parallel.Invoke(() => Commit(ofP), () => Commit(ofQ));
        InputException refusal = Assert.Throws<InputException>(() => Commit(alsoOfP));
        alsoOfP.Dispose();

        Assert.Contains("already has", refusal.Message);
        Assert.Single(Table("p").Rows);
        Assert.Equal(2, Table("q").Rows.Length);
    }

    /// <summary>Points along a line, whose column 'i' is also their easting.</summary>
    private static void AddPoints(IWorkspaceTransaction transaction, string name, int count)
    {
        LayerInfo layer = new(name, LayerShape.Points)
        {
            Kind = "points",
            Crs = s_mga,
            Columns = [new("i", ColumnType.WholeNumber)],
        };
        ILayerWriter writer = transaction.Create(layer);
        for (int i = 0; i < count; i++)
            writer.Add(new Point(i, 50), [i]);
    }

    private static void Commit(IWorkspaceTransaction transaction) =>
        transaction.Commit([s_entry], buildProject: _ => EmptyQgisXml);

    private IWorkspace Open() => Workspaces.Open(Workspace, folder: "");

    private void StorePoints(string name, int count) => Store(transaction => AddPoints(transaction, name, count));

    private void Store(Action<IWorkspaceTransaction> write)
    {
        using IWorkspace workspace = Open();
        using IWorkspaceTransaction transaction = workspace.BeginWrite(CancellationToken.None);
        write(transaction);
        Commit(transaction);
    }
}

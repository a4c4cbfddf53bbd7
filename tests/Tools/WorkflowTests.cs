using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class WorkflowTests : Scratch
{
    private const string Steps = """
        workspace = "w.gpkg"
        [variables]
        cell = 10
        [[step]]
        tool = "import-points"
        files = ["p.csv"]
        crs = "EPSG:28354"
        column = { line = "track" }
        [[step]]
        tool = "grid"
        input = "points"
        field = "v"
        cell = "${cell}"
        [[step]]
        tool = "export"
        input = "grid"
        output = "out/g.tif"
        """;

    public WorkflowTests()
    {
        Write("flow.toml", Steps);
        Write("p.csv", "x,y,v,track\n500000,6200000,1,a\n500100,6200000,2,a\n500000,6200100,3,b\n500100,6200100,9,b\n");
    }

    [Fact]
    public void OnlyStepsWhoseInputsOrSettingsChangedRunAgain()
    {
        Assert.Equal("rrr", Ran());
        Assert.Equal("---", Ran());
        Assert.Equal("-rr", Ran("--set", "cell=20"));
        Assert.Equal("-rr", Ran());
        File.Delete(At("out/g.tif"));
        Assert.Equal("--r", Ran());
        File.AppendAllText(At("p.csv"), "500050,6200050,5,c\n");
        Assert.Equal("rrr", Ran());
        Sql("DELETE FROM points WHERE v = 5");
        Assert.Equal("-rr", Ran());
    }

    [Fact]
    public void AResultThatWasEditedIsNotReplacedUnasked()
    {
        Ran();
        Sql("UPDATE points SET v = 0 WHERE v = 9");
        File.AppendAllText(At("p.csv"), "500050,6200050,5,c\n");
        Assert.Contains(
            "Step 1 of 3, import-points",
            Gisaem("run", At("flow.toml"))
                .Error.Split('\n')
                .Single(line => line.Contains("--overwrite", StringComparison.Ordinal))
        );
        Assert.Equal("rrr", Ran("--overwrite"));
    }

    [Theory]
    [InlineData("field =", "feild =", "step 2: grid has no option 'feild'. Did you mean 'field'?")]
    [InlineData("\"export\"", "\"exprot\"", "Did you mean 'export'?")]
    [InlineData("cell = 10", "cell = -1", "--cell must be")]
    [InlineData("${cell}", "${sell}", "no variable 'sell'")]
    [InlineData("\"grid\"", "grid", "not valid TOML")]
    public void AFaultInAnyStepStopsTheWorkflowBeforeItStarts(string text, string replacement, string message)
    {
        Outcome outcome = Gisaem("run", Write("flow.toml", Steps.Replace(text, replacement, StringComparison.Ordinal)));
        Assert.Equal((2, false), (outcome.Code, File.Exists(Workspace)));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void TheHistoryRecordsEveryOption()
    {
        Ran();
        var grid = Run("list").GetProperty("history")[1];
        Assert.Equal(
            ("grid", "10", "auto"),
            (
                grid.GetProperty("tool").GetString(),
                grid.GetProperty("parameters").GetProperty("cell")[0].GetString(),
                grid.GetProperty("parameters").GetProperty("scale")[0].GetString()
            )
        );
    }

    private string Ran(params string[] more) =>
        string.Concat(
            Gisaem(["run", At("flow.toml"), "--json", .. more])
                .Json()
                .GetProperty("steps")
                .EnumerateArray()
                .Select(step => step.GetProperty("skipped").GetBoolean() ? '-' : 'r')
        );
}

using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Workflows;

/// <summary>A workflow of three steps: what runs again, and what stops it.</summary>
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

    private static readonly string[] s_allSteps = ["import", "grid", "export"];

    public WorkflowTests()
    {
        Write("flow.toml", Steps);
        Write("p.csv", "x,y,v,track\n500000,6200000,1,a\n500100,6200000,2,a\n500000,6200100,3,b\n500100,6200100,9,b\n");
    }

    [Fact]
    public void ASecondRunSkipsEveryStep()
    {
        Assert.Equal(s_allSteps, RunFlow());
        Assert.Empty(RunFlow());
    }

    [Fact]
    public void AChangedSettingRerunsItsStepAndThoseAfterIt()
    {
        RunFlow();

        Assert.Equal(["grid", "export"], RunFlow("--set", "cell=20"));
        Assert.Equal(["grid", "export"], RunFlow());
    }

    [Fact]
    public void ADeletedFileIsWrittenAgain()
    {
        RunFlow();
        File.Delete(At("out/g.tif"));

        Assert.Equal(["export"], RunFlow());
    }

    [Fact]
    public void AChangedInputFileRerunsEverything()
    {
        RunFlow();
        AddAPoint();

        Assert.Equal(s_allSteps, RunFlow());
    }

    [Fact]
    public void AnEditedLayerRerunsTheStepsThatReadIt()
    {
        RunFlow();
        Sql("DELETE FROM points WHERE v = 9");

        Assert.Equal(["grid", "export"], RunFlow());
    }

    [Fact]
    public void AResultThatWasEditedIsNotReplacedUnasked()
    {
        RunFlow();
        Sql("UPDATE points SET v = 0 WHERE v = 9");
        AddAPoint();

        string[] messages = Gisaem("run", At("flow.toml")).Error.Split('\n');

        string refusal = messages.Single(line => line.Contains("--overwrite", StringComparison.Ordinal));
        Assert.Contains("Step 1 of 3, import-points", refusal);
        Assert.Equal(s_allSteps, RunFlow("--overwrite"));
    }

    [Theory]
    [InlineData("field =", "feild =", "step 2: grid has no option 'feild'. Did you mean 'field'?")]
    [InlineData("\"export\"", "\"exprot\"", "Did you mean 'export'?")]
    [InlineData("cell = 10", "cell = -1", "--cell must be")]
    [InlineData("${cell}", "${sell}", "no variable 'sell'")]
    [InlineData("\"grid\"", "grid", "not valid TOML")]
    public void AFaultInAnyStepStopsTheWorkflowBeforeItStarts(string text, string replacement, string message)
    {
        Write("flow.toml", Steps.Replace(text, replacement, StringComparison.Ordinal));

        Outcome outcome = Gisaem("run", At("flow.toml"));

        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
        Assert.False(File.Exists(Workspace));
    }

    [Fact]
    public void TheHistoryRecordsEveryOption()
    {
        RunFlow();

        JsonElement grid = Run("list").GetProperty("history")[1];

        Assert.Equal("grid", grid.GetProperty("tool").GetString());
        JsonElement options = grid.GetProperty("parameters");
        Assert.Equal("10", options.GetProperty("cell")[0].GetString());
        Assert.Equal("auto", options.GetProperty("scale")[0].GetString());
    }

    private void AddAPoint() => File.AppendAllText(At("p.csv"), "500050,6200050,5,c\n");

    /// <summary>Runs the workflow, and returns the steps that were not skipped.</summary>
    private string[] RunFlow(params string[] more)
    {
        JsonElement steps = Gisaem(["run", At("flow.toml"), "--json", .. more]).Json().GetProperty("steps");
        return [.. s_allSteps.Where((_, step) => !steps[step].GetProperty("skipped").GetBoolean())];
    }
}

using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Running;

/// <summary>What --overwrite may replace, and what it spares.</summary>
public sealed class OverwriteTests : Scratch
{
    public OverwriteTests()
    {
        Run("simulate --soundings 60 --sounding-spacing 40");
        Run("invert --input survey --layers 8");
    }

    [Fact]
    public void AToolsInputIsSpared() =>
        Assert.Contains("is an input", Refused("depth-slices --input models --output models --overwrite"));

    [Fact]
    public void AStackThatIsAnInputIsSpared()
    {
        Run("depth-slices --input models --depths 0,10,20");
        this.Draw(Workspace, "path", "LINESTRING (480000 6050100,480600 6050100)", crs: 28355);

        Assert.Contains("is an input", Refused("sections --input slices --along path --output slices --overwrite"));
    }

    [Fact]
    public void TheWorkspaceIsNotReplacedByAFile() =>
        Assert.Contains("is a workspace", Refused("report --overwrite --output", Workspace));

    [Fact]
    public void ModelsMayBeInvertedAgainInPlace() =>
        Assert.Equal(60, Run("invert --input models --layers 8 --overwrite").Number("inverted"));
}

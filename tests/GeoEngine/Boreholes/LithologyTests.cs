using GisAem.GeoEngine.Boreholes;

namespace GisAem.Tests.GeoEngine.Boreholes;

/// <summary>Reading what drillers write.</summary>
public sealed class LithologyTests
{
    [Theory]
    [InlineData("ML", LithologyGroup.Clay)]
    [InlineData("gr", LithologyGroup.Shale)]
    [InlineData("b", LithologyGroup.Undescribed)]
    [InlineData("Brown sandy CLAY with gravel", LithologyGroup.Clay)]
    [InlineData("clayey sands", LithologyGroup.Sand)]
    [InlineData("Boulder clay", LithologyGroup.Clay)]
    [InlineData("clay-free sand", LithologyGroup.Sand)]
    [InlineData("zzz", LithologyGroup.Unknown)]
    internal void CodesAndWordsAreGrouped(string code, LithologyGroup group) =>
        Assert.Equal(group, new Lithology([code]).GroupOf(code));
}

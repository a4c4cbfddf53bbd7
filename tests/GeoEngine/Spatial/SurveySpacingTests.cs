using GisAem.GeoEngine.Spatial;

namespace GisAem.Tests.GeoEngine.Spatial;

/// <summary>The spacing of a survey, measured from its positions alone.</summary>
public sealed class SurveySpacingTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(37)]
    public void TheDefaultCellIsAFifthOfTheLineSpacingInAnyDirection(double degrees)
    {
        PointSet points = WanderingLines.InSquare(side: 3000, degrees);

        Assert.Equal(40, SurveySpacing.Measure(points).DefaultCell);
    }
}

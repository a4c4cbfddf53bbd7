using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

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

    [Theory]
    [InlineData(3)]
    [InlineData(25)]
    public void RepeatsOfTheLinesDoNotPassForTheirSpacing(double apart)
    {
        PointSet once = WanderingLines.InSquare(side: 3000, degrees: 0);
        PointSet twice = new(
            [.. once.Eastings, .. once.Eastings.Select(easting => easting + apart)],
            [.. once.Northings, .. once.Northings.Select(northing => northing + apart)]
        );

        Checks.Close(SurveySpacing.Measure(once).Across, SurveySpacing.Measure(twice).Across, 0.2);
    }
}

using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>Slices and flight lines of true models.</summary>
public sealed class SliceAndLineTests : TrueModels
{
    [Fact]
    public void ASliceAboveTheGroundIsEmpty()
    {
        Run("depth-slices --input survey_truth --elevations 260,250,170,160 --quantity conductance");

        Assert.All(Grid("slices_260_250m").Values, value => Assert.Equal(float.NaN, value));
    }

    [Fact]
    public void ConductanceTimesResistivityIsTheThickness()
    {
        Run("depth-slices --input survey_truth --elevations 170,160 --quantity conductance --output s");
        Run("depth-slices --input survey_truth --elevations 170,160 --quantity resistivity --output r");

        double conductance = Grid("s_170_160m").Nearest(West + 500, South + 600);
        double resistivity = Grid("r_170_160m").Nearest(West + 500, South + 600);
        Checks.Within(10, conductance * resistivity, 1e-3);
    }

    [Fact]
    public void EachLineBecomesOneValidFeature()
    {
        Run("flight-lines --input survey");

        Assert.Equal(Table("survey").Texts("line").Distinct(), Table("flight_lines").Texts("line"));
        Programs.ValidateGeoPackage(Workspace);
    }
}

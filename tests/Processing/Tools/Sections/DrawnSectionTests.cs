using System.Text.Json;
using System.Xml.Linq;
using GisAem.GeoEngine.Simulation;
using GisAem.Tests.Processing.Tools.Maps;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Sections;

/// <summary>A section through true models, along a line that a user drew in degrees.</summary>
public sealed class DrawnSectionTests : TrueModels
{
    private const double RockConductivity = 0.004;

    private readonly JsonElement _summary;

    public DrawnSectionTests()
    {
        const string Path = "LINESTRING (480500 6050000,480500 6052000,482000 6053000)";
        this.Draw(At("d.gpkg"), "drawn", Path, crs: 28355, storedCrs: 4283, name: "<b>A");
        _summary = Run("sections --input survey_truth --images", At("pictures"), "--along", At("d.gpkg"));
    }

    [Fact]
    public void ItShowsTheGroundThatItCrosses()
    {
        const double Along = 1800;
        Table cells = Table("sections");
        double[] conductivities = cells["conductivity"];
        double[] distances = cells["distance"];

        IEnumerable<int> rock = Enumerable
            .Range(0, cells.Rows.Length)
            .Where(cell => conductivities[cell] == RockConductivity);
        int nearest = rock.MinBy(cell => Math.Abs(distances[cell] - Along));

        GroundTruth truth = SyntheticGeology.Palaeochannel(500, Along);
        Checks.Within(truth.Elevation - truth.BasementDepth, cells["top"][nearest], 1);
    }

    [Fact]
    public void ItsNameStaysTextInThePicture()
    {
        XDocument picture = XDocument.Load(_summary.GetProperty("files")[0].GetString()!);

        Assert.Contains("<b>A", picture.Root!.Value);
    }

    [Fact]
    public void TheWorkspacePassesGdalsValidator() => Programs.ValidateGeoPackage(Workspace);
}

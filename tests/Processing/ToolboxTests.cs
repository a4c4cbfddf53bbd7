using System.Globalization;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing;

/// <summary>The tools, as another program calls them.</summary>
public sealed class ToolboxTests : Scratch
{
    [Fact]
    public void StoredTitlesDoNotFollowTheCallersCulture()
    {
        string models = Write(
            "models.csv",
            """
            x,y,rho_1,rho_2,thk_1
            570000,6200000,10,100,5
            570100,6200000,20,100,5
            570000,6200100,30,100,5
            570100,6200100,40,100,5
            """
        );
        Run("import-models --crs 25832", models);
        CultureInfo withCommas = new("") { NumberFormat = { NumberDecimalSeparator = "," } };

        // Each test has a culture of its own, so this needs no undoing.
        CultureInfo.CurrentCulture = withCommas;
        Run("depth-slices --input models --depths 0,2.5 --cell 50");

        Assert.Contains(Layers(), layer => layer.Title?.Contains("2.5") == true);
        Assert.DoesNotContain(Layers(), layer => layer.Title?.Contains("2,5") == true);
        Assert.Same(withCommas, CultureInfo.CurrentCulture);
    }
}

using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Import;

/// <summary>Points from a table that a Danish spreadsheet saved.</summary>
public sealed class PointImportTests : Scratch
{
    private const string Workbook = """
        x;y;v;w;DGU
        570000;6200000;1,5;1;193.10
        570100;6200000;#I/T;dry;193.100
        570000;6200100;#DIVISION/0!;2;193.1
        570100;6200100;9,75;3;1.2
        """;

    public PointImportTests() => Run("import-points --crs 25832", Write("p.csv", Workbook));

    [Fact]
    public void ErrorsOfTheSpreadsheetAreNulls() =>
        Assert.Equal([1.5, double.NaN, double.NaN, 9.75], Table("points")["v"]);

    [Fact]
    public void BoreNumbersThatAreEqualAsNumbersStayApart() =>
        Assert.Equal(["193.10", "193.100", "193.1", "1.2"], Table("points").Texts("DGU"));

    [Fact]
    public void WordsAmongNumbersAreCountedWhenGridded() =>
        Assert.Contains("1 values of w are text", Run("grid --input points --field w").Said());
}

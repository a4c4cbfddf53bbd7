using GisAem.GeoEngine.Electromagnetics;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Support;

/// <summary>Measures of layers of models, for comparing them with each other and with the truth.</summary>
internal static class ModelTables
{
    /// <summary>Each row's model.</summary>
    public static LayeredEarth[] Earths(this Table models) =>
        [.. Enumerable.Range(0, models.Rows.Length).Select(models.Earth)];

    /// <summary>Each row's mean conductivity between two depths, as log10 of S/m.</summary>
    public static double[] LogSlice(this Table models, double top, double bottom) =>
        [.. models.Earths().Select(earth => earth.LogMean(top, bottom))];

    /// <summary>The mean conductivity between two depths, as log10 of S/m.</summary>
    public static double LogMean(this LayeredEarth earth, double top, double bottom) =>
        Math.Log10(earth.MeanConductivity(top, bottom));

    /// <summary>Where each row lies.</summary>
    public static Coordinate[] Positions(this Table table) => [.. table.Rows.Select(row => row.Geometry!.Coordinate)];

    /// <summary>The numbers, from zero, of the rows whose status is not ok.</summary>
    public static int[] FailedRows(this Table table)
    {
        string[] statuses = table.Texts("status");
        return [.. Enumerable.Range(0, statuses.Length).Where(row => statuses[row] != "ok")];
    }

    /// <summary>Asserts that two layers hold the same values, to the last bit.</summary>
    public static void AssertSameValues(Table expected, Table actual)
    {
        Assert.NotEmpty(expected.Rows);
        Assert.Equal(expected.Rows.Select(row => row.Values), actual.Rows.Select(row => row.Values));
    }
}

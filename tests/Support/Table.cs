using GisAem.GeoEngine.Electromagnetics;
using GisAem.Storage;

namespace GisAem.Tests.Support;

/// <summary>A layer's rows, read whole, for a test to look at.</summary>
internal sealed record Table(LayerInfo Info, Feature[] Rows)
{
    /// <summary>A column's numbers, with NaN for null.</summary>
    public double[] this[string column] => [.. Cells(column).Select(value => value.Number)];

    public string[] Texts(string column) => [.. Cells(column).Select(value => value.ToString())];

    /// <summary>The rows whose column holds this text.</summary>
    public Table Where(string column, string text)
    {
        int index = IndexOf(column);
        return this with { Rows = [.. Rows.Where(row => row.Values[index].ToString() == text)] };
    }

    /// <summary>The values of one term of a calibration.</summary>
    public double[] Term(string name) => Where("term", name)["value"];

    /// <summary>One row of numbered columns, such as cond_01, cond_02 and so on.</summary>
    public double[] Array(string stem, int row)
    {
        List<double> values = [];
        while (true)
        {
            int index = Info.IndexOf($"{stem}_{values.Count + 1:00}");
            if (index < 0)
                return [.. values];
            values.Add(Rows[row].Values[index].Number);
        }
    }

    /// <summary>The model in a row of a models layer.</summary>
    public LayeredEarth Earth(int row) => new(Array("cond", row), Array("thick", row));

    private IEnumerable<Value> Cells(string column)
    {
        int index = IndexOf(column);
        return Rows.Select(row => row.Values[index]);
    }

    private int IndexOf(string column)
    {
        int index = Info.IndexOf(column);
        Assert.True(index >= 0, $"no column {column} in {Info.Name}");
        return index;
    }
}

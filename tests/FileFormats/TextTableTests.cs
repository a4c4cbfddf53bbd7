using System.Text;
using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>Reading tables of delimited text.</summary>
public sealed class TextTableTests : Scratch
{
    [Fact]
    public void TheQuickSplitAgreesWithTheFramework()
    {
        Cells cells = new();
        foreach (string line in RandomLines())
        {
            cells.Split(line, ',');

            Assert.Equal(line.Split(','), Enumerable.Range(0, cells.Count).Select(index => cells[index].ToString()));
        }
    }

    [Fact]
    public void WhatTheQuickTestCallsAPlainDecimalIsOne()
    {
        Cells cells = new();
        List<string> plain = [];

        foreach (string line in RandomLines())
        {
            cells.Split(line, ',');
            plain.AddRange(line.Split(',').Where((_, index) => cells.IsPlainDecimal(index)));
        }

        Assert.All(plain, cell => Assert.True(double.IsFinite(PlainText.Number(cell))));
        Assert.All(plain, cell => Assert.DoesNotContain('e', cell));
        Checks.AtLeast(500, plain.Count, "cells found plain");
    }

    [Theory]
    [InlineData("name,east,value\nÅby,500100.5,1.25\nKøge,500200,-3e-2\n")]
    [InlineData("name;east;value\r\nÅby;500100,5;1,25\r\nKøge;500200;-3e-2\r\n")]
    [InlineData("name\teast\tvalue\rÅby\t500100.5\t1.25\rKøge\t500200\t-3e-2")]
    [InlineData("  name   east   value\n\n Åby 500100.5 1.25\n# note\n Køge 500200 -3D-2\n")]
    [InlineData("name east value\nÅby 500100,5 1,25\nKøge 500200,0 -0,03\n")]
    [InlineData(
        "Survey of 2020,,\n,,\n\"name\", east ,value\n,m,ppm\n\"Åby\",\"500,100.5\",1.25\n,,\nKøge,500200,−0.03\n"
    )]
    [InlineData("/ export\n/ name east value\n/==== ==== ====\nÅby 500100.5 1.25\nKøge 500200 -0.03\n")]
    [InlineData("sep=;\nname;east;value;\nÅby;500100.5;1.25;\nname;east;value;\nKøge;500200;-0.03;\n")]
    public void OneTableReadsTheSameHoweverItIsLaidOutOrEncoded(string text)
    {
        UTF8Encoding withoutMark = new(encoderShouldEmitUTF8Identifier: false);
        List<Encoding> encodings = [withoutMark, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

        // Latin-1 has no typographic minus.
        if (!text.Contains('−'))
            encodings.Add(Encoding.Latin1);

        foreach (Encoding encoding in encodings)
        {
            File.WriteAllText(At("t.csv"), text, encoding);

            SourceTable table = TableFiles.Open(At("t.csv"), new ReadOptions());

            Assert.Equal(["name", "east", "value"], table.Columns.Select(column => column.Name));
            Assert.Equal(["Åby|500100.5|1.25", "Køge|500200|-0.03"], table.Lines());
        }
    }

    [Theory]
    [InlineData("a\tb\tc\n1\t\t3\n4\t5\t\n", "1||3", "4|5|")]
    [InlineData("1 2 3\n4 5 6\n", "1|2|3", "4|5|6")]
    [InlineData("a,b,c\n-9999.99,-9999.991,999.25\n*,NaN,-1e32\n", "|-9999.991|999.25", "||")]
    [InlineData("a,b\n\"x, \"\"y\"\"\nz\",1\n6\" pipe,2\n", "x, \"y\"\nz|1", "6\" pipe|2")]
    [InlineData("id,big\n007,12345678901234567\n010,2\n", "007|12345678901234567", "010|2")]
    [InlineData("/ x y\n//Flight 3\nLine 10\n1 2\nTie 90\n3 *\n", "1|2|10|3", "3||90|3")]
    public void CellsKeepTheirPlaceAndDigits(string text, params string[] rows) =>
        Assert.Equal(rows, Open(text).Lines());

    [Theory]
    [InlineData("z_ch", new[] { 1, 2 })]
    [InlineData("5-6,height,1", new[] { 4, 5, 6, 0 })]
    [InlineData("Z_Ch7-Z_Ch8", new[] { 1, 2 })]
    public void ColumnsAreFoundByStemNameNumberOrRange(string wanted, int[] indices) =>
        Assert.Equal(indices, OpenMixedHeadings().Find(wanted));

    [Fact]
    public void AUnitIsTakenFromItsHeading() => Assert.Equal("ft", OpenMixedHeadings().Columns[6].Unit);

    [Fact]
    public void ANameThatTwoColumnsHaveIsRefused()
    {
        SourceTable table = OpenMixedHeadings();

        InputException refusal = Assert.Throws<InputException>(() => table.Find("date"));

        Assert.Contains("columns 1 and 4", refusal.Message);
    }

    [Theory]
    [InlineData("a b c\n1 2 3\n4 5\n7 8 9\n1 2 3\n", "line 3: 2 values")]
    [InlineData("a,b\n1,2\n1,2\n1,2\n\"3,4\n5,6\n", "never closed")]
    [InlineData("", "no data")]
    [InlineData("\u0001\u0002\u0003\0\0", "not a text file")]
    public void BrokenTablesAreRefusedByCause(string text, string message)
    {
        InputException refusal = Assert.Throws<InputException>(() => Open(text).Lines());

        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public void ADoubtfulCommaIsNotGuessed()
    {
        const string Text = "a\tb\n1,234\t5\n2,500\t6\n";
        SourceTable untold = Open(Text);

        InputException refusal = Assert.Throws<InputException>(() => untold.Number(untold.Rows().First(), 0));

        Assert.Contains("--decimal", refusal.Message);
        Assert.Equal("1.234|5", Open(Text, decimalComma: true).Lines()[0]);
        Assert.Equal("1234|5", Open(Text, decimalComma: false).Lines()[0]);
    }

    /// <summary>Lines of cells, of which some are numbers and many are nearly so.</summary>
    private static IEnumerable<string> RandomLines()
    {
        Random random = new(1);
        for (int i = 0; i < 3000; i++)
            yield return random.GetString("0123456789012345.-,,,:/e", random.Next(90));
    }

    private SourceTable Open(string text, bool? decimalComma = null) =>
        TableFiles.Open(Write("t.txt", text), new ReadOptions { DecimalComma = decimalComma });

    private SourceTable OpenMixedHeadings()
    {
        string path = Write("t.csv", "Date,Z_Ch7,Z_Ch8,Date,RHO[0],RHO[1],Height (ft)\n1,2,3,4,5,6,7\n");
        return TableFiles.Open(path, new ReadOptions());
    }
}

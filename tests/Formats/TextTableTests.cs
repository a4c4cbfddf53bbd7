using System.Text;
using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Tests.Support;

namespace GisAem.Tests.Formats;

public sealed class TextTableTests : Scratch
{
    [Fact]
    public void TheQuickSplitAndTheQuickTestForNumbersAgreeWithTheFramework()
    {
        Random random = new(1);
        Cells cells = new();
        int plain = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            string line = random.GetString("0123456789012345.-,,,:/e", random.Next(90));
            cells.Split(line, ',');
            Assert.Equal(line.Split(','), Enumerable.Range(0, cells.Count).Select(c => cells[c].ToString()));
            foreach (string cell in line.Split(',').Where((_, c) => cells.IsPlainDecimal(c)))
            {
                plain +=
                    double.IsFinite(Checks.Parse(cell)) && !cell.Contains('e')
                        ? 1
                        : throw new InvalidOperationException(cell);
            }
        }
        Checks.AtLeast(500, plain, "cells found plain");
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
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            new UTF8Encoding(true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            .. text.Contains('−') ? [] : (Encoding[])[Encoding.Latin1],
        ];
        foreach (Encoding encoding in encodings)
        {
            File.WriteAllText(At("t.csv"), text, encoding);
            SourceTable table = TableFiles.Open(At("t.csv"), new());
            Assert.Equal(["name", "east", "value"], table.Columns.Select(column => column.Name));
            Assert.Equal(["Åby|500100.5|1.25", "Køge|500200|-0.03"], Lines(table));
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
        Assert.Equal(rows, Lines(TableFiles.Open(Write("t.txt", text), new())));

    [Fact]
    public void NumberedColumnsFormArraysAndAnyCanBeNamed()
    {
        SourceTable table = TableFiles.Open(
            Write("t.csv", "Date,Z_Ch7,Z_Ch8,Date,RHO[0],RHO[1],Height (ft)\n1,2,3,4,5,6,7\n"),
            new()
        );
        Assert.Equal([1, 2], table.Find("z_ch"));
        Assert.Equal([4, 5, 6, 0], table.Find("5-6,height,1"));
        Assert.Equal([1, 2], table.Find("Z_Ch7-Z_Ch8"));
        Assert.Equal("ft", table.Columns[6].Unit);
        Assert.Contains("columns 1 and 4", Assert.Throws<InputException>(() => table.Find("date")).Message);
    }

    [Theory]
    [InlineData("a b c\n1 2 3\n4 5\n7 8 9\n1 2 3\n", "line 3: 2 values")]
    [InlineData("a,b\n1,2\n1,2\n1,2\n\"3,4\n5,6\n", "never closed")]
    [InlineData("", "no data")]
    [InlineData("\u0001\u0002\u0003\0\0", "not a text file")]
    public void BrokenTablesAreRefusedByLine(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Lines(TableFiles.Open(Write("t.txt", text), new()))).Message
        );

    [Fact]
    public void LasThreeKeepsItsOtherSectionsOutOfTheLog() =>
        Assert.Equal(
            ["1|20|7"],
            Lines(
                TableFiles.Open(
                    Write(
                        "t.las",
                        "~Version\nVERS. 3.0 :\nDLM. "
                            + "COMMA :\n~Curve\nDEPT.M :\n.COND .MS/M :\n.API :\n~Core_Definition\nTOP.M :\n~Core[1] | "
                            + "Core_Definition\n13.5\n~ASCII | Curve\n1,20,7\n"
                    ),
                    new()
                )
            )
        );

    [Fact]
    public void ADoubtfulCommaIsNotGuessed()
    {
        string path = Write("t.txt", "a\tb\n1,234\t5\n2,500\t6\n");
        SourceTable table = TableFiles.Open(path, new());
        Assert.Contains(
            "--decimal",
            Assert.Throws<InputException>(() => table.Number(table.Rows().First(), 0)).Message
        );
        Assert.Equal("1.234|5", Lines(TableFiles.Open(path, new() { DecimalComma = true })).First());
        Assert.Equal("1234|5", Lines(TableFiles.Open(path, new() { DecimalComma = false })).First());
    }

    internal static string[] Lines(SourceTable table) => [.. table.Rows().Select(row => string.Join('|', row.Values))];
}

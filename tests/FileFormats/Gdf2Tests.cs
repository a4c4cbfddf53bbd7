using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>Reading ASEG-GDF2, as the standard has it and as contractors write it.</summary>
public sealed class Gdf2Tests : Scratch
{
    private const string Definition = """
        DEFN   ST=RECD,RT=COMM;RT:A4;COMMENTS:A76
        DEFN 1 ST=RECD,RT=DATA;RT:A4;Name:A6
        DEFN002ST=RECORD,RT=DATA; East : F7.1 : UNITS = m , NULL = -99.9
        DEFN 3 ST=RECD,RT=;EM:2f6.2:NULL=-9.99,DESC=Windows; early first;END DEFN
        DEFN 1 ST=RECD,RT=PROJ; PROJNAME:A30: COMMENT=none
        """;

    private readonly List<string> _notes = [];

    [Theory]
    [InlineData("a b   12345.6100.25-20.50\nDATAc       -99.9 -9.99 -9.98\n", null)]
    [InlineData(
        "COMM hello\nPROJ x\n\na b   12345.6100.25-20.50\nc       -99.9 -9.99 -9.98\nd       123.4  1.00  2.",
        "cut off"
    )]
    [InlineData("\"a b\" 12345.6 100.25 -20.5\nc\t-99.9\t-9.99\t-9.98\n", "split at spaces")]
    public void RecordsStayAligned(string data, string? note)
    {
        SourceTable table = Open(Definition, data, definitionFile: "t.DFN");

        Assert.Equal(["a b|12345.6|100.25|-20.5", "c|||-9.98"], table.Lines());
        Assert.Equal(["Name", "East", "EM"], table.Fields.Select(field => field.Name));
        Assert.Equal("m", table.Columns[1].Unit);
        if (note is null)
            Assert.Empty(_notes);
        else
            Assert.Contains(note, string.Concat(_notes));
    }

    [Fact]
    public void TextThatLooksLikeARecordTypeAndBlankLastFieldsStayData()
    {
        const string Fields = """
            DEFN 1 ST=RECD,RT=;Site:A8
            DEFN 2 ST=RECD,RT=;Alt:F6.1
            DEFN 3 ST=RECD,RT=;Mag:F6.1
            """;
        const string Data =
            "PROJ1234  30.5  5812\nCOMM a remark\nBH 12     31.0      \nW         32.0\nCOMMON    33.0   1.5\n";

        SourceTable table = Open(Fields, Data);

        Assert.Equal(["PROJ1234|30.5|5812", "BH 12|31|", "W|32|", "COMMON|33|1.5"], table.Lines());
        Assert.Contains("no point is implied", Assert.Single(_notes));
    }

    [Fact]
    public void SkippedWidthsABlankRecordTypeTextNullsAndAUnitAfterAColonAreRead()
    {
        const string Fields = """
            DEFN 1 ST=RECD,RT=;RT:A4
            DEFN 2 ST=RECD,RT=;Alt:F6.1:UNIT:ft
            DEFN 3 ST=RECD,RT=;Gap:2X
            DEFN 4 ST=RECD,RT=;Site:A6:NULL=NONE
            """;

        SourceTable table = Open(Fields, "      30.5  a b   \n      31.5  NONE  \n");

        Assert.Equal(["30.5||a b", "31.5||"], table.Lines());
        Assert.Equal("ft", table.Columns[0].Unit);
    }

    [Fact]
    public void ABadValueIsNamedByLineAndColumn()
    {
        SourceTable table = Open(Definition, "a 1 2 3\nb 1 oops 3\nc 1 2 3\n");

        InputException refusal = Assert.Throws<InputException>(table.Lines);

        Assert.Contains("line 2, column 3 (EM_01): 'oops'", refusal.Message);
    }

    [Theory]
    [InlineData("Example_AeroMag_MuppetTown_2009", 1050, "EAST_MGA", 540024.19)]
    [InlineData("Example_Gravity_LooneyTunesValley_1930", 50, "NORTH", 6402123.614)]
    [InlineData("Example_GroundMag_Bedrock_6000BC", 304, "Mag_raw", 57502.84)]
    [InlineData("Example_Mag_Gondwana_200Ma", 254, "Fluxz", -2319.616)]
    [InlineData("Example_Rad256_SeasameSt_2008", 83, "RAW_SPEC_004", 116)]
    [InlineData("GA1286_Waveforms", 23040, "Tx_Current", 0.00176)]
    public void TheStandardsExamplesAreRead(string name, int rows, string column, double first)
    {
        SourceTable table = TableFiles.Open(Places.Shared($"data/formats/aseg-gdf2/{name}.dfn"), new ReadOptions());

        Assert.Equal(rows, table.Rows().Count());
        Assert.Equal(first, table.Number(table.Rows().First(), table.Find(column)[0]));
    }

    private SourceTable Open(string definition, string data, string definitionFile = "t.dfn")
    {
        Write(definitionFile, definition);
        return TableFiles.Open(Write("t.dat", data), new ReadOptions { Note = _notes.Add });
    }
}

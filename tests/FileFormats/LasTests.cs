using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>Reading logs in the LAS format.</summary>
public sealed class LasTests : Scratch
{
    [Fact]
    public void LasThreeKeepsItsOtherSectionsOutOfTheLog()
    {
        const string Las = """
            ~Version
            VERS. 3.0 :
            DLM. COMMA :
            ~Curve
            DEPT.M :
            .COND .MS/M :
            .API :
            ~Core_Definition
            TOP.M :
            ~Core[1] | Core_Definition
            13.5
            ~ASCII | Curve
            1,20,7

            """;

        SourceTable table = TableFiles.Open(Write("t.las", Las), new ReadOptions());

        Assert.Equal(["1|20|7"], table.Lines());
    }
}

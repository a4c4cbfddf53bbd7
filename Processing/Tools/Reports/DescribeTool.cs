using System.Text.Encodings.Web;
using System.Text.Json;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Reports;

internal sealed class DescribeTool()
    : Tool(
        "describe",
        "Describe the tools",
        ToolGroup.Workflows,
        "Prints every tool and its options, for programs or as the reference page.",
        Format
    )
{
    private static readonly Option<string> Format = Option.Choice("format", "How to print them.", "json", "markdown");
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public override void Run(ToolContext context)
    {
        (context.Summary["version"], context.Summary["tools"]) = (Reference.Version, Reference.Json());
        context.Feedback.Output.Write(
            context.Get(Format) == "json" ? context.Summary.ToJsonString(Readable) + "\n" : Reference.Markdown()
        );
    }
}

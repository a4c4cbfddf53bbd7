using System.Text.Encodings.Web;
using System.Text.Json;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// Prints the declarations of all the tools, from which the QGIS plugin and the reference page are made.
/// </summary>
internal sealed class DescribeTool : Tool<DescribeTool.Settings>
{
    private static readonly Option<PrintFormat> Format = Option.Choice<PrintFormat>("format", "How to print them.");

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    internal enum PrintFormat
    {
        Json,
        Markdown,
    }

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "describe",
            Title = "Describe the tools",
            Group = ToolGroup.Workflows,
            Help = "Prints every tool and its options, for programs or as the reference page.",
            Options = [Format],
        };

    protected override Settings Bind(Arguments arguments) => new(arguments.Get(Format));

    protected override void Run(Settings settings, ToolContext context)
    {
        context.Summary.Set("version", ToolCatalogue.Version);
        context.Summary.Set("tools", ToolReference.Json());
        string text =
            settings.Format == PrintFormat.Json
                ? context.Summary.Json.ToJsonString(Readable) + "\n"
                : ToolReference.Markdown();
        context.Feedback.Output.Write(text);
    }

    internal sealed record Settings(PrintFormat Format);
}

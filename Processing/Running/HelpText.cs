using System.Text;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Running;

/// <summary>What <c>--help</c> prints.</summary>
internal static class HelpText
{
    // In characters.
    private const int Width = 110;
    private const int ToolIndent = 24;
    private const int OptionIndent = 32;

    /// <summary>Every tool with its summary, by group.</summary>
    public static string Overview()
    {
        StringBuilder text = new();
        text.Append("GisAem ").Append(ToolCatalogue.Version);
        text.Append(": airborne electromagnetic surveys, from the contractor's files to layers in QGIS.\n\n");
        text.Append("Usage: gisaem TOOL WORKSPACE [FILE...] --input LAYER --output LAYER [options]\n");
        foreach (IGrouping<ToolGroup, ToolDeclaration> group in ToolCatalogue.Declarations.GroupBy(tool => tool.Group))
        {
            text.Append('\n').Append(OptionWording.GroupTitle(group.Key)).Append('\n');
            foreach (ToolDeclaration tool in group)
                text.Append(Paragraph($"  {tool.Id}", ToolIndent, tool.Summary));
        }
        text.Append("\nTry 'gisaem demo demo', or 'gisaem TOOL --help' for a tool's options.\n");
        return text.ToString();
    }

    /// <summary>One tool with its options, the advanced ones last.</summary>
    public static string Of(ToolDeclaration tool)
    {
        StringBuilder text = new(Paragraph(head: "", indent: 0, tool.Help));
        text.Append("\nUsage: ").Append(OptionWording.Usage(tool)).Append("\n\n");
        AppendOptions(text, tool.Parameters.Where(parameter => !parameter.Advanced));
        text.Append("\nAdvanced\n");
        AppendOptions(text, tool.Parameters.Where(parameter => parameter.Advanced));
        text.Append(Paragraph("  --json", OptionIndent, "Print a summary as JSON."));
        text.Append(Paragraph("  --quiet", OptionIndent, "Print only warnings and errors."));
        return text.ToString();
    }

    private static void AppendOptions(StringBuilder text, IEnumerable<Parameter> parameters)
    {
        foreach (Parameter parameter in parameters)
        {
            string head = $"  {OptionWording.Synopsis(parameter)}";
            text.Append(Paragraph(head, OptionIndent, OptionWording.Explanation(parameter)));
        }
    }

    // The body wraps to the right of the head. A head that is too long gets a line of its own.
    private static string Paragraph(string head, int indent, string body)
    {
        string margin = new(' ', indent);
        bool headIsTooLong = indent > 0 && head.Length >= indent;
        List<string> lines = headIsTooLong ? [head, margin] : [head.PadRight(indent)];
        foreach (string word in body.Split(' '))
        {
            if (lines[^1].Length + word.Length > Width)
                lines.Add(margin);
            lines[^1] += word + " ";
        }
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }
}

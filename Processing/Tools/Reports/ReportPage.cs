using System.Globalization;
using System.Net;
using System.Text;
using GisAem.Processing.Plotting;

namespace GisAem.Processing.Tools.Reports;

/// <summary>One self-contained HTML page. Everything that it is given is escaped.</summary>
internal sealed class ReportPage(string title)
{
    private const string Style = """
        body{font:15px/1.5 system-ui,sans-serif;color:#222;max-width:1120px;margin:2em auto;padding:0 1em}
        h2{border-bottom:2px solid #21918c;margin-top:2em}nav a{margin-right:1.2em;color:#1b6f6b;white-space:nowrap;display:inline-block}
        img{max-width:100%;vertical-align:top}.scroll{overflow-x:auto}table{border-collapse:collapse;margin:.8em 0;font-size:14px}
        th,td{padding:.25em .8em;text-align:left;vertical-align:top;border-bottom:1px solid #ddd;white-space:pre-line}th{background:#f3f5f5}
        """;

    private readonly StringBuilder _body = new();
    private readonly List<string> _chapters = [];

    public static string Figure(double value, string format = "G3") =>
        double.IsFinite(value)
            ? value.ToString(Math.Abs(value) >= 1000 && format[0] == 'G' ? "N0" : format, CultureInfo.InvariantCulture)
            : "–";

    public void Chapter(string heading)
    {
        _chapters.Add(heading);
        _body.Append(CultureInfo.InvariantCulture, $"<h2 id=\"c{_chapters.Count}\">{Escape(heading)}</h2>\n");
    }

    public void Heading(string text) => Element("h3", text);

    public void Paragraph(string text) => Element("p", text);

    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        _body.Append("<div class=\"scroll\"><table>");
        foreach (var (index, row) in rows.Prepend(headings).Index())
        {
            _body.Append("<tr>");
            Array.ForEach(row, cell => Element(index == 0 ? "th" : "td", cell));
            _body.Append("</tr>");
        }
        _body.Append("</table></div>\n");
    }

    public void Charts(params IEnumerable<Chart> charts)
    {
        _body.Append("<div>");
        foreach (Chart chart in charts)
            Picture(chart.Title, chart.ToSvg());
        _body.Append("</div>\n");
    }

    // As an image of its own, an SVG's identifiers cannot clash with another's.
    public void Picture(string description, string svg) =>
        _body.Append(
            CultureInfo.InvariantCulture,
            $"<img alt=\"{Escape(description)}\" src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}\">\n"
        );

    public override string ToString() =>
        $"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>{Escape(title)}</title><style>{Style}</style></head>\n<body><h1>{Escape(title)}</h1>\n"
        + $"<nav>{string.Concat(_chapters.Select((chapter, i) => $"<a href=\"#c{i + 1}\">{Escape(chapter)}</a>"))}</nav>\n{_body}</body></html>\n";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private void Element(string tag, string text) =>
        _body.Append(CultureInfo.InvariantCulture, $"<{tag}>{Escape(text)}</{tag}>");
}

using System.Globalization;
using System.Net;
using System.Text;
using GisAem.Processing.Plotting;

namespace GisAem.Processing.Tools.Reports;

/// <summary>One self-contained HTML page, written from the top down. Every text that it is given is escaped.</summary>
internal sealed class ReportPage(string title)
{
    private const string Style =
        "body{font:15px/1.5 system-ui,sans-serif;color:#222;max-width:1120px;margin:2em auto;padding:0 1em}\n"
        + "h2{border-bottom:2px solid #21918c;margin-top:2em}"
        + "nav a{margin-right:1.2em;color:#1b6f6b;white-space:nowrap;display:inline-block}\n"
        + "img{max-width:100%;vertical-align:top}"
        + ".scroll{overflow-x:auto}"
        + "table{border-collapse:collapse;margin:.8em 0;font-size:14px}\n"
        + "th,td{padding:.25em .8em;text-align:left;vertical-align:top;"
        + "border-bottom:1px solid #ddd;white-space:pre-line}"
        + "th{background:#f3f5f5}";

    // From here on, three significant digits would need an exponent.
    private const double LargeFigure = 1000;

    private readonly StringBuilder _body = new();

    // To each chapter, for the top of the page.
    private readonly List<string> _links = [];

    /// <summary>A number to three significant digits, or in full if it is large; a dash if it is missing.</summary>
    public static string Figure(double value) => Figure(value, Math.Abs(value) >= LargeFigure ? "N0" : "G3");

    /// <summary>A number in one of .NET's formats; a dash if it is missing.</summary>
    public static string Figure(double value, string format) =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "–";

    /// <summary>Starts a chapter, to which the top of the page links.</summary>
    public void Chapter(string heading)
    {
        string id = $"c{_links.Count + 1}";
        _links.Add($"<a href=\"#{id}\">{Escape(heading)}</a>");
        _body.Append(CultureInfo.InvariantCulture, $"<h2 id=\"{id}\">{Escape(heading)}</h2>\n");
    }

    /// <summary>Starts a part of a chapter.</summary>
    public void Heading(string text) => AppendElement("h3", text);

    /// <summary>Adds some plain text.</summary>
    public void Paragraph(string text) => AppendElement("p", text);

    /// <summary>Adds a table. A row may have fewer cells than there are headings.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        _body.Append("<div class=\"scroll\"><table>");
        AppendRow("th", headings);
        foreach (string[] row in rows)
            AppendRow("td", row);
        _body.Append("</table></div>\n");
    }

    /// <summary>Adds some charts side by side, as far as the width allows.</summary>
    public void Charts(params IEnumerable<Chart> charts)
    {
        _body.Append("<div>");
        foreach (Chart chart in charts)
            Picture(chart.Title, chart.ToSvg());
        _body.Append("</div>\n");
    }

    /// <summary>Adds an SVG as an image of its own, so that its identifiers cannot clash with another's.</summary>
    public void Picture(string description, string svg)
    {
        string source = "data:image/svg+xml;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
        _body.Append(CultureInfo.InvariantCulture, $"<img alt=\"{Escape(description)}\" src=\"{source}\">\n");
    }

    /// <summary>The whole document.</summary>
    public string ToHtml() =>
        "<!DOCTYPE html>\n"
        + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"
        + $"<title>{Escape(title)}</title><style>{Style}</style></head>\n"
        + $"<body><h1>{Escape(title)}</h1>\n"
        + $"<nav>{string.Concat(_links)}</nav>\n"
        + $"{_body}</body></html>\n";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private void AppendRow(string cellTag, string[] cells)
    {
        _body.Append("<tr>");
        foreach (string cell in cells)
            AppendElement(cellTag, cell);
        _body.Append("</tr>");
    }

    private void AppendElement(string tag, string text) =>
        _body.Append(CultureInfo.InvariantCulture, $"<{tag}>{Escape(text)}</{tag}>");
}

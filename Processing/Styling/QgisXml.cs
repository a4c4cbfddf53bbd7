using System.Xml;
using System.Xml.Linq;

namespace GisAem.Processing.Styling;

/// <summary>Builds the XML of QGIS styles and projects, in the form that versions from 3.22 on all read.</summary>
internal static class QgisXml
{
    /// <summary>The version that the documents claim to come from.</summary>
    public const string Version = "3.22.16";

    /// <summary>An element with attributes and content. Text in the attributes may be the user's.</summary>
    public static XElement Element(
        string name,
        ReadOnlySpan<(string Name, object Value)> attributes,
        params object?[] content
    )
    {
        XElement element = new(name, content);
        foreach (var (key, value) in attributes)
            element.SetAttributeValue(key, value is string text ? Safe(text) : value);
        return element;
    }

    /// <summary>A whole style document around a renderer.</summary>
    public static string Style(XElement renderer) =>
        Element("qgis", [("version", Version), ("styleCategories", "Symbology")], renderer).ToString();

    /// <summary>Text without the control characters that XML cannot hold.</summary>
    public static string Safe(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));
}

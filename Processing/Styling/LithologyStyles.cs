using System.Xml.Linq;
using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Parameters;
using GisAem.Storage;
using static GisAem.Processing.Styling.QgisXml;

namespace GisAem.Processing.Styling;

/// <summary>The colours of rocks and soils, on maps, in tables and on sections.</summary>
internal static class LithologyStyles
{
    // In the order of LithologyGroup.
    private static readonly Colour[] Colours =
    [
        0x8c510a,
        0xc7b48a,
        0xffd92f,
        0xf28e2b,
        0x3b3b2a,
        0xb07aa1,
        0x76c893,
        0x6b7a8f,
        0xe8a087,
        0xd1495b,
        0x7a8b3a,
        0xdddddd,
        0xffffff,
    ];

    /// <summary>The colour of one group.</summary>
    public static Colour ColourOf(LithologyGroup group) => Colours[(int)group];

    /// <summary>A style for collars, by a column that names a group.</summary>
    public static string Collars(Column column) =>
        VectorStyles.Categorised(column, Array.ConvertAll(Enum.GetValues<LithologyGroup>(), CollarCategory));

    /// <summary>
    /// A style that colours a column of the attribute table, since intervals have no place of their own on a map.
    /// </summary>
    public static string Table(Column column)
    {
        XElement field = Element(
            "fieldstyle",
            [("fieldname", column.Name)],
            Enum.GetValues<LithologyGroup>().Select(CellStyle)
        );
        XElement styles = new("conditionalstyles", new XElement("fieldstyles", field));
        return Element("qgis", [("version", QgisXml.Version)], styles).ToString();
    }

    private static Category CollarCategory(LithologyGroup group)
    {
        string word = EnumWord.Of(group);
        XElement symbol = Symbols.Marker(ColourOf(group), size: 2.4, outlined: true);
        return new Category(group == LithologyGroup.Unknown ? null : word, word, symbol);
    }

    private static XElement CellStyle(LithologyGroup group) =>
        Element(
            "style",
            [
                ("rule", $"@value = '{EnumWord.Of(group)}'"),
                ("background_color", ColourOf(group).Faded.Hex),
                ("background_color_alpha", 255),
                ("text_color_alpha", 0),
            ]
        );
}

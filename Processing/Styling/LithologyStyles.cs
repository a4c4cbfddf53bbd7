using System.Xml.Linq;
using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Running;

namespace GisAem.Processing.Styling;

internal static class LithologyStyles
{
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

    public static Colour ColourOf(LithologyGroup group) => Colours[(int)group];

    public static string Collars(string column) =>
        Qml.Categorised(
            column,
            [
                .. Enum.GetValues<LithologyGroup>()
                    .Select(group =>
                        (
                            group == LithologyGroup.Unknown ? null : Reference.Word(group),
                            Reference.Word(group),
                            Qml.Marker(ColourOf(group), 2.4, outlined: true)
                        )
                    ),
            ]
        );

    /// <summary>Colours the attribute table's cells, since intervals have no place of their own on a map.</summary>
    public static string Table(string column) =>
        Qml.Element(
                "qgis",
                [("version", Qml.QgisVersion)],
                new XElement(
                    "conditionalstyles",
                    new XElement(
                        "fieldstyles",
                        Qml.Element(
                            "fieldstyle",
                            [("fieldname", column)],
                            Enum.GetValues<LithologyGroup>()
                                .Select(group =>
                                    Qml.Element(
                                        "style",
                                        [
                                            ("rule", $"@value = '{Reference.Word(group)}'"),
                                            ("background_color", ColourOf(group).Faded.Hex),
                                            ("background_color_alpha", 255),
                                            ("text_color_alpha", 0),
                                        ]
                                    )
                                )
                        )
                    )
                )
            )
            .ToString();
}

using GisAem.FileFormats.Text;
using GisAem.FileFormats.Toml;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>A table of our TOML that gives some elements of a sounding's geometry, by their names.</summary>
internal static class GeometryToml
{
    /// <summary>The elements that the section gives; none if there is no section.</summary>
    public static Dictionary<GeometryElement, double> Parse(TomlSection? section)
    {
        Dictionary<GeometryElement, double> given = [];
        if (section is null)
            return given;

        section.Allow(SoundingGeometry.Names);
        foreach (GeometryElement element in SoundingGeometry.Elements)
        {
            if (section.Number(SoundingGeometry.NameOf(element)) is { } value)
                given[element] = value;
        }
        return given;
    }

    /// <summary>An inline table that <see cref="Parse"/> reads back.</summary>
    public static string Write(IEnumerable<KeyValuePair<GeometryElement, double>> elements) =>
        TomlText.InlineTable(
            elements.Select(entry => $"{SoundingGeometry.NameOf(entry.Key)} = {Numbers.Format(entry.Value)}")
        );
}

using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Tools.Sections;

/// <summary>Puts bores on sections, coloured by lithology.</summary>
internal static class SectionBores
{
    public static void Add(SectionSource source, InputLayer collars)
    {
        Dictionary<string, Colour> colours = [];
        Borehole[] bores = [.. BoreholeLayer.Read(collars)];
        Lithology lithology = new(bores.SelectMany(bore => bore.Intervals).Select(part => part.Code));
        source.Bores =
        [
            .. bores.Select(bore => new BoreColumn(
                bore.Id,
                bore.Easting,
                bore.Northing,
                bore.Elevation,
                [.. bore.Intervals.Select(part => (part.Top, part.Bottom, ColourOf(part.Code ?? "")))]
            )),
        ];

        Colour ColourOf(string code)
        {
            if (!colours.TryGetValue(code, out Colour colour) && lithology.GroupOf(code) is var group)
                source.BoreLabels[colours[code] = colour = LithologyStyles.ColourOf(group)] = Reference.Word(group);
            return colour;
        }
    }
}

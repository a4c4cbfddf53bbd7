using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Tools.Import;

/// <summary>What the import of a survey is told.</summary>
/// <param name="Systems">The files or built-in names of its systems, one for each moment.</param>
/// <param name="FixedGeometry">Values for every sounding, which take the place of any column.</param>
/// <param name="Scale">Multiplies the data, to bring them into the system's unit.</param>
internal sealed record SurveyImportSettings(
    ImportSettings Import,
    string[] Systems,
    IReadOnlyDictionary<GeometryElement, double> FixedGeometry,
    double Scale,
    bool HeightInFeet,
    LayerSource? Terrain
);

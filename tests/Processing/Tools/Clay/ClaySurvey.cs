using GisAem.GeoEngine.ClayFraction;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Processing.Tools.Clay;

/// <summary>
/// Ground whose translator changes from west to east: airborne models with fine layers, ground models with coarse ones
/// in the north, and bores with random errors.
/// </summary>
internal static class ClaySurvey
{
    public const string Command = "clay-fraction --input models --input ground --boreholes boreholes --cell 250";
    public const double West = 500_000;

    private const double South = 6_200_000;
    private const double Ground = 40;
    private const int ModelsPerLine = 101;
    private const int Strata = 4;
    private const double StratumThickness = 10;

    /// <param name="x">Metres from the west edge.</param>
    public static Translator TrueTranslator(double x) => new(20 * Math.Exp(x / 6000), 45 * Math.Exp(x / 6000));

    public static void ImportModels(Scratch scratch)
    {
        string airborne = WriteModels(scratch, "m.csv", firstLine: 0, lines: 31, layersPerStratum: 2);
        scratch.Run("import-models --crs 25832 --thicknesses 5,5,5,5,5,5,5", airborne);

        string ground = WriteModels(scratch, "g.csv", firstLine: 31, lines: 10, layersPerStratum: 1);
        scratch.Run("import-models --crs 25832 --thicknesses 10,10,10 --output ground", ground);
    }

    /// <summary>Imports 300 bores, and returns the rms error of their clay fractions.</summary>
    /// <param name="shift">Metres by which they are misplaced to the east.</param>
    /// <param name="clay">What their logs call the clay.</param>
    public static double ImportBores(Scratch scratch, double shift = 0, double elevation = Ground, string clay = "clay")
    {
        Random random = new(6);
        Coordinate[] collars = new Coordinate[300];
        for (int bore = 0; bore < collars.Length; bore++)
            collars[bore] = new Coordinate(6000 * random.NextDouble(), 4000 * random.NextDouble());

        List<object[]> intervals = [];
        List<double> errors = [];
        foreach ((int bore, Coordinate place) in collars.Index())
        {
            object[] collar = [$"B{bore}", West + shift + place.X, South + place.Y, elevation];
            for (int stratum = 0; stratum < Strata; stratum++)
            {
                double truth = TrueTranslator(place.X).Weight(Resistivity(place.X, place.Y, stratum));
                double logged = Math.Clamp(truth + 0.18 * random.Gaussian(), 0.001, 0.999);
                errors.Add(logged - truth);

                double baseOfClay = StratumThickness * (stratum + logged);
                intervals.Add([.. collar, StratumThickness * stratum, baseOfClay, clay]);
                intervals.Add([.. collar, baseOfClay, StratumThickness * (stratum + 1), "sand"]);
            }
        }

        scratch.Run(
            "import-boreholes --crs 25832",
            scratch.Csv("b.csv", "bore,x,y,elevation,from,to,lithology", intervals)
        );
        return errors.Rms();
    }

    private static double Resistivity(double x, double y, int stratum) =>
        48 * Math.Exp(0.8 * Math.Sin(x / 410 + 2 * stratum) * Math.Cos(y / 370 - stratum));

    private static string WriteModels(Scratch scratch, string name, int firstLine, int lines, int layersPerStratum)
    {
        int[] layers = [.. Enumerable.Range(0, Strata * layersPerStratum)];
        List<object[]> rows = [];
        for (int i = 0; i < lines * ModelsPerLine; i++)
        {
            double x = i % ModelsPerLine * 60.0;
            double y = (firstLine + i / ModelsPerLine) * 100.0;
            rows.Add([
                West + x,
                South + y,
                Ground,
                .. layers.Select(layer => Resistivity(x, y, layer / layersPerStratum)),
            ]);
        }

        string headings = "x,y,elevation," + string.Join(',', layers.Select(layer => $"rho_{layer + 1}"));
        return scratch.Csv(name, headings, rows);
    }
}

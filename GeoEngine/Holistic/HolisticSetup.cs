using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>The defaults of a holistic inversion, and the mesh and start that follow from them.</summary>
internal static class HolisticSetup
{
    /// <summary>In the frequency domain. Time-domain data tell more, and get as many as in a single sounding.</summary>
    public const int CoilLayers = 20;
    public const double LateralSmoothness = 1;
    public const double ReferenceWeight = 0.01;

    /// <summary>Of a reference from single soundings, which is a far better guess than a half-space.</summary>
    public const double PilotWeight = 0.3;

    /// <summary>Ppm.</summary>
    public const double BiasRoughness = 20;

    public const int MostIterations = 40;

    /// <summary>The most values that the nodes may hold together.</summary>
    public const long MostNodeValues = 400_000_000;

    // Metres. Lines up to this far apart are tied together, and a ribbon's nodes are at least that far apart.
    private const double WidestTiedLines = 500;
    private const double LeastRibbonSpacing = 50;

    // The soundings to a node spacing from which an altimeter's scatter can be told from the ground.
    private const int DenseSoundings = 3;

    /// <summary>Metres between nodes: two thirds of the line spacing, as a round number.</summary>
    /// <param name="along">Metres between the soundings that are fitted.</param>
    /// <param name="across">Metres between lines; NaN for a single one.</param>
    public static double NodeSpacing(double along, double across)
    {
        // Lines far apart have nothing to say to each other, so each gets a ribbon of nodes.
        bool linesAreTied = across <= Math.Max(WidestTiedLines, 3 * along);
        double spacing = linesAreTied
            ? Math.Max(2 * across / 3, along * 2 / 3)
            : Math.Max(LeastRibbonSpacing, 2 * along);
        return Rounding.ToTwoDigits(spacing);
    }

    /// <summary>See <see cref="HolisticProblem.DenselySampled"/>.</summary>
    /// <param name="along">Metres between the soundings that are fitted.</param>
    public static bool IsDenselySampled(double along, SplineMesh mesh) => DenseSoundings * along <= mesh.Spacing;

    /// <summary>One sounding in this many is fitted alone, for the reference: about two to a node spacing.</summary>
    /// <param name="along">Metres between soundings.</param>
    public static int PilotStride(double along, SplineMesh mesh) => (int)Math.Max(1, mesh.Spacing / (2 * along));

    /// <summary>The values of all the nodes for a reference model, with the problem's own thicknesses.</summary>
    /// <param name="profileAt">S/m for each layer, by easting and northing.</param>
    public static float[] ReferenceNodes(HolisticProblem problem, Func<double, double, double[]> profileAt)
    {
        NodeLayout layout = problem.Node;
        float[] nodes = new float[problem.Mesh.Count * layout.Width];
        foreach (var (node, (easting, northing)) in problem.Mesh.Nodes().Index())
        {
            Span<float> values = nodes.AsSpan(node * layout.Width, layout.Count);
            foreach (var (layer, conductivity) in profileAt(easting, northing).Index())
            {
                double bounded = Math.Clamp(conductivity, problem.LowestConductivity, problem.HighestConductivity);
                values[layout.Conductivities[layer]] = (float)Math.Log(bounded);
            }
            for (int layer = 0; layer < layout.Thicknesses.Count; layer++)
                values[layout.Thicknesses[layer]] = (float)Math.Log(problem.Thicknesses[layer]);
        }
        return nodes;
    }
}

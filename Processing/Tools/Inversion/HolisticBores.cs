using System.Globalization;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The logs and interface depths that a holistic inversion fits beside the survey.</summary>
/// <param name="LogIds">The bores whose logs are among them.</param>
/// <param name="Guide">Draws single soundings to the logs; null if there are none.</param>
internal sealed record HolisticBores(HolisticSample[] Samples, string[] LogIds, LogGuide? Guide)
{
    /// <summary>Reads them. Those that the mesh does not cover are left out, with a warning.</summary>
    public static HolisticBores Read(
        ToolContext context,
        BoreSettings settings,
        InputLayer survey,
        HolisticProblem problem
    )
    {
        double[] thicknesses = BoreSamples.LogThicknesses(problem);
        GuidingLogs logs = GuidingLogs.Read(context, settings.Logs, settings.LogInversion, survey, thicknesses);
        PointSet collars = logs.Collars;
        List<HolisticSample> samples = [];
        for (int bore = 0; bore < collars.Count; bore++)
        {
            samples.AddRange(
                BoreSamples.OfLog(collars.Eastings[bore], collars.Northings[bore], logs.Models[bore], thicknesses)
            );
        }
        samples.AddRange(ReadInterfaces(context, settings, survey.Crs, problem));

        int outside = samples.RemoveAll(sample => !problem.Mesh.Covers(sample.Easting, sample.Northing));
        if (outside > 0)
            context.Warn($"{outside:N0} values from bores lie outside the survey's mesh, and were left out.");
        string[] covered =
        [
            .. logs.Ids.Where((_, bore) => problem.Mesh.Covers(collars.Eastings[bore], collars.Northings[bore])),
        ];
        LogGuide? guide = collars.Count > 0 ? new LogGuide(collars, logs.Models, LogGuide.UsualReach) : null;
        return new HolisticBores([.. samples], covered, guide);
    }

    private static List<HolisticSample> ReadInterfaces(
        ToolContext context,
        BoreSettings settings,
        CoordinateSystem? crs,
        HolisticProblem problem
    )
    {
        if (settings.Interfaces is null && settings.InterfaceColumns.Length == 0)
            return [];
        if (settings.Interfaces is null || settings.InterfaceColumns.Length == 0 || !problem.SolveThicknesses)
        {
            throw new InputException(
                "Interface depths need --interfaces, --interface COLUMN=LAYER and --solve-thicknesses together."
            );
        }

        List<HolisticSample> samples = [];
        foreach (var (column, layerText) in settings.InterfaceColumns)
        {
            int layer = ParseLayer(layerText, problem.Layers);
            InputLayer bores = context.Inputs.Layer(settings.Interfaces, crs);
            var (points, fields) = bores.ReadFields([bores.Require(column)]);
            double[] depths = fields[0];
            foreach (int i in Enumerable.Range(0, points.Count).Where(i => depths[i] > 0))
            {
                samples.Add(
                    BoreSamples.OfInterface(
                        points.Eastings[i],
                        points.Northings[i],
                        layer,
                        depths[i],
                        settings.InterfaceDeviation
                    )
                );
            }
        }
        return samples;
    }

    private static int ParseLayer(string text, int layers)
    {
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int layer) || layer < 1 || layer >= layers)
            throw BoreOptions.Interface.Invalid(text, $"a layer from 1 to {layers - 1}");
        return layer;
    }
}

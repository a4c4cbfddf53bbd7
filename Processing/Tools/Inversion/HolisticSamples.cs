using System.Globalization;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Streams a survey's soundings, filtered and thinned, and the facts from bores.</summary>
internal sealed class HolisticSamples(ToolContext context, SurveyInversion survey, SurveyTrack track)
{
    public static readonly Option<int> Filter = Option.Integer(
        "filter",
        "Remove power lines and sferics with a median and then a Hanning filter of this many soundings, such as 9. 1 does nothing.",
        1
    ) with
    {
        Minimum = 1,
        Maximum = 1001,
    };
    public static readonly Option<int> Every = Option.Integer(
        "every",
        "Fit only every n-th sounding. All still get a model.",
        1
    ) with
    {
        Minimum = 1,
    };
    public static readonly Option<string?> Interfaces = Option.OptionalLayer(
        "interfaces",
        "Points with known depths, such as to the water table or the basement, for --solve-thicknesses."
    ) with
    {
        Advanced = true,
    };
    public static readonly Option<string[]> Interface = Option.Texts(
        "interface",
        "A column of those points and the layer whose bottom it is, as basement_depth=3. Repeat it for several."
    ) with
    {
        Advanced = true,
    };
    public static readonly Option<double> InterfaceDeviation = Option.Number(
        "interface-sd",
        "How well those depths are known.",
        1
    ) with
    {
        Unit = "m",
        Minimum = 1e-3,
        Advanced = true,
    };

    // In natural logarithms: how well a log stands for the ground within a sounding's footprint.
    private const double LogScatter = 0.1;

    /// <summary>Each row that has a position, as a fit of the secondary field alone, a stretch of line at a time.</summary>
    public IEnumerable<(Feature Row, Sounding Sounding)> Soundings()
    {
        List<(Feature Row, Sounding Sounding)> stretch = [];
        int window = context.Get(Filter) | 1,
            index = -1;
        foreach (Feature row in survey.Reader.Layer.Read().Append(new(null, []) { Fid = long.MinValue }))
        {
            bool placed = row.Geometry is not null;
            index += placed ? 1 : 0;
            if (
                !placed
                || window == 1
                || (
                    index > 0
                    && (track.Lines[index] != track.Lines[index - 1] || track.Points.Distance(index, index - 1) > 500)
                )
            )
            {
                for (int d = 0; window > 1 && d < survey.Reader.DataCount; d++)
                {
                    double[] smooth = RunningFilters.Hanning(
                        RunningFilters.Median([.. stretch.Select(each => each.Sounding.Secondary[d])], window),
                        window
                    );
                    for (int i = 0; i < smooth.Length; i++)
                        stretch[i].Sounding.Secondary[d] = smooth[i];
                }
                foreach (var each in stretch)
                    yield return each;
                stretch.Clear();
            }
            if (row.Fid != long.MinValue && survey.SecondaryOnly(row) is var sounding)
            {
                stretch.Add(
                    (
                        row,
                        placed && track.HeightSpikes[index] && sounding.Geometry[GeometryElement.TxHeight] > 0
                            ? sounding with
                            {
                                Fault = sounding.Fault ?? "a spike in the height",
                            }
                            : sounding
                    )
                );
            }
        }
    }

    public IEnumerable<HolisticSample> OfSurvey(CalibrationPlace[] places)
    {
        IForwardModel forward = survey.Instrument.CreateModel(survey.Reader.Channels);
        int elevation = survey.Reader.Layer.Info.IndexOf(ColumnNames.Elevation);
        return Soundings()
            .Where(each => each.Row.Geometry is not null)
            .Index()
            .Where(each =>
                each.Index % context.Get(Every) == 0
                && (each.Item.Sounding.Fault ?? forward.FaultOf(each.Item.Sounding.Geometry)) is null
            )
            .Select(each => new HolisticSample(
                track.Points.Eastings[each.Index],
                track.Points.Northings[each.Index],
                Singles(each.Item.Sounding.Secondary),
                Singles(each.Item.Sounding.Noise)
            )
            {
                Elevation = elevation < 0 ? double.NaN : each.Item.Row.Values[elevation].Number,
                Geometry = each.Item.Sounding.Geometry,
                Place = places[each.Index],
            });
    }

    /// <summary>Logs, and interface depths. The bores that the mesh does not cover are left out.</summary>
    public (HolisticSample[] Facts, string[] Logs) OfBores(HolisticProblem problem)
    {
        // Solved layers move, so their logs are cut more finely than they are.
        double[] thicknesses = problem.SolveThicknesses ? [.. Enumerable.Repeat(4.0, 50)] : problem.Thicknesses;
        var (ids, collars, models) = LogOptions.Models(context, survey.Reader.Layer, thicknesses);
        HolisticSample Fact(double x, double y, double value, double deviation, BoreFact fact) =>
            new(x, y, [(float)value], [(float)deviation]) { Fact = fact };
        List<HolisticSample> facts =
        [
            .. models
                .SelectMany(
                    (model, b) =>
                        thicknesses
                            .Zip(model.Earth.Tops(), model.Deviations)
                            .Select(
                                (layer, j) =>
                                    layer.Third > LogModel.LargestUsefulDeviation
                                        ? null
                                        : Fact(
                                            collars.Eastings[b],
                                            collars.Northings[b],
                                            Math.Log(model.Earth.Conductivities[j]),
                                            double.Hypot(layer.Third, LogScatter),
                                            new(layer.Second, layer.Second + layer.First)
                                        )
                            )
                )
                .OfType<HolisticSample>(),
        ];
        if (
            context.Get(Interfaces) is not null != context.Get(Interface).Length > 0
            || (context.Get(Interfaces) is not null && !problem.SolveThicknesses)
        )
        {
            throw new InputException(
                "Interface depths need --interfaces, --interface COLUMN=LAYER and --solve-thicknesses together."
            );
        }
        foreach (
            var (column, text) in context
                .Get(Interface)
                .Select(text => Option.Assignment(Interface, text, "COLUMN=LAYER"))
        )
        {
            int layer =
                int.TryParse(text, CultureInfo.InvariantCulture, out int number)
                && number >= 1
                && number < problem.Layers
                    ? number
                    : throw Interface.Invalid(text, $"a layer from 1 to {problem.Layers - 1}");
            InputLayer bores = context.Inputs.Layer(Interfaces, context.Get(Interfaces)!, survey.Reader.Layer.Crs);
            var (points, depths) = bores.ReadFields([bores.Column(column)]);
            facts.AddRange(
                Enumerable
                    .Range(0, points.Count)
                    .Where(i => depths[0][i] > 0)
                    .Select(i =>
                        Fact(
                            points.Eastings[i],
                            points.Northings[i],
                            depths[0][i],
                            context.Get(InterfaceDeviation),
                            new(0, 0, layer)
                        )
                    )
            );
        }
        if (facts.RemoveAll(fact => !problem.Mesh.Covers(fact.Easting, fact.Northing)) is > 0 and var outside)
            context.Warn($"{outside:N0} values from bores lie outside the survey's mesh, and were left out.");
        return ([.. facts], [.. ids.Where((_, b) => problem.Mesh.Covers(collars.Eastings[b], collars.Northings[b]))]);
    }

    private static float[] Singles(double[] values) => Array.ConvertAll(values, value => (float)value);
}

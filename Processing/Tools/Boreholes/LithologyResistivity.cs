using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>The survey's resistivity in each described interval, and its spread in each lithology.</summary>
internal static class LithologyResistivity
{
    public const string Kind = "lithology-statistics";

    public static readonly int[] Percentiles = [10, 25, 50, 75, 90];

    public static void Write(
        ToolContext context,
        string output,
        Dictionary<string, LithologyInterval[]> intervals,
        IEnumerable<(string Id, double Distance, LayeredEarth? Earth, double Doi)> bores
    )
    {
        Joined[] rows =
        [
            .. bores.SelectMany(bore =>
                intervals
                    .GetValueOrDefault(bore.Id, [])
                    .Select(part => new Joined(
                        bore.Id,
                        part,
                        bore.Distance,
                        bore.Earth is null || part.Top >= bore.Doi
                            ? double.NaN
                            : 1 / bore.Earth.MeanConductivity(part.Top, double.MinNumber(part.Bottom, bore.Doi))
                    ))
            ),
        ];
        new Sheet<Joined>()
            .Text(BoreholeLayer.Id, row => row.Id)
            .Real(BoreholeLayer.Top, "m", row => row.Part.Top)
            .Real(BoreholeLayer.Bottom, "m", row => row.Part.Bottom)
            .Text(BoreholeLayer.Code, row => row.Part.Code)
            .Real("resistivity", "Ω·m", row => row.Resistivity)
            .Real("distance", "m", row => row.Distance)
            .Write(context, Parts.Of(output, "intervals", LayerShape.Table, "interval-resistivity"), rows);

        Lithology lithology = new(intervals.Values.SelectMany(parts => parts).Select(part => part.Code));
        var sheet = new Sheet<IGrouping<string?, Joined>>()
            .Text(BoreholeLayer.Code, alike => alike.Key)
            .Text("category", alike => Reference.Word(lithology.GroupOf(alike.Key)))
            .Whole("intervals", alike => alike.Count())
            .Real("thickness", "m", Thickness);
        foreach (int percent in Percentiles)
            sheet.Real($"p{percent}", "Ω·m", alike => WeightedPercentile(alike, percent));
        sheet.Write(
            context,
            Parts.Of(output, "statistics", LayerShape.Table, Kind),
            rows.Where(row => double.IsFinite(row.Resistivity))
                .OrderBy(row => row.Resistivity)
                .GroupBy(row => row.Part.Code)
                .OrderByDescending(Thickness)
        );
    }

    private static double Thickness(IEnumerable<Joined> rows) => rows.Sum(row => row.Part.Bottom - row.Part.Top);

    // By thickness, so that a finely described bore counts for no more than a coarse one.
    private static double WeightedPercentile(IEnumerable<Joined> rising, int percent)
    {
        double left = Thickness(rising) * percent / 100;
        return rising.First(row => (left -= row.Part.Bottom - row.Part.Top) <= 0).Resistivity;
    }

    private sealed record Joined(string Id, LithologyInterval Part, double Distance, double Resistivity);
}

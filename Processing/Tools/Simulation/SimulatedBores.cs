using GisAem.FileFormats.Csv;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Simulation;

/// <summary>Drills a simulated survey's ground, and writes the files that a driller and a logger would.</summary>
internal sealed class SimulatedBores(ToolContext context, FlightPlan plan, Site site)
{
    private const double LogStep = 0.1;

    private readonly Random _random = new(plan.Seed);

    public void Write(string folder, int count) =>
        (site == Site.Denmark ? WriteJupiter : (Action<string, int>)WritePlain)(folder, count);

    /// <summary>From cored research bores to seismic shot holes, whose boundaries are out by metres and whose samples are sometimes wrong.</summary>
    private void WriteJupiter(string folder, int count)
    {
        (string Purpose, string Position, string Level, string Method, double Samples, double Error)[] kinds =
        [
            ("U", "DG", "P", "K", 1, 0.2),
            ("V", "G", "D", "T", 0.3, 1),
            ("V", "G", "D", "L", 0.3, 1),
            ("VP", "T", "K", "R", 0.15, 2),
            ("H", "O", "S", "S", 0.05, 4),
        ];
        var bores = Sites(count)
            .Select(
                (at, i) =>
                    (
                        Id: $"{99, 3}.{i + 1, 5}",
                        at.X,
                        at.Y,
                        at.Truth,
                        Kind: kinds[_random.Next(kinds.Length)],
                        Depth: Math.Round(15 - 35 * Math.Log(1 - 0.97 * _random.NextDouble()))
                    )
            )
            .ToArray();
        Csv(
            folder,
            "BOREHOLE.csv",
            "BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,ZDVR90,DRILLDEPTH,PURPOSE,LOCATMETHO,ELEVAMETHO,NUMOFSAMPL",
            bores.Select(
                (bore, i) =>
                    (Value[])
                        [
                            bore.Id,
                            bore.X,
                            bore.Y,
                            i % 25 == 24
                                ? double.NaN
                                : Math.Round(bore.Truth.Elevation + bore.Kind.Error * Normal() / 2, 1),
                            bore.Depth,
                            bore.Kind.Purpose,
                            bore.Kind.Position,
                            bore.Kind.Level,
                            (int)(bore.Depth * bore.Kind.Samples),
                        ]
            )
        );
        Csv(
            folder,
            "DRILMETH.csv",
            "BOREHOLENO,METHODNO,METHOD",
            bores.Select(bore => (Value[])[bore.Id, 1, bore.Kind.Method])
        );
        Csv(
            folder,
            "LITHSAMP.csv",
            "BOREHOLENO,SAMPLENO,TOP,BOTTOM,ROCKSYMBOL",
            bores.SelectMany(bore =>
                Intervals(
                        bore.Truth with
                        {
                            Earth = new(
                                bore.Truth.Earth.Conductivities,
                                [
                                    .. bore.Truth.Earth.Thicknesses.Select(thickness =>
                                        Math.Max(0, thickness + bore.Kind.Error * Normal())
                                    ),
                                ]
                            ),
                        },
                        bore.Depth
                    )
                    .Select(
                        (part, n) =>
                            (Value[])
                                [
                                    bore.Id,
                                    n + 1,
                                    part.Top,
                                    part.Bottom,
                                    _random.NextDouble() < 0.04 * bore.Kind.Error
                                        ? ((string[])["x", "l", "s"])[_random.Next(3)]
                                        : part.Code,
                                ]
                    )
            )
        );
    }

    /// <summary>Collars with the depth to basement, intervals in English, and a LAS log of each bore.</summary>
    private void WritePlain(string folder, int count)
    {
        var bores = Sites(count)
            .Select(
                (at, i) =>
                    (
                        Id: $"BH{i + 1:00}",
                        at.X,
                        at.Y,
                        at.Truth,
                        Depth: Math.Round(at.Truth.BasementDepth + 25 + 20 * _random.NextDouble())
                    )
            )
            .ToArray();
        Csv(
            folder,
            "collars.csv",
            "borehole_id,easting,northing,elevation,basement_depth",
            bores.Select(bore =>
                (Value[])
                    [
                        bore.Id,
                        bore.X,
                        bore.Y,
                        Math.Round(bore.Truth.Elevation, 1),
                        Math.Round(bore.Truth.BasementDepth, 1),
                    ]
            )
        );
        Csv(
            folder,
            "lithology.csv",
            "borehole_id,from,to,lithology",
            bores.SelectMany(bore =>
                Intervals(bore.Truth, bore.Depth).Select(part => (Value[])[bore.Id, part.Top, part.Bottom, part.Code])
            )
        );
        foreach (var bore in bores)
        {
            using TextWriter file = context.Outputs.CreateText(Path.Combine(folder, "logs", bore.Id + ".las"));
            file.Write(
                FormattableString.Invariant(
                    $"~Version\nVERS. 2.0 :\nWRAP. NO :\n~Well\nSTRT.M 2 :\nSTOP.M {bore.Depth} :\nSTEP.M {LogStep} :\nNULL. -999.25 :\nWELL. {bore.Id} :\n~Curve\nDEPT.M :\nCOND.MS/M : Induction conductivity\n~A\n"
                )
            );
            foreach (
                double depth in Enumerable
                    .Range(20, (int)Math.Round(bore.Depth / LogStep) - 19)
                    .Select(i => i * LogStep)
            )
            {
                file.Write(
                    FormattableString.Invariant(
                        $"{depth:F2} {1000 * new InductionTool().Reading(bore.Truth.Earth, depth) * (1 + 0.05 * Normal()) + 0.5 * Normal():F2}\n"
                    )
                );
            }
        }
    }

    private static IEnumerable<LithologyInterval> Intervals(GroundTruth truth, double depth) =>
        truth.Earth.Tops() is var tops
            ? tops.Select(
                    (top, j) =>
                        new LithologyInterval(
                            Math.Round(top, 1),
                            Math.Round(j + 1 < tops.Length ? Math.Min(depth, tops[j + 1]) : depth, 1),
                            truth.Lithology[j]
                        )
                )
                .Where(part => part.Bottom > part.Top)
            : [];

    private double Normal() => MathNet.Numerics.Distributions.Normal.Sample(_random, 0, 1);

    private (double X, double Y, GroundTruth Truth)[] Sites(int count)
    {
        double width = (plan.SoundingsPerLine - 1) * plan.SoundingSpacing,
            height = (plan.Soundings - 1) / plan.SoundingsPerLine * plan.LineSpacing;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    (X: Math.Round(width * _random.NextDouble()), Y: Math.Round(height * _random.NextDouble()))
                )
                .Select(at => (site.West + at.X, site.South + at.Y, plan.Geology(at.X, at.Y))),
        ];
    }

    private void Csv(string folder, string name, string headings, IEnumerable<Value[]> rows)
    {
        using TextWriter file = context.Outputs.CreateText(Path.Combine(folder, name));
        file.Write(headings + "\n");
        foreach (Value[] row in rows)
            CsvWriter.WriteRow(file, row);
    }
}

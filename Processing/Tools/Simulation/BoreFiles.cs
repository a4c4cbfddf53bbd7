using GisAem.FileFormats.Delimited;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Simulation;

/// <summary>Writes simulated bores into a folder, as the files that a driller and a logger would deliver.</summary>
internal sealed class BoreFiles(string folder, OutputFiles files)
{
    // A DGU number is a map sheet and a serial number on it, each padded with spaces.
    private const string MapSheet = " 99";

    /// <summary>Jupiter's tables of collars, drilling methods and samples.</summary>
    public void WriteJupiter(MixedBore[] bores)
    {
        string[] numbers = [.. bores.Select((_, index) => $"{MapSheet}.{index + 1, 5}")];
        WriteCsv(
            "BOREHOLE.csv",
            "BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,ZDVR90,DRILLDEPTH,PURPOSE,LOCATMETHO,ELEVAMETHO,NUMOFSAMPL",
            numbers.Zip(bores, JupiterCollar)
        );
        WriteCsv("DRILMETH.csv", "BOREHOLENO,METHODNO,METHOD", numbers.Zip(bores, JupiterMethod));
        WriteCsv(
            "LITHSAMP.csv",
            "BOREHOLENO,SAMPLENO,TOP,BOTTOM,ROCKSYMBOL",
            numbers.SelectMany((number, index) => JupiterSamples(number, bores[index]))
        );
    }

    /// <summary>
    /// Drills, and writes collars with the depth to basement, intervals in English, and a LAS log of each bore.
    /// </summary>
    public void WriteLogged(LoggedDrilling drilling, int count)
    {
        LoggedBore[] bores = drilling.Drill(count);
        string[] names = [.. bores.Select((_, index) => $"BH{index + 1:00}")];
        WriteCsv("collars.csv", "borehole_id,easting,northing,elevation,basement_depth", names.Zip(bores, PlainCollar));
        WriteCsv(
            "lithology.csv",
            "borehole_id,from,to,lithology",
            names.SelectMany((name, index) => PlainIntervals(name, bores[index]))
        );
        foreach (var (name, bore) in names.Zip(bores))
            WriteLas(name, bore.Depth, drilling.Log(bore));
    }

    private static Value[] JupiterCollar(string number, MixedBore bore) =>
        [
            number,
            bore.Site.Easting,
            bore.Site.Northing,
            bore.Elevation,
            bore.Depth,
            bore.Kind.Purpose,
            bore.Kind.LocationMethod,
            bore.Kind.ElevationMethod,
            bore.Samples,
        ];

    private static Value[] JupiterMethod(string number, MixedBore bore) => [number, 1, bore.Kind.DrillingMethod];

    private static IEnumerable<Value[]> JupiterSamples(string number, MixedBore bore) =>
        bore.Intervals.Select(
            (interval, index) => new Value[] { number, index + 1, interval.Top, interval.Bottom, interval.Code }
        );

    private static Value[] PlainCollar(string name, LoggedBore bore) =>
        [name, bore.Site.Easting, bore.Site.Northing, bore.Elevation, bore.BasementDepth];

    private static IEnumerable<Value[]> PlainIntervals(string name, LoggedBore bore) =>
        bore.Intervals.Select(interval => new Value[] { name, interval.Top, interval.Bottom, interval.Code });

    private void WriteCsv(string name, string headings, IEnumerable<Value[]> rows)
    {
        using TextWriter file = files.CreateText(Path.Combine(folder, name));
        file.Write(headings + "\n");
        foreach (Value[] row in rows)
            CsvWriter.WriteRow(file, row);
    }

    private void WriteLas(string name, double depth, IEnumerable<LoggedReading> readings)
    {
        string[] header =
        [
            "~Version",
            "VERS. 2.0 :",
            "WRAP. NO :",
            "~Well",
            $"STRT.M {Numbers.Format(LoggedDrilling.LogTop)} :",
            $"STOP.M {Numbers.Format(depth)} :",
            $"STEP.M {Numbers.Format(LoggedDrilling.LogStep)} :",
            "NULL. -999.25 :",
            $"WELL. {name} :",
            "~Curve",
            "DEPT.M :",
            "COND.MS/M : Induction conductivity",
            "~A",
        ];
        using TextWriter file = files.CreateText(Path.Combine(folder, "logs", name + ".las"));
        foreach (string line in header)
            file.Write(line + "\n");
        foreach (LoggedReading reading in readings)
            file.Write(FormattableString.Invariant($"{reading.Depth:F2} {reading.MillisiemensPerMetre:F2}\n"));
    }
}

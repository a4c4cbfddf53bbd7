using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>GA-AEM system files. Waveform and windows share the file's own clock, wherever its zero lies on the ramp.</summary>
internal static class StmReader
{
    public static TimeDomainSystem Read(string path, Action<string> fileRead)
    {
        StmBlock system = StmBlock.Parse(path).Require("System");
        StmBlock transmitter = system.Require("Transmitter"),
            receiver = system.Require("Receiver"),
            modelling = system.Require("ForwardModelling");
        double shift = receiver.Number("TimeShift") ?? 0;
        TimeWindow[] windows =
        [
            .. receiver
                .Require("WindowTimes")
                .Pairs()
                .Select(pair => new TimeWindow(pair.Item1 + shift, pair.Item2 + shift)),
        ];
        if (receiver.Number("NumberOfWindows") is { } stated && stated != windows.Length)
        {
            throw new InputException(
                $"'{path}': NumberOfWindows is {stated}, but WindowTimes has {windows.Length} rows."
            );
        }
        StmBlock? reference = system.Find("ReferenceGeometry");
        return new()
        {
            Name = system.Text("Name") ?? Path.GetFileNameWithoutExtension(path),
            BaseFrequency = transmitter.Number("BaseFrequency") ?? throw transmitter.Missing("BaseFrequency"),
            Moment =
                (transmitter.Number("NumberOfTurns") ?? 1)
                * (transmitter.Number("PeakCurrent") ?? 1)
                * (transmitter.Number("LoopArea") ?? 1),
            DigitisingFrequency = transmitter.Number("WaveformDigitisingFrequency"),
            Waveform = ReadWaveform(path, transmitter, fileRead),
            Windows = windows,
            Weighting = receiver.Choice(
                "WindowWeightingScheme",
                ("Boxcar", WindowWeighting.Boxcar),
                ("AreaUnderCurve", WindowWeighting.AreaUnderCurve),
                ("LinearTaper", WindowWeighting.LinearTaper)
            ) ?? WindowWeighting.Boxcar,
            Filters = ReadFilters(path, receiver.Find("LowPassFilter")),
            LoopRadius = modelling.Number("ModellingLoopRadius") ?? 0,
            Output = modelling.Choice("OutputType", ("B", FieldOutput.B), ("dB/dt", FieldOutput.DbDt))
                ?? throw modelling.Missing("OutputType"),
            Scaling = [.. "XYZ".Select(axis => modelling.Number($"{axis}OutputScaling") ?? 1)],
            Normalisation = modelling.Choice(
                "SecondaryFieldNormalisation",
                ("none", Normalisation.None),
                ("PPM", Normalisation.Ppm),
                ("PPMPeakToPeak", Normalisation.PpmPeakToPeak)
            ) ?? Normalisation.None,
            ReferenceGeometry = SoundingGeometry.From(
                SoundingGeometry.Elements.Select(element =>
                    KeyValuePair.Create(element, reference?.Number(SoundingGeometry.NameOf(element)) ?? 0)
                )
            ),
        };
    }

    private static WaveformPoint[] ReadWaveform(string path, StmBlock transmitter, Action<string> fileRead)
    {
        if (transmitter.Find("WaveformCurrent") is null && transmitter.Find("WaveformReceived") is not null)
        {
            throw new InputException(
                $"'{path}': WaveformReceived is not supported. Integrate it to a current and give that as WaveformCurrent."
            );
        }
        StmBlock block = transmitter.Require("WaveformCurrent");
        if (block.Text("File") is { } name)
        {
            string file = Path.Combine(Path.GetDirectoryName(path) ?? "", name.Replace('\\', '/'));
            block = StmBlock.Parse(file);
            fileRead(file);
        }
        return [.. block.Pairs().Select(pair => new WaveformPoint(pair.Item1, pair.Item2))];
    }

    private static LowPassFilter[] ReadFilters(string path, StmBlock? block)
    {
        double[] cutoffs = block?.List("CutOffFrequency") ?? [],
            orders = block?.List("Order") ?? [];
        return cutoffs.Length == orders.Length && orders.All(double.IsInteger)
            ? [.. cutoffs.Zip(orders, (cutoff, order) => new LowPassFilter(cutoff, (int)order))]
            : throw new InputException($"'{path}': LowPassFilter needs one whole Order for each CutOffFrequency.");
    }
}

using GisAem.GeoEngine.Holistic;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Writes a survey's calibration errors, solved or simulated, as a table with a row for each value.</summary>
/// <param name="frequencies">Of the coil pairs, in Hz.</param>
/// <param name="days">The name of each day.</param>
/// <param name="knots">Where each knot of the biases lies.</param>
internal sealed class CalibrationTable(
    Calibration layout,
    double[] frequencies,
    IReadOnlyList<string> days,
    IReadOnlyList<BiasKnot> knots
)
{
    /// <summary>Writes the table as a part of an output.</summary>
    /// <param name="values">In the order of the layout.</param>
    /// <param name="deviations">Likewise, with NaN for what was not solved. A simulated calibration has none.</param>
    public void Write(ILayerSink sink, LayerInfo table, float[] values, double[]? deviations = null)
    {
        Sheet<Row> sheet = new();
        sheet.Add(CalibrationColumns.Term, row => row.Term);
        sheet.Add(CalibrationColumns.Pair, row => row.Pair is { } pair ? pair + 1 : Value.Null);
        sheet.Add(CalibrationColumns.Frequency, row => row.Pair is { } pair ? frequencies[pair] : Value.Null);
        sheet.Add(CalibrationColumns.Day, row => row.Day);
        sheet.Add(CalibrationColumns.Flight, row => row.Knot?.Flight);
        sheet.Add(CalibrationColumns.Time, row => row.Knot?.Time ?? double.NaN);
        sheet.Add(CalibrationColumns.Value, row => row.Value);
        sheet.Add(CalibrationColumns.Unit, row => row.Unit);
        if (deviations is not null)
            sheet.Add(CalibrationColumns.Deviation, row => row.Scale * deviations[row.Index]);
        sheet.Write(sink, table, Rows(values));
    }

    private IEnumerable<Row> Rows(float[] values)
    {
        yield return new Row(
            CalibrationColumns.HeightTerm,
            layout.HeightIndex,
            values[layout.HeightIndex],
            Units.Metres
        );
        for (int pair = 0; pair < layout.Pairs; pair++)
        {
            int index = layout.GainIndex(pair);
            double gain = Math.Exp(values[index]);
            yield return new Row(CalibrationColumns.GainTerm, index, gain, Unit: null, pair) { Scale = gain };
        }

        for (int day = 0; day < layout.Days; day++)
        {
            for (int pair = 0; pair < layout.Pairs; pair++)
            {
                int index = layout.PhaseIndex(day, pair);
                double degrees = double.RadiansToDegrees(values[index]);
                yield return new Row(CalibrationColumns.PhaseTerm, index, degrees, Units.Degrees, pair)
                {
                    Day = days[day],
                    Scale = double.RadiansToDegrees(1),
                };
            }
        }

        for (int datum = 0; datum < layout.BiasesPerKnot; datum++)
        {
            string term =
                datum < layout.Pairs ? CalibrationColumns.InPhaseBiasTerm : CalibrationColumns.QuadratureBiasTerm;
            for (int knot = 0; knot < knots.Count; knot++)
            {
                int index = layout.BiasIndex(knot, datum);
                yield return new Row(term, index, values[index], Units.Ppm, datum % layout.Pairs)
                {
                    Knot = knots[knot],
                };
            }
        }
    }

    /// <param name="Index">In the layout.</param>
    private sealed record Row(string Term, int Index, double Value, string? Unit, int? Pair = null)
    {
        /// <summary>Takes a change of the parameter to one of the value.</summary>
        public double Scale { get; init; } = 1;
        public string? Day { get; init; }

        public BiasKnot? Knot { get; init; }
    }
}

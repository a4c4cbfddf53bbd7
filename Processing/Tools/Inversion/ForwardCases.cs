using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Reads the earths and geometries that <c>forward</c> models, one from each row of a table.</summary>
/// <param name="nominal">The system's own geometry, which serves where the table has no column.</param>
/// <param name="checker">Says which geometries cannot be modelled.</param>
internal sealed class ForwardCases(
    SourceTable table,
    IReadOnlyDictionary<GeometryElement, double> nominal,
    IForwardModel checker
)
{
    // No conductivity, resistivity or thickness is this large. Its inverse is the least resistivity.
    private const double Largest = 1e7;
    private const double LeastResistivity = 1e-7;

    /// <summary>Refuses a row that is incomplete or cannot be modelled, and names its line.</summary>
    public ForwardCase Read(SourceRow row)
    {
        double[] conductivities = ReadConductivities(row);
        double[]? susceptibilities = ReadSusceptibilities(row, conductivities.Length);
        double[] thicknesses = ReadList(row, table.Field("thickness_m", "thickness", "thick"));
        if (thicknesses.Length != conductivities.Length - 1)
        {
            throw Fault(
                row,
                $"there are {conductivities.Length} conductivities and {thicknesses.Length} thicknesses; "
                    + "every layer but the last needs one"
            );
        }

        SoundingGeometry geometry = ReadGeometry(row);
        if (checker.FaultOf(geometry) is { } fault)
            throw Fault(row, fault);
        return new ForwardCase(
            row,
            new LayeredEarth(conductivities, thicknesses) { Susceptibilities = susceptibilities },
            geometry
        );
    }

    private double[] ReadConductivities(SourceRow row)
    {
        if (table.Field("conductivity_sm", "conductivity", "cond") is { } conductivity)
            return ReadList(row, conductivity);
        if (table.Field("resistivity_ohmm", "resistivity", "rho") is { } resistivity)
            return Array.ConvertAll(ReadList(row, resistivity), value => 1 / Math.Max(value, LeastResistivity));
        throw new InputException($"'{table.Path}' has no column conductivity_sm or resistivity_ohmm.");
    }

    private double[]? ReadSusceptibilities(SourceRow row, int layers)
    {
        double[] given = ReadList(row, table.Field("susceptibility_si", "susceptibility"));
        if (given.Length == 0)
            return null;
        if (given is [double forAll])
            return [.. Enumerable.Repeat(forAll, layers)];
        if (given.Length != layers)
            throw Fault(row, $"there are {given.Length} susceptibilities for {layers} layers");
        return given;
    }

    private SoundingGeometry ReadGeometry(SourceRow row)
    {
        SoundingGeometry geometry = SoundingGeometry.From(nominal);
        foreach (GeometryElement element in SoundingGeometry.Elements)
        {
            bool isHeight = element == GeometryElement.TxHeight;
            string[] names = isHeight ? ["tx_height", "height_m", "height"] : [SoundingGeometry.NameOf(element)];
            if (table.Field(names) is { } field)
                geometry[element] = table.Number(row, field.Columns[0]);
            else if (isHeight && !nominal.ContainsKey(element))
                throw new InputException($"'{table.Path}' has no column tx_height.");
        }
        return geometry;
    }

    // A list may stand in one cell, or in numbered columns.
    private double[] ReadList(SourceRow row, SourceField? field)
    {
        if (field is null)
            return [];
        string text = string.Join(';', field.Columns.Select(column => row.Values[column]));
        double[]? values = Numbers.ParseList(text, "; ");
        if (values is null || !values.All(value => value is >= 0 and < Largest))
            throw Fault(row, $"{field.Name} must be numbers that are not negative, separated by semicolons");
        return values;
    }

    private InputException Fault(SourceRow row, string fault) => new($"'{table.Path}', line {row.Line}: {fault}.");
}

/// <summary>A row of the table, and what it asks to have modelled.</summary>
internal sealed record ForwardCase(SourceRow Row, LayeredEarth Earth, SoundingGeometry Geometry);

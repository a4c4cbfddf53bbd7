using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// The columns that state how uncertain each layer's value is, read as standard deviations in decades.
/// </summary>
internal sealed record ModelUncertainty(RoleColumns Columns, UncertaintyForm Form)
{
    /// <summary>Settles how the uncertainty is stated, and tells the user.</summary>
    /// <param name="sample">Some of the values.</param>
    public static ModelUncertainty Of(
        SourceTable table,
        RoleColumns columns,
        UncertaintyForm given,
        double[] sample,
        IMessages messages
    )
    {
        UncertaintyForm form = given == UncertaintyForm.Auto ? Recognise(table, columns, sample) : given;
        string inWords = form == UncertaintyForm.Decades ? "in decades" : $"a {EnumWord.Of(form)}";
        messages.Note($"{columns.Name} is taken to be {inWords}; --uncertainty-as changes that.");
        return new ModelUncertainty(columns, form);
    }

    /// <summary>A row's uncertainty for each layer, in decades.</summary>
    public double[] Read(SourceTable table, SourceRow row)
    {
        double[] values = Columns.Numbers(table, row);
        for (int layer = 0; layer < values.Length; layer++)
            values[layer] = ToDecades(values[layer]);
        return values;
    }

    private static UncertaintyForm Recognise(SourceTable table, RoleColumns columns, double[] sample)
    {
        string unit = table.Columns[columns.First].Unit ?? "";
        bool isOurOwn = Spelling.Plain(columns.Name) == Spelling.Plain(ModelColumns.ConductivityDeviation.Stem);
        if (isOurOwn || unit == Units.Decades || unit.Contains("log", StringComparison.OrdinalIgnoreCase))
            return UncertaintyForm.Decades;

        // A factor is never below one.
        return sample.Any(value => value < 1) ? UncertaintyForm.Fraction : UncertaintyForm.Factor;
    }

    private double ToDecades(double value) =>
        Form switch
        {
            UncertaintyForm.Factor => value >= 1 ? Math.Log10(value) : double.NaN,
            UncertaintyForm.Fraction => Math.Log10(1 + value),
            _ => value,
        };
}

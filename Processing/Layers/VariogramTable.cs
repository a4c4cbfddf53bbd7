using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>
/// Stores a variogram's bins as a table, with its model in the table's properties for krige and the report.
/// </summary>
internal static class VariogramTable
{
    /// <summary>Writes the table.</summary>
    /// <param name="field">What it is the variogram of, from <see cref="FieldLabel"/>.</param>
    public static void Write(
        ILayerSink sink,
        string output,
        string field,
        IEnumerable<VariogramBin> bins,
        VariogramModel model
    )
    {
        Sheet<VariogramBin> sheet = new();
        sheet.Add(VariogramColumns.Azimuth, bin => bin.Azimuth);
        sheet.Add(VariogramColumns.Pairs, bin => bin.Pairs);
        sheet.Add(VariogramColumns.Distance, bin => bin.Distance);
        sheet.Add(VariogramColumns.Semivariance, bin => bin.Semivariance);
        sheet.Add(VariogramColumns.Fitted, bin => model.Semivariance(bin.Distance, bin.Azimuth));

        LayerInfo table = LayerKind
            .Variogram.Main(output)
            .With(VariogramColumns.FieldProperty, field)
            .With(VariogramColumns.ShapeProperty, EnumWord.Of(model.Shape))
            .With(VariogramColumns.NuggetProperty, model.Nugget)
            .With(VariogramColumns.SillProperty, model.Sill)
            .With(VariogramColumns.RangeProperty, model.Range)
            .With(VariogramColumns.AzimuthProperty, model.Azimuth)
            .With(VariogramColumns.AnisotropyProperty, model.Anisotropy);
        sheet.Write(sink, table, bins);
    }

    /// <summary>A field's name, marked if the variogram is of its logarithm.</summary>
    public static string FieldLabel(string column, bool logarithmic) =>
        logarithmic ? VariogramColumns.LogarithmPrefix + column : column;

    /// <summary>Whether a table's model is of a field's logarithm.</summary>
    public static bool IsLogarithmic(LayerInfo table)
    {
        string field = table.Text(VariogramColumns.FieldProperty) ?? "";
        return field.StartsWith(VariogramColumns.LogarithmPrefix, StringComparison.Ordinal);
    }

    /// <summary>The model that a table keeps.</summary>
    public static VariogramModel ModelOf(LayerInfo table)
    {
        if (!Enum.TryParse(table.Text(VariogramColumns.ShapeProperty), ignoreCase: true, out VariogramShape shape))
        {
            throw new InputException(
                $"'{table.Name}' holds no variogram model. Give a table made by the variogram tool."
            );
        }

        return new VariogramModel(
            shape,
            table.Number(VariogramColumns.SillProperty),
            table.Number(VariogramColumns.RangeProperty),
            table.Number(VariogramColumns.NuggetProperty)
        )
        {
            Azimuth = table.Number(VariogramColumns.AzimuthProperty),
            Anisotropy = table.Number(VariogramColumns.AnisotropyProperty),
        };
    }

    /// <summary>A model in words, for messages and the report.</summary>
    public static string Describe(VariogramModel model)
    {
        string isotropic =
            $"{EnumWord.Of(model.Shape)}, nugget {model.Nugget:G4}, partial sill {model.Sill:G4}, "
            + $"range {model.Range:0.#} m";
        if (model.Anisotropy == 1)
            return isotropic;
        return $"{isotropic} along {model.Azimuth:F0}° and {model.Range * model.Anisotropy:0.#} m across";
    }
}

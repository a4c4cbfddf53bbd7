using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Parameters;
using GisAem.Storage;
using static GisAem.Processing.Schema.ColumnNames;

namespace GisAem.Processing.Layers;

/// <summary>Layered models as stored. Each row carries its own thicknesses, so a layer stays whole when QGIS copies or filters it.</summary>
internal static class ModelLayer
{
    public const string Kind = "models",
        LayeringProperty = "thicknesses";

    public static readonly Option<string> Input = Option.Layer("input", "The models, from invert or import-models.");

    public static IEnumerable<Column> EarthColumns(int layers) =>
        [.. Array(Conductivity, layers, "S/m"), .. Array(Thickness, layers - 1, "m")];

    public static (int[] Conductivities, int[] Thicknesses) FindEarth(InputLayer layer)
    {
        int[] conductivities = layer.Array(Conductivity),
            thicknesses = layer.Array(Thickness);
        if (conductivities.Length == 0)
        {
            throw new InputException(
                $"'{layer.Name}' holds no models: it has no column {Member(Conductivity, 0)}. Give a layer made by invert or import-models."
            );
        }
        return thicknesses.Length == conductivities.Length - 1
            ? (conductivities, thicknesses)
            : throw layer.Missing(
                thicknesses.Length < conductivities.Length
                    ? Member(Thickness, thicknesses.Length)
                    : Member(Conductivity, conductivities.Length)
            );
    }

    /// <summary>From the conductivities and then the thicknesses; null for a row with no model. Imported models may end early, with nulls below.</summary>
    /// <param name="shared">Thicknesses to use in place of equal ones, which halves the memory of a survey.</param>
    public static LayeredEarth? ToEarth(ReadOnlySpan<Value> values, int layers, double[]? shared = null)
    {
        int count = 0;
        while (count < layers && values[count].Number > 0)
            count++;
        double[] sigma = new double[count];
        Span<double> thicknesses = stackalloc double[Math.Max(0, count - 1)];
        for (int j = 0; j < count; j++)
        {
            sigma[j] = values[j].Number;
            if (j > 0 && !((thicknesses[j - 1] = values[layers + j - 1].Number) >= 0))
                return null;
        }
        return count == 0
            ? null
            : new(sigma, shared is not null && thicknesses.SequenceEqual(shared) ? shared : thicknesses.ToArray());
    }

    public static ModelSet Read(InputLayer layer, bool withDeviations = false)
    {
        var (conductivities, thicknesses) = FindEarth(layer);
        int[] deviations =
            withDeviations && layer.Array(ConductivityDeviation) is var found && found.Length == conductivities.Length
                ? found
                : [];
        int[] scalars =
        [
            .. ((string[])[Line, Fiducial, Elevation, DepthOfInvestigation, Misfit]).Select(layer.Info.IndexOf),
        ];
        int firstDeviation = scalars.Length + conductivities.Length + thicknesses.Length;
        List<ModelPoint> models = [];
        double[] shared = [];
        var points = layer.ReadPoints([.. scalars, .. conductivities, .. thicknesses, .. deviations], values =>
        {
            LayeredEarth? earth = ToEarth(values.AsSpan(scalars.Length), conductivities.Length, shared);
            shared = earth?.Thicknesses ?? shared;
            string? line = models.Count > 0 && models[^1].Line == values[0].Text ? models[^1].Line : values[0].Text;
            models.Add(
                new(earth, line, values[1].Number, values[2].Number, values[3].Number, values[4].Number)
                {
                    Deviations =
                        deviations.Length > 0
                            ? [.. values.Skip(firstDeviation).Take(earth?.Count ?? 0).Select(value => value.Number)]
                            : null,
                }
            );
        });
        int empty = models.Count(model => model.Earth is null);
        if (empty == models.Count)
            throw new InputException($"No row of '{layer.Name}' has a model. Its status column gives the reasons.");
        if (empty > 0)
            layer.Context.Note($"{empty:N0} of {models.Count:N0} rows of '{layer.Name}' have no model.");
        return new(points, [.. models]);
    }
}

using System.Globalization;
using GisAem.FileFormats.Gdf2;
using GisAem.Processing.Layers;
using GisAem.Storage;
using NetTopologySuite.Geometries;
using static GisAem.Processing.Schema.ColumnNames;

namespace GisAem.Processing.Tools.Exchange;

/// <summary>Models in the two exchange formats that import-models reads back. Both state a depth for the last layer: half as deep again as its top.</summary>
internal sealed class ModelExport
{
    private const string Dummy = "-9999.99";

    private readonly InputLayer _layer;
    private readonly int[] _columns;
    private readonly int _layers;
    private readonly bool _deviations;

    public ModelExport(InputLayer layer)
    {
        var (conductivities, thicknesses) = ModelLayer.FindEarth(_layer = layer);
        (_layers, _deviations) = (
            conductivities.Length,
            layer.Array(ConductivityDeviation).Length == conductivities.Length
        );
        _columns =
        [
            .. ((string[])[Line, Fiducial, Elevation, Misfit, DepthOfInvestigation]).Select(layer.Info.IndexOf),
            .. conductivities,
            .. thicknesses,
            .. _deviations ? layer.Array(ConductivityDeviation) : [],
        ];
    }

    public void Gdf2(string path)
    {
        int lineWidth =
            1 + Math.Max(9, _layer.Read([_columns[0]]).Max(row => (int?)row.Values[0].ToString().Length) ?? 0);
        Gdf2Column[] fields =
        [
            new(Line, 'A', lineWidth),
            new(Fiducial, 'F', 18, 4),
            new("easting", 'F', 20, 8),
            new("northing", 'F', 20, 8),
            new(Elevation, 'F', 11, 3, Unit: "m"),
            new(Misfit, 'E', 16, 8),
            new(DepthOfInvestigation, 'F', 11, 3, Unit: "m"),
            new("conductivity", 'E', 16, 8, _layers, "S/m"),
            new("thickness", 'E', 16, 8, _layers, "m"),
            .. _deviations ? [new("conductivity_uncertainty", 'E', 16, 8, _layers, "log10(S/m)")] : (Gdf2Column[])[],
        ];
        using TextWriter file = _layer.Context.Outputs.CreateText(path);
        Gdf2Writer writer = new(file, fields);
        _layer.Context.Outputs.WriteText(Path.ChangeExtension(path, ".dfn"), writer.Definition());
        if (_layer.Crs is { } crs)
            _layer.Context.Outputs.WriteText(Path.ChangeExtension(path, ".prj"), crs.Wkt);
        foreach (Row row in Rows())
        {
            writer.Write([
                .. row.Scalars[..2],
                row.X,
                row.Y,
                .. row.Scalars[2..],
                .. row.Conductivities.Concat(row.Thicknesses).Concat(row.Deviations).Select(value => (Value)value),
            ]);
        }
    }

    /// <summary>Resistivities, with uncertainties as factors and the misfit as an rms, as Aarhus Workbench writes them.</summary>
    public void Workbench(string path)
    {
        using TextWriter file = _layer.Context.Outputs.CreateText(path);
        IEnumerable<string> Names(string stem, int count) => Enumerable.Range(1, count).Select(j => $"{stem}_{j}");
        file.Write(
            $"/INFO\n/GisAem export\n/DUMMY\n/{Dummy}\n/COORDINATE SYSTEM\n/{_layer.Crs?.Name.ReplaceLineEndings(" ")}{(_layer.Crs?.Epsg is { } code ? $" (epsg:{code})" : "")}\n/MODEL UNIT\n/Resistivity (Ohm-m)\n/NUMBER OF LAYERS\n/{_layers}\n/LENGTH UNIT\n/Meter\n"
        );
        file.Write(
            $"/ LINE_NO UTMX UTMY RECORD ELEVATION RESDATA {string.Join(' ', [.. Names("RHO_I", _layers), .. Names("RHO_I_STD", _deviations ? _layers : 0), .. Names("DEP_TOP", _layers), .. Names("DEP_BOT", _layers), .. Names("THK", _layers - 1)])} DOI_STANDARD\n"
        );
        foreach (Row row in Rows())
        {
            double depth = 0;
            double[] bottoms = [.. row.Thicknesses.Select(thickness => depth += thickness)];
            double[] numbers =
            [
                row.X,
                row.Y,
                row.Scalars[1].Number,
                row.Scalars[2].Number,
                Math.Sqrt(row.Scalars[3].Number),
                .. row.Conductivities.Select(value => 1 / value),
                .. row.Deviations.Select(decades => Math.Pow(10, Math.Min(decades, 20))),
                0,
                .. bottoms[..^1],
                .. bottoms,
                .. row.Thicknesses[..^1],
                row.Scalars[4].Number,
            ];
            string line = string.Concat(
                (row.Scalars[0].Text ?? "*").Select(letter =>
                    char.IsWhiteSpace(letter) || letter is '"' or '/' or '#' or '%' or '!' or ',' or ';' or '|'
                        ? '_'
                        : letter
                )
            );
            file.Write(
                $"{line} {string.Join(' ', numbers.Select(value => double.IsFinite(value) ? value.ToString("G12", CultureInfo.InvariantCulture) : Dummy))}\n"
            );
        }
    }

    private IEnumerable<Row> Rows() =>
        _layer
            .Read(_columns)
            .Select(feature =>
            {
                double[] numbers = [.. feature.Values.Skip(5).Select(value => value.Number)],
                    thicknesses = numbers[_layers..(2 * _layers - 1)];
                Point? at = InputLayer.Position(feature);
                return new Row(
                    feature.Values[..5],
                    at?.X ?? double.NaN,
                    at?.Y ?? double.NaN,
                    numbers[.._layers],
                    [.. thicknesses, Math.Max(10, thicknesses.Sum() / 2)],
                    numbers[(2 * _layers - 1)..]
                );
            });

    private sealed record Row(
        Value[] Scalars,
        double X,
        double Y,
        double[] Conductivities,
        double[] Thicknesses,
        double[] Deviations
    );
}

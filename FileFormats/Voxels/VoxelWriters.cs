using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine.Spatial;

namespace GisAem.FileFormats.Voxels;

/// <summary>Voxel models for ParaView, MODFLOW 6 and spreadsheets. Lines end in \n on every system.</summary>
internal static class VoxelWriters
{
    // To millimetres.
    private const int ElevationDecimals = 3;

    /// <summary>
    /// A legacy VTK rectilinear grid, binary so that it can hold NaN. Its layers are level, so its z is elevation, or
    /// minus the depth.
    /// </summary>
    public static void Vtk(Stream stream, VoxelModel model)
    {
        GridGeometry geometry = model.Geometry;
        int layers = model.Slices.Count;
        int voxels = geometry.Count * layers;
        VoxelModel flat = model with { Terrain = null };
        double[] xs = [.. Enumerable.Range(0, geometry.Columns + 1).Select(i => geometry.West + i * geometry.Cell)];
        double[] ys = [.. Enumerable.Range(0, geometry.Rows + 1).Select(i => geometry.South + i * geometry.Cell)];
        double[] zs = [.. Enumerable.Range(0, layers + 1).Select(i => flat.Level(layers - i, cell: 0))];

        WriteVtkLine(stream, $"# vtk DataFile Version 3.0\nGisAem\nBINARY\nDATASET RECTILINEAR_GRID");
        WriteVtkLine(stream, $"DIMENSIONS {xs.Length} {ys.Length} {zs.Length}");
        WriteVtkArray(stream, $"X_COORDINATES {xs.Length} double", xs);
        WriteVtkArray(stream, $"Y_COORDINATES {ys.Length} double", ys);
        WriteVtkArray(stream, $"Z_COORDINATES {zs.Length} double", zs);
        WriteVtkLine(stream, $"CELL_DATA {voxels}");
        WriteVtkLine(stream, $"FIELD voxels {model.Quantities.Count}");
        foreach (VoxelQuantity quantity in model.Quantities)
            WriteVtkArray(stream, $"{quantity.Name} 1 {voxels} double", InVtkOrder(quantity.Grids, geometry.Columns));
    }

    /// <summary>
    /// A DIS package. Layers run down, rows south and columns east; a voxel with no value is inactive.
    /// </summary>
    public static void ModflowGrid(TextWriter file, VoxelModel model)
    {
        GridGeometry geometry = model.Geometry;
        int layers = model.Slices.Count;
        WriteText(
            file,
            $"""
            BEGIN OPTIONS
              LENGTH_UNITS METERS
              XORIGIN {geometry.West}
              YORIGIN {geometry.South}
            END OPTIONS

            BEGIN DIMENSIONS
              NLAY {layers}
              NROW {geometry.Rows}
              NCOL {geometry.Columns}
            END DIMENSIONS

            BEGIN GRIDDATA
              DELR
                CONSTANT {geometry.Cell}
              DELC
                CONSTANT {geometry.Cell}
            """
        );
        WriteModflowArray(file, "TOP", geometry, layers: 1, (_, cell) => model.Level(boundary: 0, cell));
        WriteModflowArray(file, "BOTM", geometry, layers, (layer, cell) => model.Level(layer + 1, cell));
        WriteModflowArray(file, "IDOMAIN", geometry, layers, (layer, cell) => model.HasValue(layer, cell) ? 1 : 0);
        file.Write("END GRIDDATA\n");
    }

    /// <summary>
    /// A ZoneBudget zone file of the first quantity, whose values are whole numbers. No value is zone 0.
    /// </summary>
    public static void ModflowZones(TextWriter file, VoxelModel model)
    {
        int layers = model.Slices.Count;
        WriteText(
            file,
            $"""
            BEGIN DIMENSIONS
              NCELLS {model.Geometry.Count * layers}
            END DIMENSIONS

            BEGIN GRIDDATA
            """
        );
        WriteModflowArray(file, "IZONE", model.Geometry, layers, (layer, cell) => ValueOrZero(model, layer, cell));
        file.Write("END GRIDDATA\n");
    }

    /// <summary>The first quantity as a bare array, for OPEN/CLOSE. No value is 0.</summary>
    public static void ModflowValues(TextWriter file, VoxelModel model) =>
        WriteModflowRows(file, model.Geometry, model.Slices.Count, (layer, cell) => ValueOrZero(model, layer, cell));

    /// <summary>A row for the middle of each voxel that has a value.</summary>
    public static void Xyz(TextWriter file, VoxelModel model)
    {
        string names = string.Join(' ', model.Quantities.Select(quantity => quantity.Name));
        file.Write($"easting northing elevation thickness {names}\n");
        for (int layer = 0; layer < model.Slices.Count; layer++)
        {
            for (int cell = 0; cell < model.Geometry.Count; cell++)
            {
                if (model.HasValue(layer, cell))
                    file.Write(XyzRow(model, layer, cell));
            }
        }
    }

    private static string XyzRow(VoxelModel model, int layer, int cell)
    {
        GridGeometry geometry = model.Geometry;
        double middle = (model.Level(layer, cell) + model.Level(layer + 1, cell)) / 2;
        double[] place =
        [
            geometry.Easting(cell % geometry.Columns),
            geometry.Northing(cell / geometry.Columns),
            Math.Round(middle, ElevationDecimals),
            Math.Round(model.Slices[layer].Thickness, ElevationDecimals),
        ];
        IEnumerable<string> values = model.Quantities.Select(quantity =>
            quantity.Grids[layer].Values[cell].ToString(CultureInfo.InvariantCulture)
        );
        return string.Join(' ', place.Select(Numbers.Format).Concat(values)) + "\n";
    }

    /// <summary>VTK runs east, then north, then up, where our rows run south and our slices down.</summary>
    private static IEnumerable<double> InVtkOrder(Grid[] grids, int columns)
    {
        foreach (Grid grid in grids.Reverse())
        {
            foreach (float[] row in grid.Values.Chunk(columns).Reverse())
            {
                foreach (float value in row)
                    yield return value;
            }
        }
    }

    private static void WriteVtkLine(Stream stream, FormattableString line) =>
        stream.Write(Encoding.UTF8.GetBytes(FormattableString.Invariant(line) + "\n"));

    private static void WriteVtkArray(Stream stream, FormattableString heading, IEnumerable<double> values)
    {
        WriteVtkLine(stream, heading);
        byte[] bytes = new byte[sizeof(double)];
        foreach (double value in values)
        {
            BinaryPrimitives.WriteDoubleBigEndian(bytes, value);
            stream.Write(bytes);
        }
        stream.WriteByte((byte)'\n');
    }

    private static double ValueOrZero(VoxelModel model, int layer, int cell) =>
        model.HasValue(layer, cell) ? model.FirstValue(layer, cell) : 0;

    /// <summary>Writes whole lines, the same in every locale and whatever line ends this source file has.</summary>
    private static void WriteText(TextWriter file, FormattableString lines) =>
        file.Write(FormattableString.Invariant(lines).ReplaceLineEndings("\n") + "\n");

    private static void WriteModflowArray(
        TextWriter file,
        string name,
        GridGeometry geometry,
        int layers,
        VoxelFunction value
    )
    {
        file.Write($"  {name}\n    INTERNAL\n");
        WriteModflowRows(file, geometry, layers, value);
    }

    /// <summary>A line for each row of each layer, with the seven digits that a float has.</summary>
    private static void WriteModflowRows(TextWriter file, GridGeometry geometry, int layers, VoxelFunction value)
    {
        for (int layer = 0; layer < layers; layer++)
        {
            foreach (int[] row in Enumerable.Range(0, geometry.Count).Chunk(geometry.Columns))
            {
                IEnumerable<string> cells = row.Select(cell =>
                    value(layer, cell).ToString("G7", CultureInfo.InvariantCulture)
                );
                file.Write(string.Join(' ', cells) + "\n");
            }
        }
    }

    private delegate double VoxelFunction(int layer, int cell);
}

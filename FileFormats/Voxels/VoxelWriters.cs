using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine.Spatial;

namespace GisAem.FileFormats.Voxels;

/// <summary>Voxel models for ParaView, MODFLOW 6 and spreadsheets.</summary>
internal static class VoxelWriters
{
    /// <summary>A legacy rectilinear grid, binary so that it can hold NaN. Its z is elevation, or minus the depth.</summary>
    public static void Vtk(Stream stream, VoxelModel model)
    {
        GridGeometry g = model.Geometry;
        int layers = model.Slices.Count;
        VoxelModel level = model with { Terrain = null };
        Text(
            $"# vtk DataFile Version 3.0\nGisAem\nBINARY\nDATASET RECTILINEAR_GRID\nDIMENSIONS {g.Columns + 1} {g.Rows + 1} {layers + 1}\n"
        );
        Block(
            $"X_COORDINATES {g.Columns + 1} double\n",
            Enumerable.Range(0, g.Columns + 1).Select(i => g.West + i * g.Cell)
        );
        Block(
            $"Y_COORDINATES {g.Rows + 1} double\n",
            Enumerable.Range(0, g.Rows + 1).Select(i => g.South + i * g.Cell)
        );
        Block(
            $"Z_COORDINATES {layers + 1} double\n",
            Enumerable.Range(0, layers + 1).Select(k => level.Level(layers - k, 0))
        );
        Text($"CELL_DATA {g.Count * layers}\nFIELD voxels {model.Quantities.Count}\n");
        foreach (var (name, grids) in model.Quantities)
        {
            Block(
                $"{name} 1 {g.Count * layers} double\n",
                grids
                    .Reverse()
                    .SelectMany(grid =>
                        grid.Values.Chunk(g.Columns).Reverse().SelectMany(row => row.Select(value => (double)value))
                    )
            );
        }

        void Text(FormattableString text) => stream.Write(Encoding.UTF8.GetBytes(FormattableString.Invariant(text)));

        void Block(FormattableString heading, IEnumerable<double> values)
        {
            Text(heading);
            byte[] bytes = new byte[sizeof(double)];
            foreach (double value in values)
            {
                BinaryPrimitives.WriteDoubleBigEndian(bytes, value);
                stream.Write(bytes);
            }
            stream.WriteByte((byte)'\n');
        }
    }

    /// <summary>A DIS package. Layers run down, rows south and columns east; a voxel with no value is inactive.</summary>
    public static void ModflowGrid(TextWriter file, VoxelModel model)
    {
        GridGeometry g = model.Geometry;
        file.Write(
            FormattableString.Invariant(
                $"BEGIN OPTIONS\n  LENGTH_UNITS METERS\n  XORIGIN {g.West}\n  YORIGIN {g.South}\nEND OPTIONS\n\nBEGIN DIMENSIONS\n  NLAY {model.Slices.Count}\n  NROW {g.Rows}\n  NCOL {g.Columns}\nEND DIMENSIONS\n\n"
            )
        );
        file.Write(
            FormattableString.Invariant(
                $"BEGIN GRIDDATA\n  DELR\n    CONSTANT {g.Cell}\n  DELC\n    CONSTANT {g.Cell}\n"
            )
        );
        Array(file, "TOP", model, 1, (_, cell) => model.Level(0, cell));
        Array(file, "BOTM", model, model.Slices.Count, (k, cell) => model.Level(k + 1, cell));
        Array(file, "IDOMAIN", model, model.Slices.Count, (k, cell) =>
            float.IsFinite(model.Quantities[0].Grids[k].Values[cell]) ? 1 : 0
        );
        file.Write("END GRIDDATA\n");
    }

    /// <summary>A ZoneBudget zone file of the first quantity, whose values are whole numbers.</summary>
    public static void ModflowZones(TextWriter file, VoxelModel model)
    {
        file.Write(
            FormattableString.Invariant(
                $"BEGIN DIMENSIONS\n  NCELLS {model.Geometry.Count * model.Slices.Count}\nEND DIMENSIONS\n\nBEGIN GRIDDATA\n"
            )
        );
        Array(file, "IZONE", model, model.Slices.Count, (k, cell) => OrZero(model.Quantities[0].Grids[k].Values[cell]));
        file.Write("END GRIDDATA\n");
    }

    /// <summary>The first quantity as a bare array, for OPEN/CLOSE.</summary>
    public static void ModflowValues(TextWriter file, VoxelModel model) =>
        Rows(file, model, model.Slices.Count, (k, cell) => OrZero(model.Quantities[0].Grids[k].Values[cell]));

    /// <summary>A row for the middle of each voxel that has a value.</summary>
    public static void Xyz(TextWriter file, VoxelModel model)
    {
        GridGeometry g = model.Geometry;
        file.Write(
            $"easting northing elevation thickness {string.Join(' ', model.Quantities.Select(quantity => quantity.Name))}\n"
        );
        for (int k = 0; k < model.Slices.Count; k++)
        {
            foreach (
                int cell in Enumerable
                    .Range(0, g.Count)
                    .Where(cell => float.IsFinite(model.Quantities[0].Grids[k].Values[cell]))
            )
            {
                double[] place =
                [
                    g.Easting(cell % g.Columns),
                    g.Northing(cell / g.Columns),
                    Math.Round((model.Level(k, cell) + model.Level(k + 1, cell)) / 2, 3),
                    Math.Round(model.Slices[k].Thickness, 3),
                ];
                file.Write(
                    string.Join(
                        ' ',
                        place
                            .Select(Numbers.Format)
                            .Concat(
                                model.Quantities.Select(quantity =>
                                    quantity.Grids[k].Values[cell].ToString(CultureInfo.InvariantCulture)
                                )
                            )
                    ) + "\n"
                );
            }
        }
    }

    private static double OrZero(float value) => float.IsFinite(value) ? value : 0;

    private static void Array(TextWriter file, string name, VoxelModel model, int layers, Func<int, int, double> value)
    {
        file.Write($"  {name}\n    INTERNAL\n");
        Rows(file, model, layers, value);
    }

    private static void Rows(TextWriter file, VoxelModel model, int layers, Func<int, int, double> value)
    {
        for (int k = 0; k < layers; k++)
        {
            foreach (int[] row in Enumerable.Range(0, model.Geometry.Count).Chunk(model.Geometry.Columns))
            {
                file.Write(
                    string.Join(' ', row.Select(cell => value(k, cell).ToString("G7", CultureInfo.InvariantCulture)))
                        + "\n"
                );
            }
        }
    }
}

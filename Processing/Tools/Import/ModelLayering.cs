using GisAem.FileFormats.LayerDepths;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// Where the thicknesses of imported models come from: each row's own columns, or one list for them all.
/// </summary>
internal abstract class ModelLayering
{
    // Metres. The first of a model's tops is at the ground, to within this, in this many rows that are checked.
    private const double GroundTolerance = 0.5;
    private const int RowsChecked = 100;

    /// <summary>
    /// Takes the first there is of --thicknesses, --layers-file, the file's columns, and a file beside it.
    /// </summary>
    /// <param name="sample">The first rows of the file.</param>
    public static ModelLayering Find(
        RoleMap roles,
        int layers,
        ModelFileSettings settings,
        SourceRow[] sample,
        ToolContext context
    )
    {
        if (settings.Thicknesses.Length > 0)
            return Given(settings.Thicknesses, layers);

        if (settings.LayersFile is not null)
        {
            return new Shared(
                LayerBoundaries.ThicknessesFromTops(LayerDepthFile.Read(settings.LayersFile, layers, context.Reading()))
            );
        }

        if (ModelRoles.Layering.FirstOrDefault(role => roles.Array(role) is not null) is { } role)
            return InColumns(roles, role, layers, sample, context);

        return layers == 1 ? new Shared([]) : BesideModels(roles.Table.Path, layers, context.Reading());
    }

    /// <summary>The error for an array that does not have a column for each layer.</summary>
    public static InputException WrongCount(string role, RoleColumns columns, int layers) =>
        new(
            $"{role}={columns} has {columns.Count} columns, for {layers} layers. "
                + $"Name the right ones with --column {role}=FIRST-LAST."
        );

    /// <summary>
    /// Metres, for each layer but the last, and for the last too if the file gives it a bottom. The array must not be
    /// changed.
    /// </summary>
    public abstract double[] Thicknesses(SourceTable table, SourceRow row);

    private static Shared Given(double[] thicknesses, int layers)
    {
        if (thicknesses.Length != layers - 1 && thicknesses.Length != layers)
        {
            throw new InputException(
                $"--thicknesses has {thicknesses.Length} values; {layers} layers need {layers - 1}."
            );
        }
        return new Shared(thicknesses);
    }

    private static Shared BesideModels(string path, int layers, ReadOptions reading)
    {
        double[] tops = LayerDepthFile.FindBeside(path, layers, reading)
            ?? throw new InputException(
                $"'{path}' does not give its layers' depths. "
                    + "Name their columns with --column thickness=… (or depth_top, depth_bottom, depth_centre, "
                    + "elevation_top), or give --thicknesses or --layers-file."
            );
        return new Shared(LayerBoundaries.ThicknessesFromTops(tops));
    }

    private static PerRow InColumns(RoleMap roles, string role, int layers, SourceRow[] sample, ToolContext context)
    {
        RoleColumns columns = roles.Array(role)!;
        bool mayLackLast = role is Role.Thickness or Role.LayerBottom;
        if (columns.Count != layers && !(mayLackLast && columns.Count == layers - 1))
            throw WrongCount(role, columns, layers);

        double metresPerUnit = LengthColumn.UnitOf(roles.Table, columns, context);
        if (role == Role.LayerTop && sample.Take(RowsChecked).Any(StartsOffTheGround))
        {
            context.Warn(
                $"The first of {columns.Name} is not 0. The layers keep their thicknesses, and start at the ground; "
                    + $"if these are bottoms, give --column depth_bottom={columns.Name}."
            );
        }

        return new PerRow(role, columns, metresPerUnit);

        bool StartsOffTheGround(SourceRow row) =>
            metresPerUnit * Math.Abs(columns.Number(roles.Table, row)) > GroundTolerance;
    }

    /// <summary>The same thicknesses for every model.</summary>
    private sealed class Shared(double[] thicknesses) : ModelLayering
    {
        public override double[] Thicknesses(SourceTable table, SourceRow row) => thicknesses;
    }

    /// <summary>Thicknesses from the columns that play one of <see cref="ModelRoles.Layering"/>.</summary>
    private sealed class PerRow(string role, RoleColumns columns, double metresPerUnit) : ModelLayering
    {
        public override double[] Thicknesses(SourceTable table, SourceRow row)
        {
            double[] metres = columns.Numbers(table, row);
            for (int layer = 0; layer < metres.Length; layer++)
                metres[layer] *= metresPerUnit;

            // Some programs count depth negative downward.
            return role switch
            {
                Role.Thickness => metres,
                Role.LayerTop => LayerBoundaries.ThicknessesFromTops(Array.ConvertAll(metres, Math.Abs)),
                Role.LayerBottom => LayerBoundaries.ThicknessesFromBottoms(Array.ConvertAll(metres, Math.Abs)),
                Role.LayerTopElevation => LayerBoundaries.ThicknessesFromTops(
                    Array.ConvertAll(metres, elevation => -elevation)
                ),
                _ => LayerBoundaries.ThicknessesFromCentres(metres),
            };
        }
    }
}

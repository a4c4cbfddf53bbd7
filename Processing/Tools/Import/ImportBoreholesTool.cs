using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GisAem.Processing.Tools.Import;

/// <summary>Imports bores and their lithology, from Jupiter or from any tables of collars and intervals.</summary>
internal sealed class ImportBoreholesTool : Tool<ImportBoreholesTool.Settings>
{
    private static readonly Option<string[]> Files = Option.Files(
        "A folder of CSV files, an Excel workbook, a SQLite, GeoPackage or Access file, collar and interval files, "
            + "one flat table, or a live database as postgresql://…?schema=NAME."
    );

    private static readonly Option<CoordinateSystem?> Crs = ImportSettings.CrsOption with
    {
        Help =
            "The coordinate system of the file's positions. "
            + $"Jupiter's rows state their own, and are brought into this one; by default EPSG:{Jupiter.Epsg}.",
    };

    private static readonly Option<string[]> Columns = GivenRoles.OptionFor(BoreholeRoles.All);

    private static readonly Option<string> Output = Option.Output(
        "The collars to write. The intervals go to the same name with _lithology.",
        "boreholes"
    );

    private static readonly Option<LayerSource?> Around = Option.OptionalLayer(
        "around",
        $"Keep only the bores within {BoreArea.Margin:N0} m of this layer's extent, such as a survey's.",
        shape: null
    );

    private static readonly Option<LayerSource?> Mask = CommonOptions.Mask with { Advanced = false };

    private static readonly Option<Envelope?> Extent = MapOptions.Extent with
    {
        Help = "Keep only the bores inside these edges.",
    };

    private static readonly Option<LayerSource?> Terrain = Option.OptionalSource(
        "terrain",
        "A grid or GeoTIFF that gives missing elevations."
    );

    private static readonly Option<LayerSource?> Soundings = Option.OptionalLayer(
        "soundings",
        $"Soundings, of which the nearest within {BoreElevations.Reach:N0} m gives a missing elevation."
    );

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "import-boreholes",
            Title = "Import boreholes",
            Group = ToolGroup.Import,
            Help =
                "Reads bores and their lithology, from Jupiter or from any collar and interval tables. "
                + "Jupiter needs no options. Whatever cannot be used is listed in a table, with the reason.",
            Options =
            [
                CommonOptions.Workspace,
                Files,
                Crs,
                Columns,
                Output,
                Around,
                Mask,
                Extent,
                Terrain,
                Soundings,
                .. ReadingOptions.All,
            ],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(
            ImportSettings.Bind(arguments, Files, Columns, Output),
            new BoreArea(arguments.Get(Around), arguments.Get(Mask), arguments.Get(Extent)),
            new BoreElevations(arguments.Get(Terrain), arguments.Get(Soundings))
        );

    protected override void Run(Settings settings, ToolContext context)
    {
        ImportSettings import = settings.Import;
        NamedTable[] all = [.. import.Files.SelectMany(path => TablesIn(path, settings, context))];
        BoreholeTables tables = BoreholeTables.Find(all, import.Roles, import.Crs);
        CoordinateSystem crs = tables.IsJupiter
            ? import.Crs ?? Jupiter.Crs
            : FileCrs.Choose(tables.Collars.Table, import.Crs, context);
        Geometry? area = settings.Area.In(crs, context.Inputs);

        BoreRegister register = new();
        new CollarReader(tables, crs, register, context).Read(
            area is null ? null : PreparedGeometryFactory.Prepare(area)
        );
        CheckCollars(register, crs, context);
        if (tables.Intervals is not null)
            ReadIntervals(tables.Intervals, tables, register, context);
        if (tables.Methods is not null)
            ReadMethods(tables.Methods, register);

        settings.Elevations.Supply(register.Bores, crs, context);
        new ImportedBoreLayers(register, import.Output, context).Write(crs, withMethods: tables.Methods is not null);
    }

    private static IEnumerable<NamedTable> TablesIn(string path, Settings settings, ToolContext context)
    {
        if (!WorkspaceLocation.IsDatabase(path))
            return NamedTable.In(path, settings.Import.Reading.In(context));

        IWorkspace database = context.Sources.Open(path);
        // No file has this name, so a workflow never takes the step for unchanged.
        context.Provenance.RecordFile(database.Location);
        return DatabaseTable.In(database, () =>
            settings.Area.BoundsInJupiter(settings.Import.Crs ?? Jupiter.Crs, context)
        );
    }

    private static void CheckCollars(BoreRegister register, CoordinateSystem crs, ToolContext context)
    {
        Point[] sample = [.. register.Bores.Take(FileCrs.PositionsToCheck).Select(bore => bore.Collar)];
        if (sample.Length == 0)
        {
            string example = register.Skipped.Count > 0 ? $"; the first has {register.Skipped[0].Reason}" : "";
            throw new InputException(
                $"None of the {register.NameCount:N0} bores has a position inside the area{example}. "
                    + "Check --crs, --mask and --extent."
            );
        }

        FileCrs.CheckArea(crs, sample, context);
    }

    private static void ReadIntervals(RoleMap roles, BoreholeTables tables, BoreRegister register, ToolContext context)
    {
        IntervalReader reader = new(roles, tables.IsJupiter, register, context);
        // The roles of a flat table were told with its collars.
        if (!tables.IsFlat)
            context.Note($"Intervals: {string.Join(" ", roles.Assignments())}");
        reader.Read();
    }

    // A bore may have been drilled in several ways. It keeps the first.
    private static void ReadMethods(SourceTable table, BoreRegister register)
    {
        if (
            table.Field(Jupiter.Key)?.Columns[0] is not { } key
            || table.Field(Jupiter.Method)?.Columns[0] is not { } method
        )
        {
            return;
        }

        foreach (SourceRow row in table.Rows(asText: [key, method]))
        {
            register.TryFind(BoreholeLayer.Key(row.Values[key].Text), out ImportedBore? bore);
            if (bore is not null)
                bore.Method ??= register.Intern(row.Values[method].Text);
        }
    }

    internal sealed record Settings(ImportSettings Import, BoreArea Area, BoreElevations Elevations);
}

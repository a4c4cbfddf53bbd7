using GisAem.GeoEngine;
using GisAem.GeoPackageIO;
using GisAem.PostGisIO;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

internal static class Workspaces
{
    public static bool IsDatabase(string location) =>
        location.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || location.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    public static IWorkspace Open(string location, string folder) =>
        IsDatabase(location) ? new PostGisWorkspace(location)
        : location.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase)
            ? new GeoPackageWorkspace(Path.Combine(folder, location))
        : throw new InputException(
            $"The workspace '{Secrets.Hide(location)}' must be a .gpkg file or a postgresql:// URI. It comes first, before any data files."
        );
}

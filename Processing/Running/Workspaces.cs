using GisAem.GeoPackageIO;

namespace GisAem.Processing.Running;

internal static class Workspaces
{
    public static IWorkspace Open(string location, string folder) => location.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase)
        ? new GeoPackageWorkspace(Path.Combine(folder, location))
        : throw new InputException($"The workspace '{Secrets.Hide(location)}' must be a .gpkg file. It comes first, before any data files.");
}

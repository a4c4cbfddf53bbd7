using GisAem.GeoEngine;
using GisAem.GeoPackageIO;
using GisAem.PostGisIO;
using GisAem.Processing.Parameters;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Chooses the store for a workspace.</summary>
internal static class Workspaces
{
    /// <summary>Opens a GeoPackage or a PostGIS schema, which need not exist yet.</summary>
    /// <param name="folder">Against which a relative path is found.</param>
    public static IWorkspace Open(string location, string folder)
    {
        if (WorkspaceLocation.IsDatabase(location))
            return new PostGisWorkspace(location);
        if (WorkspaceLocation.IsGeoPackage(location))
            return new GeoPackageWorkspace(Path.Combine(folder, location));
        throw new InputException(
            $"The workspace '{Secrets.Hide(location)}' must be a .gpkg file or a postgresql:// URI. "
                + "It comes first, before any data files."
        );
    }
}

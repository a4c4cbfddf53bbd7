namespace GisAem.Processing.Parameters;

/// <summary>Tells from its location which store holds a workspace.</summary>
internal static class WorkspaceLocation
{
    /// <summary>Whether it is a PostgreSQL URI.</summary>
    public static bool IsDatabase(string location) =>
        location.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || location.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is the path of a .gpkg file.</summary>
    public static bool IsGeoPackage(string location) => location.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase);
}

using System.Text;
using GisAem.GeoEngine;

namespace GisAem.Processing.Parameters;

/// <summary>The rules for a name that the user gives to an output.</summary>
internal static class OutputName
{
    // Bytes. PostgreSQL cuts names at 63, and the parts of an output add a suffix.
    private const int Longest = 40;

    private static readonly string[] ReservedStarts =
    [
        "gpkg_",
        "sqlite_",
        "rtree_",
        "gisaem_",
        "layer_styles",
        "qgis_projects",
    ];

    /// <summary>The name without spaces around it. Refuses one that a store or QGIS cannot hold.</summary>
    public static string Checked(string typed)
    {
        string name = typed.Trim();
        int length = Encoding.UTF8.GetByteCount(name);
        if (length is 0 or > Longest)
            throw new InputException($"An output's name needs 1 to {Longest} characters, and '{name}' has {length}.");

        if (name.Any(letter => letter is '|' or ':' || char.IsControl(letter)))
        {
            throw new InputException(
                $"The output name '{name}' holds |, : or a control character, "
                    + "which QGIS cannot have in a layer's source. Give a plain name, not a path."
            );
        }

        string? reserved = Array.Find(ReservedStarts, start =>
            name.StartsWith(start, StringComparison.OrdinalIgnoreCase)
        );
        if (reserved is not null)
        {
            throw new InputException(
                $"Names that start with '{reserved}' are kept for the workspace's own tables. "
                    + "Choose another output name."
            );
        }
        return name;
    }
}

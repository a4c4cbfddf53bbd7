using System.Text.Json;
using GisAem.GeoEngine;

namespace GisAem.Storage;

/// <summary>The lists and dictionaries that our own tables keep as JSON, where a user can edit them.</summary>
internal static class JsonCell
{
    /// <summary>An empty collection for a null. Damaged JSON is refused as the user's mistake.</summary>
    public static T Parse<T>(Value json)
        where T : new()
    {
        if (json.IsNull)
            return new T();

        try
        {
            return JsonSerializer.Deserialize<T>(json.Text!) ?? new T();
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"The workspace's gisaem_layers or gisaem_history table was damaged by an edit: {error.Message}",
                error
            );
        }
    }
}

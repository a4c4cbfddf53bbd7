using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace GisAem.Storage;

/// <summary>A project as QGIS keeps it in a database.</summary>
/// <param name="Content">A zip that holds the .qgs.</param>
/// <param name="Metadata">A line of JSON that says when it was saved, and by whom.</param>
internal sealed record PackedProject(byte[] Content, string Metadata)
{
    /// <summary>Packs the text of a .qgs, as saved now.</summary>
    public static PackedProject Of(string xml)
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            using Stream entry = zip.CreateEntry(Catalogue.ProjectName + ".qgs").Open();
            entry.Write(Encoding.UTF8.GetBytes(xml));
        }

        string now = DateTime.UtcNow.ToString("s", CultureInfo.InvariantCulture);
        string metadata = $$"""{"last_modified_time": "{{now}}", "last_modified_user": "GisAem"}""";
        return new PackedProject(bytes.ToArray(), metadata);
    }
}

using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Sections;

/// <summary>Finds the paths that the user wants sections along.</summary>
internal static class SectionPaths
{
    /// <summary>
    /// The flight lines of some names; or all of the source's own paths, if none is named or it has no lines.
    /// </summary>
    public static SectionPath[] Named(ISectionCutter cutter, string[] names)
    {
        if (names.Length == 0 || cutter is not ModelCutter models)
            return cutter.OwnPaths;
        return [.. names.Distinct().Select(name => FindLine(models, name))];
    }

    /// <summary>Each part of each line of a layer, named by the layer's first text column or else by its row.</summary>
    public static SectionPath[] Drawn(InputLayer lines)
    {
        int nameColumn = lines.Info.Columns.ToList().FindIndex(column => column.Type == ColumnType.Text);
        List<SectionPath> paths = [];
        foreach (Feature feature in lines.Read([nameColumn]))
        {
            if (feature.Geometry is not { Dimension: Dimension.Curve } line)
                continue;
            string name = feature.Values[0].Text ?? $"Section {feature.Fid}";
            for (int part = 0; part < line.NumGeometries; part++)
            {
                paths.Add(
                    new SectionPath(
                        name,
                        Array.ConvertAll(line.GetGeometryN(part).Coordinates, corner => (corner.X, corner.Y))
                    )
                );
            }
        }
        return [.. paths.Where(path => path.Length > 0)];
    }

    private static SectionPath FindLine(ModelCutter models, string name)
    {
        if (Array.Find(models.OwnPaths, path => models.LineOf(path) == name) is { } found)
            return found;
        string hint = Spelling.Hint(name, models.OwnPaths.Select(models.LineOf).OfType<string>());
        throw new InputException($"--lines: there is no line '{name}'. {hint}");
    }
}

using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Exchange;

internal sealed class CopyTool()
    : Tool(
        "copy",
        "Copy layers",
        ToolGroup.Results,
        "Copies layers, or a whole workspace, into this one. Units, systems, default styles and history come along, between GeoPackage and PostGIS either way. Geometries are copied in two dimensions, and binary columns as hexadecimal text.",
        Common.Workspace with
        {
            Help = "The workspace to copy into.",
        },
        Input,
        Output
    )
{
    private static readonly Option<string[]> Input = Option.Texts(
        "input",
        "A whole workspace, or a layer or an output of one as WORKSPACE|layername=NAME. Repeat it for several."
    ) with
    {
        Required = true,
    };
    private static readonly Option<string?> Output = Option.Text(
        "output",
        "A new name, when one layer or one output is copied."
    );

    public override void Run(ToolContext context)
    {
        HashSet<(string, DateTimeOffset)> known =
        [
            .. context.Workspace.History().Select(entry => (entry.Tool, entry.Time)),
        ];
        foreach (string source in context.Get(Input))
        {
            var (from, layers, subset) = context.Inputs.FindWhole(source);
            string? name = context.Get(Output) is { } given ? LayerNames.Checked(given) : null,
                old = layers[0].Output ?? layers[0].Name;
            if (name is not null && layers.Any(layer => (layer.Output ?? layer.Name) != old))
            {
                throw new InputException(
                    "--output renames one layer or one output. Leave it out to copy a whole workspace."
                );
            }
            Work work = context.Begin("Copying");
            foreach (var (index, layer) in layers.Index())
            {
                LayerInfo copy = name is null
                    ? layer
                    : layer with
                    {
                        Output = name,
                        Name = LayerNames.Shortened(
                            layers.Count == 1
                                ? name
                                : name
                                    + (
                                        layer.Name.StartsWith(old, StringComparison.Ordinal)
                                            ? layer.Name[old.Length..]
                                            : "_" + layer.Name
                                    )
                        ),
                    };
                if (layer.Shape == LayerShape.Grid)
                {
                    context.Outputs.WriteGrid(copy, from.ReadGrid(layer));
                }
                else
                {
                    context.Outputs.Write(
                        copy with
                        {
                            Columns = ColumnNames.Join([], layer.Columns),
                        },
                        from.Read(layer, new(Where: subset)).Ahead().Select(row => (row.Geometry, row.Values))
                    );
                }
                work.Progress!((index + 1.0) / layers.Count);
            }
            bool whole = layers.Count == from.Layers().Count;
            context.Outputs.EarlierHistory.AddRange(
                from.History()
                    .Where(entry =>
                        (whole || layers.Any(layer => entry.Outputs.ContainsKey(Inputs.LayerKey(layer.Name))))
                        && known.Add((entry.Tool, entry.Time))
                    )
            );
        }
    }
}

using GisAem.Processing.Layers;
using GisAem.Storage;

namespace GisAem.Tests.Support;

/// <summary>A small delivery, and the command that imports it.</summary>
internal sealed record Sample(string Command, params SampleFile[] Files);

/// <summary>A file's name, without an extension, and its content as plain CSV.</summary>
internal sealed record SampleFile(string Name, string Text);

/// <summary>A small delivery of each kind that a user brings.</summary>
internal static class Samples
{
    private const string SurveyText =
        "line,date,easting,northing,height,ip_1,ip_2,ip_3,ip_4,ip_5,ip_6,q_1,q_2,q_3,q_4,q_5,q_6,place\n"
        + "11369.01,2024-03-14,570000.25,6200000.5,35.5,"
        + "50.5,190.5,130.5,560.5,1100.5,1500.5,110.5,270.5,140.5,480.5,520.5,370.5,Åby\n"
        + "11369.01,2024-03-14,570010.25,6200001.5,34.5,"
        + ",191.5,131.5,561.5,1101.5,1501.5,111.5,271.5,141.5,481.5,521.5,371.5,Køge";

    private const string ModelsText = """
        line,x,y,elevation,rho_1,rho_2,rho_3,thk_1,thk_2,place
        10,570000.25,6200000.5,40.5,12.5,150.25,3.5,4.5,20.5,Åby
        10,570030.25,6200000.5,41.5,13.5,160.25,4.5,4.5,20.5,Køge
        """;

    private const string BoresText = """
        bore_id,easting,northing,elevation,from,to,lithology
        Åby 1,570000.25,6200000.5,40.5,0,4.5,blød ler
        Åby 1,570000.25,6200000.5,40.5,4.5,12.25,sand
        B2,570300.25,6200100.5,38.5,0,7.5,clay
        """;

    private const string JupiterCollars = """
        BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,ZDVR90,LOCATION
        99.   10,570000.25,6200000.5,40.5,Åby
        99.  100,570300.25,6200100.5,38.5,Køge
        """;

    private const string JupiterLithology = """
        BOREHOLENO,TOP,BOTTOM,ROCKSYMBOL
        99.   10,0,4.5,ml
        99.   10,4.5,12.25,ds
        99.  100,0,7.5,ll
        """;

    private const string LogsText = """
        borehole_id,easting,northing,depth,conductivity (mS/m)
        Åby 1,570000.25,6200000.5,2.5,41.5
        Åby 1,570000.25,6200000.5,3.5,44.25
        Åby 1,570000.25,6200000.5,4.5,60.5
        """;

    public static IReadOnlyDictionary<string, Sample> Tables { get; } =
        new Dictionary<string, Sample>
        {
            ["survey"] = new("import-survey --crs 25832 --system resolve", new SampleFile("survey", SurveyText)),
            ["models"] = new("import-models --crs 25832", new SampleFile("models", ModelsText)),
            ["bores"] = new("import-boreholes --crs 25832", new SampleFile("bores", BoresText)),
            ["jupiter"] = new(
                "import-boreholes",
                new SampleFile("BOREHOLE", JupiterCollars),
                new SampleFile("LITHSAMP", JupiterLithology)
            ),
            ["logs"] = new("import-logs --crs 25832", new SampleFile("logs", LogsText)),
        };

    /// <summary>Everything that a workspace's layers hold, in lower case.</summary>
    public static string Content(string workspace)
    {
        using IWorkspace open = Workspaces.Open(workspace, "");
        IEnumerable<string> layers = open.Layers().Select(layer => $"{Heading(layer)}\n{Body(open, layer)}");
        return string.Join('\n', layers).ToLowerInvariant();
    }

    private static string Heading(LayerInfo layer) =>
        $"{layer.Name} {string.Join(',', layer.Columns.Select(column => column.Name))}";

    private static string Body(IWorkspace workspace, LayerInfo layer)
    {
        if (layer.Shape == LayerShape.Grid)
            return Digests.OfLayers(workspace, [layer], CancellationToken.None);

        IEnumerable<Feature> rows = workspace.Read(layer, new());
        return string.Join('\n', rows.Select(row => $"{row.Geometry} {string.Join('|', row.Values)}"));
    }
}

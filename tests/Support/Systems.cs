using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.Tests.Support;

/// <summary>Instruments, and short ways to model them.</summary>
internal static class Systems
{
    public static TimeDomainSystem Tempest => Load("tempest-25hz");

    public static string MenindeeLow => Path.Combine(Places.Repository, "examples/menindee/skytem-low.toml");

    public static string MenindeeHigh => Path.Combine(Places.Repository, "examples/menindee/skytem-high.toml");

    public static string Example(string name) => Path.Combine(Places.Repository, $"examples/systems/{name}.toml");

    public static TimeDomainSystem Load(string name) =>
        (TimeDomainSystem)SystemFiles.Load(name, "", _ => { })[0].System;

    /// <summary>In the order of <see cref="GeometryElement"/>.</summary>
    public static SoundingGeometry Geometry(params double[] values) =>
        SoundingGeometry.From(values.Select((value, e) => KeyValuePair.Create((GeometryElement)e, value)));

    public static Response Predict(
        this IForwardModel model,
        LayeredEarth earth,
        SoundingGeometry geometry,
        Derivatives? wanted = null
    )
    {
        Response response = new(model.DataCount);
        model.Predict(earth, geometry, wanted ?? Derivatives.None, response);
        return response;
    }
}

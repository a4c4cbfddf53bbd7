using System.Security.Cryptography;
using System.Text.Json;
using GisAem.FileFormats.Systems;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Inversion;

namespace GisAem.Processing.Distributing;

/// <summary>How to model a survey, for a process that has not read it.</summary>
/// <param name="Systems">As TOML.</param>
internal sealed record Recipe(string[] Systems, Channel[] Channels, Accuracy Accuracy, int Threads)
{
    public Func<IForwardModel> Prepare()
    {
        Instrument instrument = Instrument.Of([.. Systems.Select(text => SystemToml.Parse(text, "system"))], Accuracy);
        return () => instrument.CreateModel(Channels);
    }
}

/// <summary>A job for the other ranks: soundings to invert with these settings, or a share of a holistic problem.</summary>
internal sealed record Order(
    Recipe Recipe,
    InversionSettings? Settings = null,
    HolisticProblem? Problem = null,
    int[]? Shares = null
)
{
    private static readonly JsonSerializerOptions Format = new() { IncludeFields = true };

    public static Order From(byte[] bytes) => JsonSerializer.Deserialize<Order>(bytes, Format)!;

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Format);

    /// <summary>Changes with all that can change a result, the engine's build included, but not with how the work is divided.</summary>
    public byte[] Digest() =>
        SHA256.HashData([
            .. typeof(Work).Module.ModuleVersionId.ToByteArray(),
            .. (this with { Recipe = Recipe with { Threads = 0 }, Shares = null }).ToBytes(),
        ]);
}

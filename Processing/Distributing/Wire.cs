using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.Processing.Distributing;

/// <summary>
/// Turns jobs, soundings and results into bytes, for other ranks and for checkpoints. Any record will do, and a new
/// property is carried without a change here. Only the same build ever reads the bytes.
/// </summary>
internal static class Wire
{
    private static readonly JsonSerializerOptions Format = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver
        {
            Modifiers = { DropComputedProperties, IncludeInternalProperties },
        },
        Converters =
        {
            new RawArrayConverter<double>(),
            new RawArrayConverter<float>(),
            new RawStructConverter<SoundingGeometry>(),
        },
    };

    /// <summary>Every number comes back with the same bits, NaN included.</summary>
    public static byte[] Pack(object value) => JsonSerializer.SerializeToUtf8Bytes(value, value.GetType(), Format);

    /// <summary>Reads what <see cref="Pack"/> made of a <typeparamref name="T"/>.</summary>
    public static T Unpack<T>(byte[] bytes) => (T)Unpack(bytes, typeof(T));

    /// <summary>Reads what <see cref="Pack"/> made, where the type is known only at run time.</summary>
    public static object Unpack(byte[] bytes, Type type) => JsonSerializer.Deserialize(bytes, type, Format)!;

    // What cannot be read back is worked out from the rest.
    private static void DropComputedProperties(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties.ToArray())
        {
            if (property.Set is null && property.AssociatedParameter is null)
                type.Properties.Remove(property);
        }
    }

    // The engine's public records keep some properties internal, which the serialiser would pass over.
    private static void IncludeInternalProperties(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object)
            return;
        foreach (PropertyInfo property in type.Type.GetProperties(BindingFlags.Instance | BindingFlags.NonPublic))
        {
            if (!property.CanWrite)
                continue;
            JsonPropertyInfo included = type.CreateJsonPropertyInfo(property.PropertyType, property.Name);
            included.Get = property.GetValue;
            included.Set = property.SetValue;
            type.Properties.Add(included);
        }
    }

    /// <summary>Writes numbers as their bytes, which is many times faster than as decimal text.</summary>
    private sealed class RawArrayConverter<T> : JsonConverter<T[]>
        where T : unmanaged
    {
        // JSON limits the length of one string, so a large array goes as a list of pieces.
        private const int NumbersPerPiece = 1 << 20;

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            for (int start = 0; start < value.Length; start += NumbersPerPiece)
            {
                Span<T> piece = value.AsSpan(start, Math.Min(NumbersPerPiece, value.Length - start));
                writer.WriteBase64StringValue(MemoryMarshal.AsBytes(piece));
            }
            writer.WriteEndArray();
        }

        public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            List<T> numbers = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                numbers.AddRange(MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64()));
            return [.. numbers];
        }
    }

    /// <summary>Writes a struct that has no settable properties as its bytes.</summary>
    private sealed class RawStructConverter<T> : JsonConverter<T>
        where T : unmanaged
    {
        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Read<T>(reader.GetBytesFromBase64());
    }
}

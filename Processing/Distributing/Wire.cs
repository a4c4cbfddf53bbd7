using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Inversion;

namespace GisAem.Processing.Distributing;

/// <summary>Soundings, results and holistic states as bytes, for other ranks and for checkpoints. Only the same build ever reads them.</summary>
internal static class Wire
{
    public static byte[] Pack<T>(IEnumerable<T> items, Action<BinaryWriter, T> write)
    {
        using MemoryStream bytes = new();
        using BinaryWriter writer = new(bytes);
        foreach (T item in items)
            write(writer, item);
        return bytes.ToArray();
    }

    public static T[] Unpack<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using BinaryReader reader = new(new MemoryStream(bytes));
        List<T> items = [];
        while (reader.BaseStream.Position < bytes.Length)
            items.Add(read(reader));
        return [.. items];
    }

    public static void Write(BinaryWriter writer, Sounding sounding)
    {
        writer.One(sounding.Geometry);
        writer.Many(
            sounding.Secondary,
            sounding.Primary,
            sounding.Noise,
            sounding.Reference?.Conductivities,
            sounding.Reference?.Deviations,
            sounding.Reference?.Thicknesses,
            sounding.Pull?.Conductivities,
            sounding.Pull?.Shares
        );
        writer.One(sounding.ReferenceGeometry ?? sounding.Geometry);
        writer.Write(sounding.Fault ?? "");
    }

    public static Sounding ReadSounding(BinaryReader reader)
    {
        var (geometry, a) = (reader.One<SoundingGeometry>(), reader.Many<double>(8));
        return new(geometry, a[0], a[1], a[2])
        {
            Reference = a[3].Length == 0 ? null : new(a[3], a[4]) { Thicknesses = a[5].Length == 0 ? null : a[5] },
            Pull = a[6].Length == 0 ? null : new(a[6], a[7]),
            ReferenceGeometry = reader.One<SoundingGeometry>(),
            Fault = reader.ReadString() is { Length: > 0 } fault ? fault : null,
        };
    }

    public static void Write(BinaryWriter writer, SoundingResult result)
    {
        writer.Write(result.Fault ?? "");
        if (result.Model is not { } m)
            return;
        writer.Many(
            m.Earth.Conductivities,
            m.Earth.Thicknesses,
            m.ConductivityDeviations,
            m.ThicknessDeviations,
            m.GeometryDeviations,
            m.PredictedSecondary,
            [m.DepthOfInvestigation, m.Misfit, m.Lambda, m.Iterations, m.DataUsed, (int)m.Stop]
        );
        writer.One(m.Geometry);
    }

    public static SoundingResult ReadResult(BinaryReader reader)
    {
        if (reader.ReadString() is { Length: > 0 } fault)
            return new(null, fault);
        double[][] a = reader.Many<double>(7);
        FittedModel model = new()
        {
            Earth = new(a[0], a[1]),
            ConductivityDeviations = a[2],
            ThicknessDeviations = a[3],
            GeometryDeviations = a[4],
            PredictedSecondary = a[5],
            DepthOfInvestigation = a[6][0],
            Misfit = a[6][1],
            Lambda = a[6][2],
            Iterations = (int)a[6][3],
            DataUsed = (int)a[6][4],
            Stop = (StopReason)a[6][5],
            Geometry = reader.One<SoundingGeometry>(),
        };
        return new(model, null);
    }

    public static void Write(BinaryWriter writer, HolisticSample s)
    {
        writer.Many(s.Observed, s.Noise);
        writer.Many<double>(
            [s.Easting, s.Northing, s.Elevation],
            s.Fact is { } fact ? [fact.Top, fact.Bottom, fact.Interface] : null
        );
        writer.One(s.Geometry);
        writer.One(s.Place);
    }

    public static HolisticSample ReadSample(BinaryReader reader)
    {
        var (data, a) = (reader.Many<float>(2), reader.Many<double>(2));
        return new(a[0][0], a[0][1], data[0], data[1])
        {
            Elevation = a[0][2],
            Fact = a[1] is [var top, var bottom, var layer] ? new(top, bottom, (int)layer) : null,
            Geometry = reader.One<SoundingGeometry>(),
            Place = reader.One<CalibrationPlace>(),
        };
    }

    public static void Write(BinaryWriter writer, HolisticState state)
    {
        writer.Many(state.Nodes, state.Calibration);
        writer.Many<double>([
            [
                state.Lambda,
                state.Iteration,
                state.Settled,
                state.Done ? 1 : 0,
                state.Misfit,
                state.Damping,
                state.Smoothing ? 1 : 0,
                state.HeightVariance,
                state.Redundancy,
            ],
        ]);
    }

    public static HolisticState ReadState(BinaryReader reader)
    {
        var (values, a) = (reader.Many<float>(2), reader.Many<double>(1)[0]);
        return new(values[0], values[1], a[0], (int)a[1], (int)a[2], a[3] != 0)
        {
            Misfit = a[4],
            Damping = a[5],
            Smoothing = a[6] != 0,
            HeightVariance = a[7],
            Redundancy = a[8],
        };
    }

    private static void One<T>(this BinaryWriter writer, T value)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    private static T One<T>(this BinaryReader reader)
        where T : unmanaged => MemoryMarshal.Read<T>(reader.ReadBytes(Unsafe.SizeOf<T>()));

    // A missing array comes back empty.
    private static void Many<T>(this BinaryWriter writer, params ReadOnlySpan<T[]?> arrays)
        where T : unmanaged
    {
        foreach (T[]? values in arrays)
        {
            writer.Write(values?.Length ?? 0);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }
    }

    private static T[][] Many<T>(this BinaryReader reader, int count)
        where T : unmanaged
    {
        var arrays = new T[count][];
        for (int a = 0; a < count; a++)
            reader.ReadExactly(MemoryMarshal.AsBytes((arrays[a] = new T[reader.ReadInt32()]).AsSpan()));
        return arrays;
    }
}

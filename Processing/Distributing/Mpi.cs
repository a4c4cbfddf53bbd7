using System.Diagnostics;
using System.Runtime.InteropServices;
using GisAem.GeoEngine;

namespace GisAem.Processing.Distributing;

/// <summary>The few calls that we need of the system's MPI library. Open MPI's handles are addresses; those of the MPICH family are fixed numbers.</summary>
internal sealed unsafe class Mpi : IRanks
{
    private const int Funneled = 1,
        Tag = 0;
    private static readonly string[] OpenNames = ["libmpi.so.40", "libmpi.so", "libmpi.dylib"],
        MpichNames = ["libmpi.so.12", "libmpich.so.12", "msmpi.dll", "impi.dll"];
    private readonly nint _library,
        _world,
        _byte,
        _double,
        _sum;
    private readonly bool _open;

    public Mpi()
    {
        string[] names =
            Environment.GetEnvironmentVariable("GISAEM_MPI_LIBRARY") is { } named ? [named]
            : Environment.GetEnvironmentVariable("PMI_SIZE") is null ? [.. OpenNames, .. MpichNames]
            : [.. MpichNames, .. OpenNames];
        _library = names
            .Select(name => NativeLibrary.TryLoad(name, out nint handle) ? handle : 0)
            .FirstOrDefault(handle => handle != 0);
        if (_library == 0)
        {
            throw new IOException(
                $"This was started by an MPI launcher, but no MPI library could be loaded ({string.Join(", ", names)}). Load the cluster's MPI module, or name the library in GISAEM_MPI_LIBRARY."
            );
        }
        _open = NativeLibrary.TryGetExport(_library, "ompi_mpi_comm_world", out _world);
        (_world, _byte, _double, _sum) = _open
            ? (_world, Export("ompi_mpi_byte"), Export("ompi_mpi_double"), Export("ompi_mpi_op_sum"))
            : (0x44000000, 0x4c00010d, 0x4c00080b, 0x58000003);
        int provided,
            rank,
            count;
        Check(((delegate* unmanaged<nint, nint, int, int*, int>)Export("MPI_Init_thread"))(0, 0, Funneled, &provided));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_rank"))(_world, &rank));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_size"))(_world, &count));
        (Rank, Count) = (rank, count);
    }

    public int Rank { get; }

    public int Count { get; }

    public void Sum(Span<double> values)
    {
        fixed (
            double* own = values.ToArray(),
                total = values
        )
        {
            Check(
                ((delegate* unmanaged<double*, double*, int, nint, nint, nint, int>)Export("MPI_Allreduce"))(
                    own,
                    total,
                    values.Length,
                    _double,
                    _sum,
                    _world
                )
            );
        }
    }

    public void Send(int rank, ReadOnlySpan<byte> message)
    {
        fixed (byte* start = message)
        {
            Check(
                ((delegate* unmanaged<byte*, int, nint, int, int, nint, int>)Export("MPI_Send"))(
                    start,
                    message.Length,
                    _byte,
                    rank,
                    Tag,
                    _world
                )
            );
        }
    }

    public byte[] Receive(int rank)
    {
        // MPI's own waiting keeps a core busy, which an idle rank must not.
        int* status = stackalloc int[16];
        for (long start = Stopwatch.GetTimestamp(); !Probe(rank, status); )
            Thread.Sleep(Stopwatch.GetElapsedTime(start).TotalMilliseconds < 20 ? 0 : 1);
        int length;
        Check(((delegate* unmanaged<int*, nint, int*, int>)Export("MPI_Get_count"))(status, _byte, &length));
        byte[] message = new byte[length];
        fixed (byte* start = message)
        {
            Check(
                ((delegate* unmanaged<byte*, int, nint, int, int, nint, int*, int>)Export("MPI_Recv"))(
                    start,
                    length,
                    _byte,
                    rank,
                    Tag,
                    _world,
                    status
                )
            );
        }
        return message;
    }

    public int? Waiting()
    {
        int* status = stackalloc int[16];
        return Probe(_open ? -1 : -2, status) ? status[_open ? 0 : 2] : null;
    }

    /// <summary>A failure takes the other ranks with it, since they may be waiting for this one.</summary>
    public void End(int exitCode) =>
        Check(
            exitCode == 0
                ? ((delegate* unmanaged<int>)Export("MPI_Finalize"))()
                : ((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(_world, exitCode)
        );

    private static void Check(int code)
    {
        if (code != 0)
            throw new IOException($"An MPI call failed with code {code}. Run the same command again to resume.");
    }

    private bool Probe(int source, int* status)
    {
        int found;
        Check(
            ((delegate* unmanaged<int, int, nint, int*, int*, int>)Export("MPI_Iprobe"))(
                source,
                Tag,
                _world,
                &found,
                status
            )
        );
        return found != 0;
    }

    private nint Export(string name) => NativeLibrary.GetExport(_library, name);
}

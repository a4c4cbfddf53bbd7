using System.Diagnostics;
using GisAem.GeoEngine;

namespace GisAem.Processing.Distributing;

/// <summary>The ranks of an MPI job, through the few calls that we need of the system's library.</summary>
internal sealed unsafe class Mpi : IRanks
{
    // MPI_THREAD_FUNNELED: there may be other threads, but only this one calls MPI.
    private const int Funneled = 1;
    private const int Tag = 0;

    // More than an MPI_Status takes in either family.
    private const int StatusIntegers = 16;

    // How long a waiting rank asks without pause, before it sleeps between tries.
    private const int EagerMilliseconds = 20;

    private readonly MpiLibrary _library = new();

    public Mpi()
    {
        var initialise = (delegate* unmanaged<nint, nint, int, int*, int>)_library.Export("MPI_Init_thread");
        int provided;
        Check(initialise(0, 0, Funneled, &provided));
        Rank = AskOfWorld("MPI_Comm_rank");
        Count = AskOfWorld("MPI_Comm_size");
    }

    public int Rank { get; }

    public int Count { get; }

    /// <inheritdoc/>
    public void Sum(Span<double> values)
    {
        var allReduce = (delegate* unmanaged<double*, double*, int, nint, nint, nint, int>)
            _library.Export("MPI_Allreduce");
        fixed (double* own = values.ToArray())
        fixed (double* total = values)
            Check(allReduce(own, total, values.Length, _library.DoubleType, _library.SumOperation, _library.World));
    }

    /// <inheritdoc/>
    public void Send(int rank, ReadOnlySpan<byte> message)
    {
        var send = (delegate* unmanaged<byte*, int, nint, int, int, nint, int>)_library.Export("MPI_Send");
        fixed (byte* start = message)
            Check(send(start, message.Length, _library.ByteType, rank, Tag, _library.World));
    }

    /// <inheritdoc/>
    public byte[] Receive(int rank)
    {
        int* status = stackalloc int[StatusIntegers];
        WaitForMessage(rank, status);

        var getCount = (delegate* unmanaged<int*, nint, int*, int>)_library.Export("MPI_Get_count");
        int length;
        Check(getCount(status, _library.ByteType, &length));

        var receive = (delegate* unmanaged<byte*, int, nint, int, int, nint, int*, int>)_library.Export("MPI_Recv");
        byte[] message = new byte[length];
        fixed (byte* start = message)
            Check(receive(start, length, _library.ByteType, rank, Tag, _library.World, status));
        return message;
    }

    /// <inheritdoc/>
    public int? Waiting()
    {
        int* status = stackalloc int[StatusIntegers];
        return HasMessage(_library.AnySource, status) ? status[_library.SourceInStatus] : null;
    }

    /// <summary>
    /// Leaves the job. A failure takes the other ranks with it, since they may be waiting for this one.
    /// </summary>
    public void End(int exitCode)
    {
        if (exitCode == 0)
        {
            var finalise = (delegate* unmanaged<int>)_library.Export("MPI_Finalize");
            Check(finalise());
        }
        else
        {
            var abort = (delegate* unmanaged<nint, int, int>)_library.Export("MPI_Abort");
            Check(abort(_library.World, exitCode));
        }
    }

    private static void Check(int code)
    {
        if (code != 0)
            throw new IOException($"An MPI call failed with code {code}. Run the same command again to resume.");
    }

    private int AskOfWorld(string function)
    {
        var ask = (delegate* unmanaged<nint, int*, int>)_library.Export(function);
        int answer;
        Check(ask(_library.World, &answer));
        return answer;
    }

    // MPI's own waiting keeps a core busy, which an idle rank must not.
    private void WaitForMessage(int rank, int* status)
    {
        long start = Stopwatch.GetTimestamp();
        while (!HasMessage(rank, status))
        {
            bool isEager = Stopwatch.GetElapsedTime(start).TotalMilliseconds < EagerMilliseconds;
            Thread.Sleep(isEager ? 0 : 1);
        }
    }

    private bool HasMessage(int source, int* status)
    {
        var probe = (delegate* unmanaged<int, int, nint, int*, int*, int>)_library.Export("MPI_Iprobe");
        int found;
        Check(probe(source, Tag, _library.World, &found, status));
        return found != 0;
    }
}

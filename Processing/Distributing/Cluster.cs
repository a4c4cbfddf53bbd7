using System.Globalization;
using GisAem.GeoEngine;
using GisAem.Processing.Tools.Inversion;

namespace GisAem.Processing.Distributing;

/// <summary>Runs a program as one process, or as the first of several that an MPI launcher started.</summary>
public static class Cluster
{
    internal static IRanks Ranks { get; private set; } = new OneRank();

    // A launcher usually starts a rank for each core.
    internal static int DefaultThreads =>
        Ranks.Count == 1 ? Environment.ProcessorCount : Math.Max(1, Count("SLURM_CPUS_PER_TASK"));

    /// <summary>The first rank runs <paramref name="main"/>, and the others help with its inversions until it returns. Call it once in a process.</summary>
    /// <param name="error">Hears why a rank could not take part.</param>
    /// <returns>The exit code.</returns>
    public static int Run(TextWriter error, Func<int> main)
    {
        if (Math.Max(Math.Max(Count("OMPI_COMM_WORLD_SIZE"), Count("PMI_SIZE")), Count("SLURM_STEP_NUM_TASKS")) <= 1)
            return main();
        Mpi? mpi = null;
        int code = 1;
        try
        {
            Ranks = mpi = new();
            if (mpi.Count == 1)
            {
                throw new IOException(
                    "Several tasks were started, but MPI sees one. Use the mpirun of the MPI library that is loaded, or srun --mpi=pmix; GISAEM_MPI_LIBRARY names another library."
                );
            }
            code = mpi.Rank == 0 ? main() : Serve();
            for (int rank = 1; mpi.Rank == 0 && code == 0 && rank < mpi.Count; rank++)
                mpi.Send(rank, []);
        }
        catch (Exception failure) when (failure is IOException or InputException or OutOfMemoryException)
        {
            error.WriteLine($"error: {(mpi?.Rank > 0 ? $"rank {mpi.Rank}: " : "")}{failure.Message}");
        }
        mpi?.End(code);
        return code;
    }

    internal static void Tell(Order order)
    {
        for (int rank = 1; rank < Ranks.Count; rank++)
            Ranks.Send(rank, order.ToBytes());
    }

    private static int Count(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), CultureInfo.InvariantCulture, out int count)
            ? count
            : 0;

    // An empty message ends a job, and another ends the process.
    private static int Serve()
    {
        while (Ranks.Receive(0) is { Length: > 0 } message)
        {
            Order order = Order.From(message);
            if (order.Problem is null)
                SoundingPool.Serve(order);
            else
                HolisticJob.Serve(order);
        }
        return 0;
    }
}

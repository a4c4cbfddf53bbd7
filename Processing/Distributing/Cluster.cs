using System.Globalization;
using GisAem.GeoEngine;

namespace GisAem.Processing.Distributing;

/// <summary>Runs a program as one process, or as the first of several that an MPI launcher started.</summary>
public static class Cluster
{
    // Where Open MPI, the MPICH family and Slurm say how many processes they started.
    private static readonly string[] SizeVariables = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];

    internal static IRanks Ranks { get; private set; } = new OneRank();

    /// <summary>All cores for a lone process. A launcher usually starts a rank for each core.</summary>
    internal static int DefaultThreads =>
        Ranks.Count == 1 ? Environment.ProcessorCount : Math.Max(1, ReadCount("SLURM_CPUS_PER_TASK"));

    /// <summary>
    /// The first rank runs <paramref name="main"/>, and the others help with its inversions until it returns. Call it
    /// once in a process.
    /// </summary>
    /// <param name="error">Hears why a rank could not take part.</param>
    /// <returns>The exit code.</returns>
    public static int Run(TextWriter error, Func<int> main)
    {
        if (SizeVariables.Max(ReadCount) <= 1)
            return main();

        Mpi? mpi = null;
        int exitCode = 1;
        try
        {
            mpi = new Mpi();
            Ranks = mpi;
            exitCode = RunOwnPart(main);
        }
        catch (Exception failure) when (failure is IOException or InputException or OutOfMemoryException)
        {
            string who = mpi?.Rank > 0 ? $"rank {mpi.Rank}: " : "";
            error.WriteLine($"error: {who}{failure.Message}");
        }
        mpi?.End(exitCode);
        return exitCode;
    }

    /// <summary>Sets the other ranks to serve a job.</summary>
    internal static void Start(RankJob job, int threads)
    {
        if (Ranks.Count > 1)
            SendToOthers(Wire.Pack(new JobOrder(job.GetType().AssemblyQualifiedName!, Wire.Pack(job), threads)));
    }

    /// <summary>Sends a message from the first rank to each of the others.</summary>
    internal static void SendToOthers(byte[] message)
    {
        for (int rank = 1; rank < Ranks.Count; rank++)
            Ranks.Send(rank, message);
    }

    /// <summary>
    /// Ends the <see cref="MessagesFromFirst"/> that the other ranks are now reading, by an empty message.
    /// </summary>
    internal static void EndMessages() => SendToOthers([]);

    /// <summary>What the first rank sends to this one, until it calls <see cref="EndMessages"/>.</summary>
    internal static IEnumerable<byte[]> MessagesFromFirst()
    {
        while (Ranks.Receive(0) is { Length: > 0 } message)
            yield return message;
    }

    private static int RunOwnPart(Func<int> main)
    {
        if (Ranks.Count == 1)
        {
            throw new IOException(
                "Several tasks were started, but MPI sees one. Use the mpirun of the MPI library that is loaded, "
                    + "or srun --mpi=pmix; GISAEM_MPI_LIBRARY names another library."
            );
        }
        if (Ranks.Rank > 0)
        {
            ServeJobs();
            return 0;
        }

        // After a failure the others may be in the middle of a job, so they are aborted instead.
        int exitCode = main();
        if (exitCode == 0)
            EndMessages();
        return exitCode;
    }

    private static void ServeJobs()
    {
        foreach (byte[] message in MessagesFromFirst())
        {
            JobOrder order = Wire.Unpack<JobOrder>(message);
            var job = (RankJob)Wire.Unpack(order.Job, Type.GetType(order.JobType, throwOnError: true)!);
            job.Serve(order.Threads);
        }
    }

    private static int ReadCount(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), CultureInfo.InvariantCulture, out int count)
            ? count
            : 0;

    private sealed record JobOrder(string JobType, byte[] Job, int Threads);
}

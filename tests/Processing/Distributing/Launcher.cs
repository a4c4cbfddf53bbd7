using System.Diagnostics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Distributing;

/// <summary>Starts a tool under real MPI.</summary>
internal static class Launcher
{
    // Shared memory and loopback only.
    private const string LocalTransports = "--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";

    public static Process StartOpenMpi(this Scratch scratch, int ranks, string command) =>
        Programs.Start(
            "mpirun",
            [
                "--oversubscribe",
                "-n",
                $"{ranks}",
                .. LocalTransports.Split(' '),
                Places.Executable,
                .. scratch.Words(command),
            ],
            ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
            ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1")
        );

    public static Outcome RunOpenMpi(this Scratch scratch, int ranks, string command) =>
        Programs.Finish(scratch.StartOpenMpi(ranks, command));

    public static Outcome RunMpich(this Scratch scratch, int ranks, string command) =>
        Programs.Run("mpirun.mpich", ["-n", $"{ranks}", Places.Executable, .. scratch.Words(command)]);
}

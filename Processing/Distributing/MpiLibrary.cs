using System.Runtime.InteropServices;

namespace GisAem.Processing.Distributing;

/// <summary>
/// The system's MPI library, and the handles and constants in which its two families differ. Open MPI's handles are
/// addresses; those of the MPICH family, which includes Intel MPI and MS-MPI, are fixed numbers.
/// </summary>
internal sealed class MpiLibrary
{
    // From MPICH's mpi.h, which its ABI fixes.
    private const int MpichWorld = 0x44000000;
    private const int MpichByte = 0x4c00010d;
    private const int MpichDouble = 0x4c00080b;
    private const int MpichSum = 0x58000003;

    private static readonly string[] OpenMpiNames = ["libmpi.so.40", "libmpi.so", "libmpi.dylib"];
    private static readonly string[] MpichNames = ["libmpi.so.12", "libmpich.so.12", "msmpi.dll", "impi.dll"];

    private readonly nint _handle = Load();

    public MpiLibrary()
    {
        bool isOpenMpi = NativeLibrary.TryGetExport(_handle, "ompi_mpi_comm_world", out nint world);
        World = isOpenMpi ? world : MpichWorld;
        ByteType = isOpenMpi ? Export("ompi_mpi_byte") : MpichByte;
        DoubleType = isOpenMpi ? Export("ompi_mpi_double") : MpichDouble;
        SumOperation = isOpenMpi ? Export("ompi_mpi_op_sum") : MpichSum;
        AnySource = isOpenMpi ? -1 : -2;
        SourceInStatus = isOpenMpi ? 0 : 2;
    }

    /// <summary>MPI_COMM_WORLD.</summary>
    public nint World { get; }

    /// <summary>MPI_BYTE.</summary>
    public nint ByteType { get; }

    /// <summary>MPI_DOUBLE.</summary>
    public nint DoubleType { get; }

    /// <summary>MPI_SUM.</summary>
    public nint SumOperation { get; }

    /// <summary>MPI_ANY_SOURCE.</summary>
    public int AnySource { get; }

    /// <summary>Which of the integers of an MPI_Status is the sender's rank.</summary>
    public int SourceInStatus { get; }

    /// <summary>The address of one of the library's functions.</summary>
    public nint Export(string name) => NativeLibrary.GetExport(_handle, name);

    private static nint Load()
    {
        string[] names = NamesToTry();
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle))
                return handle;
        }
        throw new IOException(
            $"This was started by an MPI launcher, but no MPI library could be loaded ({string.Join(", ", names)}). "
                + "Load the cluster's MPI module, or name the library in GISAEM_MPI_LIBRARY."
        );
    }

    // Both families may be installed, so that of the launcher goes first.
    private static string[] NamesToTry()
    {
        if (Environment.GetEnvironmentVariable("GISAEM_MPI_LIBRARY") is { } named)
            return [named];
        bool startedByMpich = Environment.GetEnvironmentVariable("PMI_SIZE") is not null;
        return startedByMpich ? [.. MpichNames, .. OpenMpiNames] : [.. OpenMpiNames, .. MpichNames];
    }
}

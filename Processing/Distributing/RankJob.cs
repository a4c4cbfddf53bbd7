using System.Security.Cryptography;
using System.Text;
using GisAem.GeoEngine;

namespace GisAem.Processing.Distributing;

/// <summary>
/// Work that the first rank shares with the others. It reaches them through <see cref="Wire"/>, so its properties must
/// hold all that a process needs which has read no workspace.
/// </summary>
internal abstract record RankJob
{
    /// <summary>Does the part of every rank but the first, and returns when the job is over.</summary>
    public abstract void Serve(int threads);

    /// <summary>
    /// Changes with all that can change a result: the job's kind, its properties and the engine's build.
    /// </summary>
    public byte[] Digest()
    {
        byte[] build = typeof(Work).Module.ModuleVersionId.ToByteArray();
        byte[] kind = Encoding.UTF8.GetBytes(GetType().Name);
        return SHA256.HashData([.. build, .. kind, .. Wire.Pack(this)]);
    }
}

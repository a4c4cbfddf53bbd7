using System.Security.Cryptography;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Holistic;
using GisAem.Processing.Distributing;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// Runs a holistic inversion on every rank. The first alone reads the survey. It sends the others the reference, then
/// the samples that lie in their bands of the mesh, and then the state to start from.
/// </summary>
/// <param name="Shares">From <see cref="HolisticProblem.FirstRowsOfRanks"/>.</param>
internal sealed record HolisticJob(ForwardRecipe Recipe, HolisticProblem Problem, int[] Shares) : RankJob
{
    private const int SamplesPerMessage = 4096;

    /// <summary>
    /// The first rank's part. It saves each iteration, and resumes from one that an earlier run saved.
    /// </summary>
    public HolisticState Run(
        ToolContext context,
        Checkpoint checkpoint,
        HolisticState reference,
        IEnumerable<HolisticSample> samples
    )
    {
        // How the mesh is shared makes no difference to the result, so a run may resume on another number of ranks.
        using IncrementalHash inputs = IncrementalHash.CreateHMAC(
            HashAlgorithmName.SHA256,
            (this with { Shares = [] }).Digest()
        );
        Cluster.Start(this, context.Threads);
        byte[] packedReference = Wire.Pack(reference);
        Cluster.SendToOthers(packedReference);
        inputs.AppendData(packedReference);
        HolisticInversion inversion = new(
            Problem,
            Shares,
            Deal(samples, inputs),
            reference,
            Recipe.CreateModel,
            Cluster.Ranks
        );

        byte[] key = inputs.GetHashAndReset();
        byte[] start = checkpoint.Find(key) ?? packedReference;
        HolisticState state = Wire.Unpack<HolisticState>(start);
        if (state.Iteration > 0)
            context.Note($"Resumed: {state.Iteration} iterations came from the checkpoint of an earlier run.");
        Cluster.SendToOthers(start);
        inversion.Run(state, Keep, context.Begin("Inverting"));
        return state;

        void Keep(HolisticState reached)
        {
            state = reached;
            checkpoint.Save(key, Wire.Pack(reached));
            context.Feedback.Note($"Iteration {reached.Iteration}: Φd {reached.Misfit:G4}");
        }
    }

    public override void Serve(int threads)
    {
        HolisticState reference = Wire.Unpack<HolisticState>(Cluster.Ranks.Receive(0));
        IEnumerable<HolisticSample> samples = Cluster.MessagesFromFirst().SelectMany(Wire.Unpack<HolisticSample[]>);
        HolisticInversion inversion = new(Problem, Shares, samples, reference, Recipe.CreateModel, Cluster.Ranks);
        HolisticState start = Wire.Unpack<HolisticState>(Cluster.Ranks.Receive(0));
        inversion.Run(start, reached: _ => { }, new Work(threads));
    }

    // Sends the other ranks their samples, and yields the first rank's own. All of them enter the digest.
    private IEnumerable<HolisticSample> Deal(IEnumerable<HolisticSample> samples, IncrementalHash digest)
    {
        foreach (HolisticSample[] batch in samples.Chunk(SamplesPerMessage))
        {
            digest.AppendData(Wire.Pack(batch));
            ILookup<int, HolisticSample> byRank = batch.ToLookup(RankOf);
            foreach (IGrouping<int, HolisticSample> theirs in byRank.Where(group => group.Key > 0))
                Cluster.Ranks.Send(theirs.Key, Wire.Pack(theirs.ToArray()));
            foreach (HolisticSample own in byRank[0])
                yield return own;
        }
        Cluster.EndMessages();
    }

    private int RankOf(HolisticSample sample)
    {
        int row = Problem.Mesh.RowOf(sample.Northing);
        return Array.FindLastIndex(Shares, firstRow => firstRow <= row);
    }
}

using System.Security.Cryptography;
using GisAem.GeoEngine.Holistic;
using GisAem.Processing.Distributing;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Runs a holistic inversion on every rank. The first alone reads the survey, and passes each sample to the rank whose band of the mesh it lies in.</summary>
internal static class HolisticJob
{
    private const int Batch = 4096;

    /// <param name="shares">From <see cref="HolisticProblem.Divide"/>.</param>
    public static HolisticState Run(
        ToolContext context,
        SurveyInversion survey,
        HolisticProblem problem,
        int[] shares,
        HolisticState reference,
        IEnumerable<HolisticSample> samples
    )
    {
        Order order = new(survey.Recipe, Problem: problem, Shares: shares);
        using IncrementalHash digest = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, order.Digest());
        Cluster.Tell(order);
        digest.AppendData(Spread(reference));
        HolisticInversion inversion = new(
            problem,
            shares,
            Deal(samples, order, digest),
            reference,
            () => survey.Instrument.CreateModel(survey.Reader.Channels),
            Cluster.Ranks
        );
        byte[] key = digest.GetHashAndReset();
        HolisticState state = context.Checkpoint.Find(key) is { } saved
            ? Wire.Unpack(saved, Wire.ReadState)[0]
            : reference;
        if (state.Iteration > 0)
            context.Note($"Resumed: {state.Iteration} iterations came from the checkpoint of an earlier run.");
        Spread(state);
        inversion.Run(state, Reached, context.Begin("Inverting"));
        return state;

        void Reached(HolisticState reached)
        {
            context.Checkpoint.Save(key, Wire.Pack([state = reached], Wire.Write));
            context.Feedback.Note($"Iteration {state.Iteration}: Φd {state.Misfit:G4}");
        }
    }

    /// <summary>The part of every rank but the first.</summary>
    public static void Serve(Order order)
    {
        HolisticState reference = Wire.Unpack(Cluster.Ranks.Receive(0), Wire.ReadState)[0];
        HolisticInversion inversion = new(
            order.Problem!,
            order.Shares!,
            Dealt(),
            reference,
            order.Recipe.Prepare(),
            Cluster.Ranks
        );
        inversion.Run(Wire.Unpack(Cluster.Ranks.Receive(0), Wire.ReadState)[0], _ => { }, new(order.Recipe.Threads));
    }

    private static byte[] Spread(HolisticState state)
    {
        byte[] bytes = Wire.Pack([state], Wire.Write);
        for (int rank = 1; rank < Cluster.Ranks.Count; rank++)
            Cluster.Ranks.Send(rank, bytes);
        return bytes;
    }

    // Yields the first rank's own.
    private static IEnumerable<HolisticSample> Deal(
        IEnumerable<HolisticSample> samples,
        Order order,
        IncrementalHash digest
    )
    {
        foreach (HolisticSample[] batch in samples.Chunk(Batch))
        {
            digest.AppendData(Wire.Pack(batch, Wire.Write));
            ILookup<int, HolisticSample> hands = batch.ToLookup(sample =>
                order.Problem!.Mesh.RowOf(sample.Northing) is var row
                    ? Array.FindLastIndex(order.Shares!, first => first <= row)
                    : 0
            );
            foreach (var hand in hands.Where(hand => hand.Key > 0))
                Cluster.Ranks.Send(hand.Key, Wire.Pack(hand, Wire.Write));
            foreach (HolisticSample own in hands[0])
                yield return own;
        }
        for (int rank = 1; rank < Cluster.Ranks.Count; rank++)
            Cluster.Ranks.Send(rank, []);
    }

    private static IEnumerable<HolisticSample> Dealt()
    {
        while (Cluster.Ranks.Receive(0) is { Length: > 0 } message)
        {
            foreach (HolisticSample sample in Wire.Unpack(message, Wire.ReadSample))
                yield return sample;
        }
    }
}

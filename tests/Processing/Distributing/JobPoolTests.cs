using GisAem.Processing.Distributing;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Distributing;

/// <summary>The pool takes any job, and not only an inversion.</summary>
public sealed class JobPoolTests : Scratch
{
    private const int Count = 1000;

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void ResultsComeBackInOrder(int threads)
    {
        List<int> results = RunPool(new Multiplication(3), threads, checkpoint: null).Results;

        Assert.Equal(Enumerable.Range(0, Count).Select(number => 3 * number), results);
    }

    [Fact]
    public void AFailureOnAThreadReachesTheCaller()
    {
        Multiplication overflowing = new(int.MaxValue);

        Assert.Throws<OverflowException>(() => RunPool(overflowing, threads: 2, checkpoint: null));
    }

    [Fact]
    public void TheSameJobResumesFromItsCheckpoint()
    {
        PoolRun first = RunWithCheckpoint(new Multiplication(3));
        PoolRun second = RunWithCheckpoint(new Multiplication(3));

        Assert.Equal(0, first.Resumed);
        Assert.Equal(Count, second.Resumed);
        Assert.Equal(first.Results, second.Results);
    }

    [Fact]
    public void AJobWithOtherSettingsResumesNothing()
    {
        RunWithCheckpoint(new Multiplication(3));
        PoolRun other = RunWithCheckpoint(new Multiplication(4));

        Assert.Equal(0, other.Resumed);
        Assert.Equal(4, other.Results[1]);
    }

    private static PoolRun RunPool(Multiplication job, int threads, Checkpoint? checkpoint)
    {
        List<int> results = [];
        using JobPool<int, int> pool = new(job, threads, checkpoint, TestContext.Current.CancellationToken);
        pool.Run(Enumerable.Range(0, Count), inputOf: number => number, take: (_, result) => results.Add(result));
        return new PoolRun(results, pool.Resumed);
    }

    private PoolRun RunWithCheckpoint(Multiplication job)
    {
        using Checkpoint checkpoint = new(Workspace, "products", warn: Assert.Fail);
        return RunPool(job, threads: 2, checkpoint);
    }

    private sealed record PoolRun(List<int> Results, long Resumed);

    private sealed record Multiplication(int Factor) : SoundingJob<int, int>
    {
        // It does not divide the count, so the last chunk is short.
        public override int ChunkSize => 7;

        public override Func<int, int> CreateWorker() => number => checked(number * Factor);
    }
}

using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>
/// Reads the samples of a layer of posteriors. They are streamed, since a survey's do not fit in memory.
/// </summary>
internal sealed class PosteriorSamples
{
    private const int RowsPerBatch = 512;

    private readonly InputLayer _table;
    private readonly SampleCode _code;

    private PosteriorSamples(InputLayer table, EarthPrior prior)
    {
        _table = table;
        _code = new SampleCode(prior);
        Prior = prior;
    }

    public EarthPrior Prior { get; }

    /// <summary>
    /// Those of a layer; null for ordinary models, and with a warning for posteriors that have lost theirs.
    /// </summary>
    public static PosteriorSamples? Of(InputLayer models)
    {
        if (PosteriorLayer.PriorOf(models.Info) is not { } prior)
            return null;
        LayerInfo? table = models.Workspace.Layers().FirstOrDefault(IsTheirs);
        if (table is not null && models.Info.IndexOf(PosteriorColumns.Key) >= 0)
            return new PosteriorSamples(models.Beside(table), prior);

        models.Messages.Warn(
            $"'{models.Name}' has lost its table of samples, or its column {PosteriorColumns.Key.Name}, "
                + "so its medians are taken as ordinary models. Copy a posterior whole, and filter it with --where."
        );
        return null;

        bool IsTheirs(LayerInfo layer) => layer.Is(LayerKind.PosteriorSamples) && layer.Output == models.Info.Output;
    }

    /// <summary>
    /// Hands the samples of each point that has a model to a body, on several threads at once. A model whose samples
    /// are missing or damaged is taken out of the set, with a warning.
    /// </summary>
    public void ForEach(ModelSet set, Work work, Action<int, LayeredEarth[]> body)
    {
        ModelPoint[] models = set.Models;
        int[] wanted = [.. Enumerable.Range(0, models.Length).Where(point => models[point].Earth is not null)];
        ILookup<long?, int> pointsByKey = wanted.ToLookup(point => models[point].PosteriorKey);
        bool[] isDone = new bool[models.Length];

        int[] columns = [_table.Require(PosteriorColumns.Key), _table.Require(PosteriorColumns.Samples)];
        IEnumerable<Feature> rows = _table.Read(columns).Where(row => pointsByKey.Contains(row.Values[0].WholeNumber));
        int done = 0;
        foreach (Feature[] batch in rows.Chunk(RowsPerBatch))
        {
            (work with { Progress = null }).For(batch.Length, row => Take(batch[row]));
            done += batch.Length;
            work.Progress?.Invoke(Math.Min(1, (double)done / wanted.Length));
        }
        LeaveOut(models, Array.FindAll(wanted, point => !isDone[point]), wanted.Length);

        void Take(Feature row)
        {
            if (_code.Read(row.Values[1].ToString()) is not { } samples)
                return;
            foreach (int point in pointsByKey[row.Values[0].WholeNumber])
            {
                body(point, samples);
                isDone[point] = true;
            }
        }
    }

    /// <summary>Refuses a threshold, in S/m, that every sample lies on one side of, whatever the data.</summary>
    public void RequireWithinPrior(Parameter option, double? conductivity)
    {
        if (conductivity <= Prior.Lowest || conductivity >= Prior.Highest)
        {
            throw new InputException(
                $"{option.Label} is in S/m, and lies outside the prior, which alone would decide. "
                    + $"{PosteriorLayer.Describe(Prior)}"
            );
        }
    }

    private void LeaveOut(ModelPoint[] models, int[] lacking, int wanted)
    {
        if (lacking.Length == 0)
            return;
        if (lacking.Length == wanted)
        {
            throw new InputException(
                $"'{_table.Name}' has no readable samples for these models. Run invert-probabilistic again."
            );
        }
        foreach (int point in lacking)
            models[point] = models[point] with { Earth = null };
        _table.Messages.Warn(
            $"{lacking.Length:N0} of {wanted:N0} models were left out, since their samples in '{_table.Name}' are "
                + "missing or damaged."
        );
    }
}

using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns that a layer of posteriors has beside those of any models, and those of its samples.</summary>
internal static class PosteriorColumns
{
    public static readonly ColumnArray P10 = new("cond_p10", Units.SiemensPerMetre);
    public static readonly ColumnArray P90 = new("cond_p90", Units.SiemensPerMetre);

    /// <summary>The probability of a clear step in conductivity within each layer.</summary>
    public static readonly ColumnArray Interface = new("p_interface");

    /// <summary>How far the chains disagree: 1 when they have converged.</summary>
    public static readonly Column Agreement = NewColumn.Real("r_hat");

    /// <summary>How many times its stated size the noise was found to be.</summary>
    public static readonly Column NoiseFactor = NewColumn.Real("noise_factor");

    /// <summary>Joins a model to its row in the table of samples. Unlike a row's key, it outlives any copy.</summary>
    public static readonly Column Key = NewColumn.Whole("posterior_id");

    public static readonly Column Samples = NewColumn.Text("samples");

    /// <summary>The columns of a layer of posteriors that are not arrays.</summary>
    public static Column[] Scalars => [Agreement, NoiseFactor, Key];
}

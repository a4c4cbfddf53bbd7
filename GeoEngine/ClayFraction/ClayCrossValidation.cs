using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// Tests a clay model on bores that it has not seen. The bores are split into folds, and each fold is predicted from
/// the others. The kriging weights stay as the full inversion left them.
/// </summary>
/// <param name="start">Null starts each fold from its own best uniform translator.</param>
internal sealed class ClayCrossValidation(
    BoreholeResponse response,
    TranslatorInversion inversion,
    UniformSearch uniform,
    TranslatorGrid lattice,
    TranslatorGrid? start
)
{
    // The bores' own variogram reaches across the lattice's longer side, divided by this.
    private const double SidePerCutoff = 3;

    private LogFraction[] Data => response.Data;

    /// <summary>Predicts every datum once.</summary>
    /// <param name="folds">From two to the number of bores.</param>
    public ClayValidation Run(int folds, Work work)
    {
        Dictionary<int, int> foldOfBore = Deal(folds);
        ClayValidation result = new(new double[Data.Length], new double[Data.Length], new double[Data.Length]);
        Work oneThread = new(Threads: 1, Cancellation: work.Cancellation);
        work.For(folds, fold => PredictLeftOut(usesBore: bore => foldOfBore[bore] != fold, result, oneThread));
        return result;
    }

    /// <summary>Shuffles the bores, the same way in every run, and deals them to the folds in turn.</summary>
    private Dictionary<int, int> Deal(int folds)
    {
        IEnumerable<int> bores = Data.Select(datum => datum.Bore).Distinct();
        IEnumerable<int> shuffled = bores.OrderBy(bore => Seeds.Scramble(seed: 0, bore));
        return shuffled.Index().ToDictionary(bore => bore.Item, bore => bore.Index % folds);
    }

    private void PredictLeftOut(Func<int, bool> usesBore, ClayValidation result, Work work)
    {
        UniformTrial byUniform = uniform.Best(usesBore);
        Descent fitted = inversion.Descend(start ?? lattice.Filled(byUniform.Translator), usesBore, work);
        double[] byModel = response.Predict(fitted.Grid, work);
        foreach (IEnumerable<int> interval in Enumerable.Range(0, Data.Length).GroupBy(datum => Data[datum].Slice))
        {
            int[] used = [.. interval.Where(datum => usesBore(Data[datum].Bore))];
            int[] leftOut = [.. interval.Except(used)];
            double[] byBores =
                used.Length > 0 ? Krige(used, leftOut) : [.. Enumerable.Repeat(MeanFraction(usesBore), leftOut.Length)];
            foreach (var (index, datum) in leftOut.Index())
            {
                result.Model[datum] = Math.Clamp(byModel[datum], 0, 1);
                result.Uniform[datum] = Math.Clamp(byUniform.Predicted[datum], 0, 1);
                result.BoresAlone[datum] = Math.Clamp(byBores[index], 0, 1);
            }
        }
    }

    /// <summary>
    /// Over all intervals. It is all that the other bores can say of an interval that none of them reaches.
    /// </summary>
    private double MeanFraction(Func<int, bool> usesBore)
    {
        IEnumerable<double> fractions = Data.Where(datum => usesBore(datum.Bore)).Select(datum => datum.Fraction);
        return fractions.DefaultIfEmpty(double.NaN).Average();
    }

    private double[] Krige(int[] used, int[] leftOut)
    {
        Work oneThread = new(Threads: 1);
        PointSet collars = CollarsOf(used);
        double[] fractions = Array.ConvertAll(used, datum => Data[datum].Fraction);
        double cutoff = Math.Max(lattice.Columns, lattice.Rows) * lattice.Spacing / SidePerCutoff;
        VariogramModel variogram = AutomaticKriging.Fit(collars, fractions, cutoff, oneThread);
        Kriging kriging = new(collars, new KrigingPlan(variogram, AutomaticKriging.Neighbours));
        return kriging.At(CollarsOf(leftOut), [fractions], oneThread).Estimates[0];
    }

    private PointSet CollarsOf(int[] data) => Borehole.Collars(data.Select(datum => response.Bores[Data[datum].Bore]));
}

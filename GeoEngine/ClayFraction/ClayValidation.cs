using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Simulation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Each datum as three methods predict it without its bore: the translator grid, one uniform translator, and kriging of the other bores.</summary>
internal sealed record ClayValidation(double[] Model, double[] Uniform, double[] BoresAlone)
{
    /// <param name="start">Null starts each fold from its own best uniform translator.</param>
    public static ClayValidation Of(
        BoreholeResponse response,
        TranslatorInversion inversion,
        UniformSearch uniform,
        TranslatorGrid lattice,
        TranslatorGrid? start,
        IReadOnlyList<Borehole> bores,
        int folds,
        Work work
    )
    {
        LogFraction[] data = response.Data;
        Dictionary<int, int> foldOf = data.Select(datum => datum.Bore)
            .Distinct()
            .OrderBy(bore => SurveySimulator.Scramble(0, bore))
            .Select((bore, i) => (bore, i % folds))
            .ToDictionary();
        ClayValidation result = new(new double[data.Length], new double[data.Length], new double[data.Length]);
        work.For(folds, fold =>
        {
            bool Kept(int bore) => foldOf[bore] != fold;
            Work alone = new(1, Cancellation: work.Cancellation);
            var (translator, byUniform) = uniform.Best(Kept);
            double[] byModel = response.Predict(
                inversion.Descend(start ?? lattice.Filled(translator), Kept, alone),
                alone
            );
            foreach (var interval in Enumerable.Range(0, data.Length).GroupBy(d => data[d].Slice))
            {
                int[] kept = [.. interval.Where(d => Kept(data[d].Bore))],
                    left = [.. interval.Except(kept)];
                double[] kriged =
                    kept.Length > 0
                        ? Krige(kept, left)
                        :
                        [
                            .. left.Select(_ =>
                                data.Where(datum => Kept(datum.Bore))
                                    .Select(datum => datum.Fraction)
                                    .DefaultIfEmpty(double.NaN)
                                    .Average()
                            ),
                        ];
                foreach (var (d, value) in left.Zip(kriged))
                {
                    (result.Model[d], result.Uniform[d], result.BoresAlone[d]) = (
                        Math.Clamp(byModel[d], 0, 1),
                        Math.Clamp(byUniform[d], 0, 1),
                        Math.Clamp(value, 0, 1)
                    );
                }
            }
        });
        return result;

        PointSet Collars(int[] some) =>
            new(
                [.. some.Select(d => bores[data[d].Bore].Easting)],
                [.. some.Select(d => bores[data[d].Bore].Northing)]
            );

        double[] Krige(int[] from, int[] to)
        {
            double[] values = [.. from.Select(d => data[d].Fraction)];
            VariogramModel model = AutomaticKriging.Fit(
                Collars(from),
                values,
                Math.Max(lattice.Columns, lattice.Rows) * lattice.Spacing / 3,
                new(1)
            );
            return new Kriging(Collars(from), new(model, AutomaticKriging.Neighbours))
                .At(Collars(to), [values], new(1))
                .Estimates[0];
        }
    }
}

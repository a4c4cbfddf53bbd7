namespace GisAem.GeoEngine.Geostatistics;

/// <summary>Least squares with weights pairs/distance², as in gstat. What is given here is held; the rest is fitted.</summary>
internal sealed record VariogramFit(
    VariogramShape? Shape = VariogramShape.Exponential,
    double? Sill = null,
    double? Range = null,
    double? Nugget = null
)
{
    public double? Azimuth { get; init; }

    public double? Anisotropy { get; init; }

    /// <summary>The model, if nothing is left to fit.</summary>
    public VariogramModel? Given =>
        this is { Shape: { } shape, Sill: { } sill, Range: { } range }
            ? new(shape, sill, range, Nugget ?? 0) { Azimuth = Azimuth ?? 0, Anisotropy = Anisotropy ?? 1 }
            : null;

    /// <summary>Anisotropy is fitted only from three directions or more.</summary>
    public VariogramModel To(IReadOnlyList<VariogramBin> bins)
    {
        if (bins.Count == 0)
        {
            throw new InputException(
                "No two points lie within the variogram's cutoff. Give a longer --cutoff, or give --sill and --range."
            );
        }
        bool free = Anisotropy is null && bins.DistinctBy(bin => bin.Azimuth).Count() >= 3;
        return (Shape is { } shape ? [shape] : Enum.GetValues<VariogramShape>())
            .Select(candidate =>
            {
                VariogramModel model = new(candidate, 1, 1, 0) { Azimuth = Azimuth ?? 0, Anisotropy = Anisotropy ?? 1 };
                for (int round = 0; free && round < 3; round++)
                {
                    model = model with { Anisotropy = round == 0 ? 0.5 : model.Anisotropy };
                    model = model with
                    {
                        Azimuth = Azimuth
                            ?? Minimise(0, 180, azimuth => WithRange(bins, model with { Azimuth = azimuth }).Error),
                    };
                    model = model with
                    {
                        Anisotropy = Minimise(0.05, 1, ratio =>
                            WithRange(bins, model with { Anisotropy = ratio }).Error
                        ),
                    };
                }
                return WithRange(bins, model);
            })
            .MinBy(fit => fit.Error)
            .Model;
    }

    // A scan finds the right valley, and ever finer scans its floor.
    private static double Minimise(double low, double high, Func<double, double> error)
    {
        const int Steps = 12;
        double best = low;
        for (int round = 0; round < 6; round++)
        {
            double step = (high - low) / Steps,
                start = low;
            best = Enumerable.Range(0, Steps + 1).Select(i => start + i * step).MinBy(error);
            (low, high) = (Math.Max(low, best - step), Math.Min(high, best + step));
        }
        return best;
    }

    private (VariogramModel Model, double Error) WithRange(IReadOnlyList<VariogramBin> bins, VariogramModel model) =>
        WithSills(
            bins,
            model with
            {
                Range = Range
                    ?? Math.Exp(
                        Minimise(
                            Math.Log(bins.Min(bin => bin.Distance) / 3),
                            Math.Log(10 * bins.Max(bin => bin.Distance)),
                            log => WithSills(bins, model with { Range = Math.Exp(log) }).Error
                        )
                    ),
            }
        );

    /// <summary>For a given range the model is linear in its two sills, neither of which may be negative.</summary>
    private (VariogramModel Model, double Error) WithSills(IReadOnlyList<VariogramBin> bins, VariogramModel unit)
    {
        double w = 0,
            x = 0,
            y = 0,
            xx = 0,
            xy = 0,
            yy = 0;
        foreach (VariogramBin bin in bins)
        {
            double weight = bin.Pairs / (bin.Distance * bin.Distance),
                rise = unit.Semivariance(bin.Distance, bin.Azimuth),
                value = bin.Semivariance;
            (w, x, y, xx, xy, yy) = (
                w + weight,
                x + weight * rise,
                y + weight * value,
                xx + weight * rise * rise,
                xy + weight * rise * value,
                yy + weight * value * value
            );
        }
        double spread = xx - x * x / w,
            slope = Sill ?? (spread > 1e-12 * xx ? Math.Max(0, (xy - x * y / w) / spread) : 0);
        double nugget = Nugget ?? Math.Max(0, (y - slope * x) / w),
            sill = Sill ?? Math.Max(0, (xy - nugget * x) / xx);
        return (
            unit with
            {
                Sill = sill,
                Nugget = nugget,
            },
            yy + nugget * (nugget * w - 2 * y) + sill * (sill * xx + 2 * nugget * x - 2 * xy)
        );
    }
}

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>
/// Fits a variogram model by least squares, with weights pairs/distance², as in gstat. What is given here is held; what
/// is null is fitted.
/// </summary>
internal sealed record VariogramFit(
    VariogramShape? Shape = VariogramShape.Exponential,
    double? Sill = null,
    double? Range = null,
    double? Nugget = null
)
{
    /// <summary>An ellipse has three numbers to fit.</summary>
    private const int FewestDirections = 3;

    // Azimuth and anisotropy are fitted in turn, from a start that is not round, since a circle has no azimuth.
    private const int AnisotropyRounds = 3;
    private const double FirstAnisotropy = 0.5;
    private const double LeastAnisotropy = 0.05;

    // The range is sought from a third of the shortest lag to ten times the longest.
    private const double RangeBelowLags = 3;
    private const double RangeAboveLags = 10;

    /// <summary>A model whose relative variance over the bins is less than this is flat, and shows no sill.</summary>
    private const double LeastRelativeSpread = 1e-12;

    private const int Scans = 6;
    private const int StepsPerScan = 12;

    /// <summary>A fixed <see cref="VariogramModel.Azimuth"/>, if there is one.</summary>
    public double? Azimuth { get; init; }

    /// <summary>A fixed <see cref="VariogramModel.Anisotropy"/>, if there is one.</summary>
    public double? Anisotropy { get; init; }

    /// <summary>The model, if its shape, sill and range are all given, so that no fit is needed.</summary>
    public VariogramModel? Given
    {
        get
        {
            if (this is not { Shape: { } shape, Sill: { } sill, Range: { } range })
                return null;
            return UnitModel(shape) with { Sill = sill, Range = range, Nugget = Nugget ?? 0 };
        }
    }

    /// <summary>
    /// The model that fits the bins best. Anisotropy is fitted only from three directions or more. Throws
    /// <see cref="InputException"/> if there is no bin.
    /// </summary>
    public VariogramModel To(IReadOnlyList<VariogramBin> bins)
    {
        if (bins.Count == 0)
        {
            throw new InputException(
                "No two points lie within the variogram's cutoff. "
                    + "Give a longer --cutoff, or give --sill and --range."
            );
        }

        VariogramShape[] shapes = Shape is { } given ? [given] : Enum.GetValues<VariogramShape>();
        return shapes.Select(shape => FitShape(bins, shape)).MinBy(fit => fit.Error).Model;
    }

    /// <summary>Where a function is least. A scan finds the right valley, and ever finer scans its floor.</summary>
    private static double Minimise(double low, double high, Func<double, double> error)
    {
        double best = low;
        for (int scan = 0; scan < Scans; scan++)
        {
            double step = (high - low) / StepsPerScan;
            best = Enumerable.Range(0, StepsPerScan + 1).Select(i => low + i * step).MinBy(error);
            low = Math.Max(low, best - step);
            high = Math.Min(high, best + step);
        }
        return best;
    }

    private VariogramModel UnitModel(VariogramShape shape) =>
        new(shape, Sill: 1, Range: 1, Nugget: 0) { Azimuth = Azimuth ?? 0, Anisotropy = Anisotropy ?? 1 };

    private Fitted FitShape(IReadOnlyList<VariogramBin> bins, VariogramShape shape)
    {
        VariogramModel unit = UnitModel(shape);
        int directions = bins.DistinctBy(bin => bin.Azimuth).Count();
        if (Anisotropy is null && directions >= FewestDirections)
            unit = FitAnisotropy(bins, unit);
        return FitRange(bins, unit);
    }

    private VariogramModel FitAnisotropy(IReadOnlyList<VariogramBin> bins, VariogramModel unit)
    {
        double Error(double azimuth, double anisotropy) =>
            FitRange(bins, unit with { Azimuth = azimuth, Anisotropy = anisotropy }).Error;

        double bestAzimuth = unit.Azimuth;
        double bestAnisotropy = FirstAnisotropy;
        for (int round = 0; round < AnisotropyRounds; round++)
        {
            bestAzimuth = Azimuth ?? Minimise(low: 0, high: 180, azimuth => Error(azimuth, bestAnisotropy));
            bestAnisotropy = Minimise(LeastAnisotropy, high: 1, anisotropy => Error(bestAzimuth, anisotropy));
        }
        return unit with { Azimuth = bestAzimuth, Anisotropy = bestAnisotropy };
    }

    private Fitted FitRange(IReadOnlyList<VariogramBin> bins, VariogramModel unit)
    {
        Fitted WithRange(double range) => FitSills(bins, unit with { Range = range });

        if (Range is { } given)
            return WithRange(given);
        double lowest = Math.Log(bins.Min(bin => bin.Distance) / RangeBelowLags);
        double highest = Math.Log(RangeAboveLags * bins.Max(bin => bin.Distance));
        double best = Minimise(lowest, highest, logRange => WithRange(Math.Exp(logRange)).Error);
        return WithRange(Math.Exp(best));
    }

    /// <summary>
    /// For a given range, the semivariances y are a straight line, nugget + sill·x, in those of the unit model x.
    /// Neither the nugget nor the sill may be negative.
    /// </summary>
    private Fitted FitSills(IReadOnlyList<VariogramBin> bins, VariogramModel unit)
    {
        // Weighted sums of 1, x, y and their products.
        double total = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXX = 0;
        double sumXY = 0;
        double sumYY = 0;
        foreach (VariogramBin bin in bins)
        {
            double weight = bin.Pairs / (bin.Distance * bin.Distance);
            double x = unit.Semivariance(bin.Distance, bin.Azimuth);
            double y = bin.Semivariance;
            total += weight;
            sumX += weight * x;
            sumY += weight * y;
            sumXX += weight * x * x;
            sumXY += weight * x * y;
            sumYY += weight * y * y;
        }

        double spread = sumXX - sumX * sumX / total;
        bool isFlat = !(spread > LeastRelativeSpread * sumXX);
        double freeSlope = isFlat ? 0 : Math.Max(0, (sumXY - sumX * sumY / total) / spread);
        double nugget = Nugget ?? Math.Max(0, (sumY - (Sill ?? freeSlope) * sumX) / total);

        // The sill is found again, since the nugget may have been held, or stopped at zero.
        double sill = Sill ?? Math.Max(0, (sumXY - nugget * sumX) / sumXX);
        double error =
            sumYY + nugget * (nugget * total - 2 * sumY) + sill * (sill * sumXX + 2 * nugget * sumX - 2 * sumXY);
        return new Fitted(unit with { Sill = sill, Nugget = nugget }, error);
    }

    /// <summary>A model, and its weighted sum of squared errors.</summary>
    private readonly record struct Fitted(VariogramModel Model, double Error);
}

namespace GisAem.GeoEngine.Boreholes;

/// <summary>The noise of a log's readings.</summary>
/// <param name="Floor">S/m.</param>
/// <param name="Fraction">Of the reading.</param>
internal readonly record struct LogNoise(double Floor, double Fraction)
{
    // Equation 13 of Christensen and Lawrie (2018), for samples this many metres apart. Readings so close share their
    // errors, and the noise is raised to make up for that.
    private const double DenseStep = 0.025;
    private const double DenseFloor = 0.04;
    private const double DenseFraction = 0.1;

    // Their equation 12 has a floor and a fraction that are smaller by these factors. We reach it at a step of 0.4 m.
    private const double FloorRatio = 4;
    private const double FractionRatio = 2;
    private const double StepRatio = 16;

    /// <summary>The usual noise of a log whose samples lie so many metres apart.</summary>
    public static LogNoise ForStep(double step)
    {
        double coarseness = Math.Clamp(Math.Log(step / DenseStep) / Math.Log(StepRatio), 0, 1);
        return new LogNoise(
            DenseFloor * Math.Pow(FloorRatio, -coarseness),
            DenseFraction * Math.Pow(FractionRatio, -coarseness)
        );
    }

    /// <summary>The standard deviation of a reading, in S/m.</summary>
    public double DeviationOf(double reading) => double.Hypot(Floor, Fraction * reading);
}

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// What of the calibration a step may move. The common part is the height, the gains, and each coil pair's mean phase.
/// </summary>
internal enum CalibrationFreedom
{
    All,

    /// <summary>The biases, and how the days' phases differ.</summary>
    AllButCommon,

    /// <summary>All but how the days' phases differ.</summary>
    DaysTogether,
    None,
}

/// <summary>
/// Divides the calibration's residuals by their curvatures. Conjugate gradients stay within the range of their
/// preconditioner, so this also holds what a step may not move.
/// </summary>
/// <param name="curvatures">Of each parameter; infinite for one that is held.</param>
/// <param name="held">Groups of parameters whose mean must not move.</param>
internal sealed class CalibrationPreconditioner(
    Calibration layout,
    double[] curvatures,
    CalibrationFreedom freedom,
    int[][] held
)
{
    /// <summary>Sets the result to the preconditioned residual. Both are in the order of the calibration.</summary>
    public void Apply(ReadOnlySpan<float> residual, Span<float> result)
    {
        if (freedom == CalibrationFreedom.None)
        {
            result.Clear();
            return;
        }

        for (int place = 0; place < result.Length; place++)
            result[place] = (float)(residual[place] / curvatures[place]);

        if (freedom == CalibrationFreedom.AllButCommon)
            RemoveCommonPart(residual, result);
        else if (freedom == CalibrationFreedom.DaysTogether)
            TieDaysTogether(residual, result);

        foreach (int[] group in held)
            HoldMean(group, result);
    }

    // Projects in the metric of the curvatures, which keeps the preconditioner symmetric.
    private void HoldMean(int[] group, Span<float> result)
    {
        bool areTied = freedom == CalibrationFreedom.DaysTogether && layout.Phases.Contains(group[0]);
        bool isAlreadyHeld = freedom == CalibrationFreedom.AllButCommon && !layout.Biases.Contains(group[0]);
        if (isAlreadyHeld)
            return;

        double total = 0;
        double compliance = 0;
        foreach (int place in group)
        {
            total += result[place];
            compliance += 1 / curvatures[place];
        }
        bool movesAsOne = areTied || group.Length == 1;
        foreach (int place in group)
            result[place] = movesAsOne ? 0 : (float)(result[place] - total / compliance / curvatures[place]);
    }

    private void RemoveCommonPart(ReadOnlySpan<float> residual, Span<float> result)
    {
        result[layout.HeightIndex] = 0;
        result[layout.Gains.Range].Clear();
        for (int pair = 0; pair < layout.Pairs; pair++)
        {
            double common = CommonPhase(residual, pair);
            for (int day = 0; day < layout.Days; day++)
            {
                int place = layout.PhaseIndex(day, pair);
                result[place] = (float)(result[place] - common);
            }
        }
    }

    private void TieDaysTogether(ReadOnlySpan<float> residual, Span<float> result)
    {
        for (int pair = 0; pair < layout.Pairs; pair++)
        {
            float common = (float)CommonPhase(residual, pair);
            for (int day = 0; day < layout.Days; day++)
                result[layout.PhaseIndex(day, pair)] = common;
        }
    }

    // What a coil pair's phase would get if all its days were one parameter.
    private double CommonPhase(ReadOnlySpan<float> residual, int pair)
    {
        double pull = 0;
        double curvature = 0;
        for (int day = 0; day < layout.Days; day++)
        {
            pull += residual[layout.PhaseIndex(day, pair)];
            curvature += curvatures[layout.PhaseIndex(day, pair)];
        }
        return pull / curvature;
    }
}

using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// Finds the apparent resistivity of one coil pair by the methods of Beard (2000). Each method's table is made when it
/// is first needed. Threads may share an instance.
/// </summary>
/// <param name="heightTolerance">The share by which the inversion may move the height; zero holds it.</param>
internal sealed class HalfSpaceEstimator(Coils coils, double heightTolerance)
{
    // The rms misfit, in units of the noise, above which a method that fits both parts has failed to.
    private const double PoorMisfit = 3;

    // Ground is taken for a good conductor if its in-phase is this many times that of the half-space that was found.
    private const double ExcessInPhase = 1.5;

    private readonly Lazy<PhasorTable> _phasors = new(() => new PhasorTable(coils));
    private readonly Lazy<QuadratureTable> _quadratures = new(() => new QuadratureTable(coils));
    private readonly Lazy<MagneticTable> _magnetic = new(() => new MagneticTable(coils));
    private readonly Lazy<HalfSpaceInversion> _inversion = new(() => new HalfSpaceInversion(coils, heightTolerance));

    /// <summary>The half-space for one reading, with the gravest of its flags.</summary>
    public HalfSpaceEstimate Estimate(HalfSpaceMethod method, CoilReading reading)
    {
        if (!HasWhatItNeeds(method, reading))
            return HalfSpaceEstimate.NoData;

        HalfSpaceEstimate estimate = method switch
        {
            HalfSpaceMethod.QIp => ToEstimate(_phasors.Value.ByQuadrature(reading), reading),
            HalfSpaceMethod.IpQ => ToEstimate(_phasors.Value.ByInPhase(reading), reading),
            HalfSpaceMethod.QH => ByQuadratureAndHeight(reading),
            HalfSpaceMethod.Magnetic => OverMagneticGround(reading),
            _ => _inversion.Value.Invert(reading, start: _phasors.Value.ByQuadrature(reading)),
        };
        return estimate with { Flag = GravestFlag(method, reading, estimate) };
    }

    private static bool GoesByHeight(HalfSpaceMethod method) =>
        method is HalfSpaceMethod.QH or HalfSpaceMethod.Magnetic;

    private static bool HasWhatItNeeds(HalfSpaceMethod method, CoilReading reading)
    {
        double inPhase = method == HalfSpaceMethod.QH ? 0 : reading.InPhase;
        return double.IsFinite(reading.Quadrature + inPhase) && (reading.Height > 0 || !GoesByHeight(method));
    }

    private static HalfSpaceFlag GravestFlag(HalfSpaceMethod method, CoilReading reading, HalfSpaceEstimate estimate)
    {
        if (reading.Quadrature <= 0)
            return HalfSpaceFlag.NegativeQuadrature;

        // Of the two methods that go by the height, one ignores the in-phase, and the other explains a negative one.
        if (reading.InPhase < 0 && !GoesByHeight(method))
            return HalfSpaceFlag.NegativeInPhase;
        if (estimate.Flag != HalfSpaceFlag.None)
            return estimate.Flag;

        bool shouldFitBothParts = method is HalfSpaceMethod.Inversion or HalfSpaceMethod.Magnetic;
        return shouldFitBothParts && estimate.Misfit > PoorMisfit ? HalfSpaceFlag.PoorFit : HalfSpaceFlag.None;
    }

    private static HalfSpaceEstimate ToEstimate(TableMatch match, CoilReading reading)
    {
        TableEntry entry = match.Entry;
        double inPhaseResidual = (reading.InPhase - entry.InPhase) / reading.InPhaseNoise;
        double quadratureResidual = (reading.Quadrature - entry.Quadrature) / reading.QuadratureNoise;
        double misfit = double.Hypot(inPhaseResidual, quadratureResidual) / Math.Sqrt(2);

        bool isOutOfRange = LookupTables.IsAtEdge(entry) || LookupTables.IsBeyond(reading.Height);
        return new HalfSpaceEstimate(
            match.Resistivity,
            entry.Height,
            Susceptibility: double.NaN,
            misfit,
            isOutOfRange ? HalfSpaceFlag.OutOfRange : HalfSpaceFlag.None
        );
    }

    private HalfSpaceEstimate ByQuadratureAndHeight(CoilReading reading)
    {
        bool isCovered = _quadratures.Value.TryInterpolate(reading, out TableEntry entry);
        HalfSpaceEstimate estimate = ToEstimate(new TableMatch(entry), reading);
        if (reading.InPhase > reading.Quadrature && reading.InPhase > ExcessInPhase * entry.InPhase)
            return estimate with { Flag = HalfSpaceFlag.GoodConductor };

        return estimate with
        {
            Flag = isCovered ? HalfSpaceFlag.None : HalfSpaceFlag.OutOfRange,
        };
    }

    private HalfSpaceEstimate OverMagneticGround(CoilReading reading)
    {
        TableEntry entry = _magnetic.Value.Closest(reading);
        return ToEstimate(new TableMatch(entry), reading) with
        {
            Height = reading.Height,
            Susceptibility = entry.Susceptibility,
        };
    }
}

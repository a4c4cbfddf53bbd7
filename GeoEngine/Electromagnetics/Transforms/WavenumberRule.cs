using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// The trapezoid rule in ln λ for the Hankel integrals. It converges exponentially, because in the air the integrand
/// dies as exp(−λd), with d the sum of the two heights. Below a knee, where only late times in very resistive ground
/// matter, the steps lengthen. It is laid anew for each geometry, so each thread needs its own.
/// </summary>
internal sealed class WavenumberRule
{
    /// <summary>The fast kernel takes up to this many wavenumbers at a time.</summary>
    private const int CountMultiple = 4;

    /// <summary>The least span of even steps, in ln λ.</summary>
    private const double LeastEvenSpan = 4;

    /// <summary>How far the rule runs past the knee, in ln λ before the steps are lengthened.</summary>
    private const double StretchedSpan = 1.5;

    private static readonly Fineness Fast = new(Decay: 16, Step: 0.45, LeastConductivity: 1e-4);
    private static readonly Fineness Accurate = new(Decay: 40, Step: 0.15, LeastConductivity: 1e-9);

    private readonly Fineness _fineness;

    /// <summary>One over the depth in metres to which the latest time reaches in the most resistive ground.</summary>
    private readonly double _knee;
    private double[] _wavenumbers = [];
    private double[] _dipoleMeasure = [];
    private ScaledBessel[] _bessels = [];
    private int _count;

    /// <param name="latestTime">Seconds: the slowest change that the instrument can see.</param>
    public WavenumberRule(Accuracy accuracy, double latestTime)
    {
        _fineness = accuracy == Accuracy.Fast ? Fast : Accurate;
        _knee = Math.Sqrt(LayeredEarth.Mu0 * _fineness.LeastConductivity / latestTime);
    }

    /// <summary>The wavenumbers λ, per metre, falling. Their number is a multiple of four.</summary>
    public ReadOnlySpan<double> Wavenumbers => _wavenumbers.AsSpan(0, _count);

    /// <summary>The Bessel functions at each λ times the horizontal offset.</summary>
    public ReadOnlySpan<ScaledBessel> Bessels => _bessels.AsSpan(0, _count);

    /// <summary>Chooses the wavenumbers for a geometry. All lengths are in metres.</summary>
    /// <param name="offset">The horizontal distance from transmitter to receiver.</param>
    /// <param name="largestRadius">Any further length that will enter a Bessel function, such as a loop's.</param>
    public void Lay(double heightSum, double offset, double largestRadius)
    {
        // The Bessel functions' oscillation narrows the strip in which the integrand is analytic. So a system that is
        // wide for its height needs shorter steps, and must start from a higher wavenumber.
        double tilt = Math.Atan((offset + largestRadius) / heightSum);
        double step = _fineness.Step * Math.Min(1, (Math.PI / 2 - tilt) * (0.98 - 0.16 * tilt));
        double highest = (_fineness.Decay + 4 * Math.Max(0, tilt - 0.5)) / heightSum;

        double evenSpan = Math.Max(LeastEvenSpan, Math.Log(highest / _knee));
        Resize(CountMultiple * (int)Math.Ceiling((evenSpan + StretchedSpan) / step / CountMultiple));

        // ln λ falls by even steps, and by a stretch that is negligible above the knee and then grows exponentially.
        double stretch = Math.Exp(StretchedSpan - _count * step);
        double growth = Math.Exp(step);
        for (int i = 0; i < _count; i++)
        {
            double wavenumber = highest * Math.Exp(-i * step - stretch);
            double spacing = step * (1 + stretch) * wavenumber;
            _wavenumbers[i] = wavenumber;
            _dipoleMeasure[i] = spacing * wavenumber * wavenumber * Math.Exp(-wavenumber * heightSum) / (4 * Math.PI);
            _bessels[i] = ScaledBessel.At(wavenumber * offset);
            stretch *= growth;
        }
    }

    /// <summary>At each wavenumber, λ²·exp(−λd)·dλ/4π, times 2·J₁(λa)/(λa) for a loop of radius a.</summary>
    public void Measure(double loopRadius, Span<double> measure)
    {
        if (loopRadius == 0)
        {
            _dipoleMeasure.AsSpan(0, _count).CopyTo(measure);
            return;
        }
        for (int i = 0; i < _count; i++)
            measure[i] = _dipoleMeasure[i] * 2 * ScaledBessel.At(_wavenumbers[i] * loopRadius).J1;
    }

    private void Resize(int count)
    {
        _count = count;
        if (_wavenumbers.Length >= count)
            return;
        _wavenumbers = new double[count];
        _dipoleMeasure = new double[count];
        _bessels = new ScaledBessel[count];
    }

    /// <summary>The settings for one accuracy.</summary>
    /// <param name="Decay">λd at the highest wavenumber.</param>
    /// <param name="Step">The longest even step, in ln λ.</param>
    /// <param name="LeastConductivity">S/m: the most resistive ground that even steps must serve.</param>
    private sealed record Fineness(double Decay, double Step, double LeastConductivity);
}

using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// The trapezoid rule in ln λ for the Hankel integrals. It converges exponentially, because in the air the integrand
/// dies as exp(−λd), with d the sum of the two heights. Below a knee, where only late times in very resistive ground
/// matter, the steps lengthen.
/// </summary>
internal sealed class WavenumberRule(Accuracy accuracy, double latestTime)
{
    private const double StretchedSpan = 1.5;
    private readonly double _knee = Math.Sqrt(
        LayeredEarth.Mu0 * (accuracy == Accuracy.Fast ? 1e-4 : 1e-9) / latestTime
    );
    private double[] _wavenumbers = [],
        _measure = [];
    private ScaledBessel[] _bessels = [];
    private int _count;

    /// <summary>Falling; their number is a multiple of four.</summary>
    public ReadOnlySpan<double> Wavenumbers => _wavenumbers.AsSpan(0, _count);

    /// <summary>At λ times the horizontal offset.</summary>
    public ReadOnlySpan<ScaledBessel> Bessels => _bessels.AsSpan(0, _count);

    public void Lay(double heightSum, double offset, double largestRadius)
    {
        var (top, step) = accuracy == Accuracy.Fast ? (16.0, 0.45) : (40, 0.15);
        // The Bessel functions' oscillation narrows the strip in which the integrand is analytic.
        double tilt = Math.Atan((offset + largestRadius) / heightSum);
        step *= Math.Min(1, (Math.PI / 2 - tilt) * (0.98 - 0.16 * tilt));
        top += 4 * Math.Max(0, tilt - 0.5);
        double highest = top / heightSum,
            knee = Math.Max(4, Math.Log(highest / _knee));
        _count = 4 * (int)Math.Ceiling((knee + StretchedSpan) / step / 4);
        if (_wavenumbers.Length < _count)
            (_wavenumbers, _measure, _bessels) = (new double[_count], new double[_count], new ScaledBessel[_count]);
        double stretch = Math.Exp(StretchedSpan - _count * step),
            growth = Math.Exp(step);
        for (int i = 0; i < _count; i++, stretch *= growth)
        {
            double wavenumber = _wavenumbers[i] = highest * Math.Exp(-i * step - stretch);
            _measure[i] =
                step
                * (1 + stretch)
                * wavenumber
                * wavenumber
                * wavenumber
                * Math.Exp(-wavenumber * heightSum)
                / (4 * Math.PI);
            _bessels[i] = ScaledBessel.At(wavenumber * offset);
        }
    }

    /// <summary>λ²·exp(−λd)·dλ/4π, times 2·J₁(λa)/(λa) for a loop of radius a.</summary>
    public void Measure(double loopRadius, Span<double> measure)
    {
        for (int i = 0; i < _count; i++)
        {
            measure[i] =
                loopRadius == 0 ? _measure[i] : _measure[i] * 2 * ScaledBessel.At(_wavenumbers[i] * loopRadius).J1;
        }
    }
}

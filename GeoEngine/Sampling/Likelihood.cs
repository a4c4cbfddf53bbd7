using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// A sounding's residuals by the full forward model, in units of their noise: one for each value that is fitted, and
/// then one for each solved element of the geometry, whose measurement is a datum like any other. Geometry is given as
/// shifts from that of the sounding's best fit.
/// </summary>
internal sealed class Likelihood
{
    private readonly IForwardModel _forward;
    private readonly InversionSettings _settings;
    private readonly SolvedGeometry[] _solved;
    private readonly DataMisfit _data;
    private readonly Response _response;
    private readonly Response _atFit;
    private readonly Derivatives _byGeometry;
    private readonly SmallMatrix _jacobian = new();
    private SoundingGeometry _measured;
    private SoundingGeometry _fitted;
    private Unknowns? _unknowns;

    public Likelihood(IForwardModel forward, InversionSettings settings)
    {
        _forward = forward;
        _settings = settings;
        _solved = [.. settings.Geometry];
        _data = new DataMisfit(forward.DataCount, settings);
        _response = new Response(forward.DataCount);
        _atFit = new Response(forward.DataCount);
        _byGeometry = Derivatives.None with { Geometry = Array.ConvertAll(_solved, solved => solved.Element) };
    }

    /// <summary>The number of residuals. Those of missing data are zero.</summary>
    public int Count => _data.Count + _solved.Length;

    /// <summary>The number that are not missing.</summary>
    public int Used => _data.Used + _solved.Length;

    public int GeometryCount => _solved.Length;

    /// <summary>The secondary field that was last modelled.</summary>
    public double[] Secondary => _response.Secondary;

    // DataMisfit scales its residuals so that their squares add to a mean.
    private double Unscaling => Math.Sqrt(_data.Used);

    /// <summary>
    /// Takes the next sounding. Data that disagree with its best fit keep the lower weight that they had.
    /// </summary>
    public void Load(Sounding sounding, FittedModel fit)
    {
        _measured = sounding.Geometry;
        _fitted = fit.Geometry;
        _data.Load(sounding);
        _forward.Predict(fit.Earth, _fitted, _byGeometry, _atFit);
        _data.Reweigh(_atFit);
    }

    /// <summary>The geometry that some shifts stand for.</summary>
    public SoundingGeometry GeometryAt(ReadOnlySpan<double> shifts)
    {
        SoundingGeometry geometry = _fitted;
        for (int i = 0; i < _solved.Length; i++)
            geometry[_solved[i].Element] += shifts[i];
        return geometry;
    }

    /// <summary>
    /// Fills in the residuals and returns χ², which is infinite for a geometry that cannot be modelled.
    /// </summary>
    public double Residuals(LayeredEarth earth, ReadOnlySpan<double> shifts, Span<double> residuals)
    {
        SoundingGeometry geometry = GeometryAt(shifts);
        if (_forward.FaultOf(geometry) is not null)
            return double.PositiveInfinity;
        Predict(earth, geometry, shifts, Derivatives.None);

        Span<double> ofData = residuals[.._data.Count];
        _data.Residuals(_response, ofData);
        TensorPrimitives.Multiply(ofData, Unscaling, ofData);
        for (int i = 0; i < _solved.Length; i++)
        {
            GeometryElement element = _solved[i].Element;
            residuals[_data.Count + i] = (_measured[element] - geometry[element]) / _solved[i].Deviation;
        }
        return TensorPrimitives.SumOfSquares<double>(residuals);
    }

    /// <summary>Φd of what was last modelled, with every datum at its full weight.</summary>
    public double PlainMisfit() => DataMisfit.PlainMisfit(_data.PlainResiduals(_response));

    /// <summary>How the predictions in the residuals change, at a geometry that can be modelled.</summary>
    /// <param name="slopes">Gets a row for each layer, per S/m, and then one for each shift.</param>
    public void Linearise(LayeredEarth earth, ReadOnlySpan<double> shifts, SmallMatrix slopes)
    {
        if (_unknowns?.Conductivities.Count != earth.Count)
        {
            _unknowns = new Unknowns(
                _settings with
                {
                    Thicknesses = earth.Thicknesses,
                },
                earth.Count,
                solveThicknesses: false
            );
        }
        Predict(earth, GeometryAt(shifts), shifts, _unknowns.Wanted);
        _data.Jacobian(_response, _unknowns, _jacobian);

        slopes.Resize(_unknowns.Count, Count);
        for (int layer = 0; layer < earth.Count; layer++)
        {
            double perDecade = earth.Conductivities[layer] * Math.Log(10);
            TensorPrimitives.Multiply(_jacobian.Row(layer), Unscaling / perDecade, slopes.Row(layer));
        }
        for (int i = 0; i < _solved.Length; i++)
        {
            int row = _unknowns.Geometry[i];
            TensorPrimitives.Multiply(_jacobian.Row(row), Unscaling, slopes.Row(row));
            slopes[row, _data.Count + i] = 1 / _solved[i].Deviation;
        }
    }

    private void Predict(
        LayeredEarth earth,
        in SoundingGeometry geometry,
        ReadOnlySpan<double> shifts,
        Derivatives wanted
    )
    {
        _forward.Predict(earth, geometry, wanted, _response);
        if (_settings.TotalField)
            StraightenPrimary(shifts);
    }

    // A primary field is known so well that it holds the geometry to a thin, curved valley, which no chain can follow.
    // Taking it as linear straightens the valley. That moves the receiver by centimetres, which the ground cannot feel.
    private void StraightenPrimary(ReadOnlySpan<double> shifts)
    {
        _atFit.Primary.CopyTo(_response.Primary, 0);
        for (int i = 0; i < _solved.Length; i++)
            TensorPrimitives.MultiplyAdd(_atFit.PrimaryDerivative(i), shifts[i], _response.Primary, _response.Primary);
    }
}

using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The model that a fit is improving, with its response and its linearisation, and a trial model beside it.
/// </summary>
internal sealed class WorkingModel
{
    private readonly IForwardModel _forward;
    private readonly double[] _residuals;
    private SoundingGeometry _geometry;

    public WorkingModel(IForwardModel forward, DataMisfit data, Unknowns unknowns)
    {
        _forward = forward;
        Data = data;
        Unknowns = unknowns;
        Norm = new ModelNorm(unknowns);
        Linear = new LinearisedProblem(Norm, data.Count);
        Response = new Response(forward.DataCount);

        int layers = unknowns.Conductivities.Count;
        Earth = new LayeredEarth(new double[layers], new double[layers - 1]);
        Values = new double[unknowns.Count];
        Trial = new double[unknowns.Count];
        _residuals = new double[data.Count];
        TrialResiduals = new double[data.Count];
    }

    public DataMisfit Data { get; }

    public Unknowns Unknowns { get; }

    public ModelNorm Norm { get; }

    public LinearisedProblem Linear { get; }

    /// <summary>The unknowns of the model.</summary>
    public double[] Values { get; }

    /// <summary>The model's robust Φd, as last linearised. It is infinite for values that cannot be modelled.</summary>
    public double Misfit { get; private set; }

    /// <summary>The unknowns of the last trial.</summary>
    public double[] Trial { get; }

    public double[] TrialResiduals { get; }

    /// <summary>Of whichever was last computed, the model or a trial. So are the geometry and the response.</summary>
    public LayeredEarth Earth { get; }

    public SoundingGeometry Geometry => _geometry;

    public Response Response { get; }

    /// <summary>Starts on a sounding, which must already be loaded in the <see cref="DataMisfit"/>.</summary>
    /// <param name="values">The unknowns to go on from; null takes the start's.</param>
    public void Start(FitStart start, double[]? values)
    {
        Norm.Load(start);
        Linear.ReleaseBounds();
        _geometry = start.Sounding.Geometry;
        for (int j = 0; j < start.Thicknesses.Count; j++)
            Earth.Thicknesses[j] = start.Thicknesses[j];

        Norm.Reference.CopyTo(Values, 0);
        ParameterBlock layers = Unknowns.Conductivities;
        for (int layer = 0; layer < start.Conductivities?.Length; layer++)
        {
            int place = layers[layer];
            Values[place] = Math.Clamp(Math.Log10(start.Conductivities[layer]), Norm.Lower[place], Norm.Upper[place]);
        }
        values?.CopyTo(Values, 0);
        Linearise();
    }

    /// <summary>The robust Φd of the model after a step, with the data trusted as they are at the model.</summary>
    public double Try(ReadOnlySpan<double> step)
    {
        TensorPrimitives.Add(Values, step, Trial.AsSpan());
        return Predict(Trial, Derivatives.None) ? Data.Residuals(Response, TrialResiduals) : double.PositiveInfinity;
    }

    /// <summary>Moves to the trial.</summary>
    public void Accept()
    {
        Trial.CopyTo(Values, 0);
        Linearise();
    }

    /// <summary>Weighs the data and the roughness anew, and forms the normal equations about the model.</summary>
    public void Linearise()
    {
        if (!Predict(Values, Unknowns.Wanted))
        {
            Misfit = double.PositiveInfinity;
            return;
        }

        Data.Reweigh(Response);
        Misfit = Data.Residuals(Response, _residuals);
        Data.Jacobian(Response, Unknowns, Linear.Jacobian);
        Linear.Linearise(Values, _residuals);
    }

    private bool Predict(double[] values, Derivatives wanted)
    {
        Unknowns.Apply(values, Earth, ref _geometry);
        if (!TensorPrimitives.IsFiniteAll<double>(values) || _forward.FaultOf(_geometry) is not null)
            return false;
        _forward.Predict(Earth, _geometry, wanted, Response);
        return true;
    }
}

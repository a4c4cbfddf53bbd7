namespace GisAem.GeoEngine.Numerics;

/// <summary>Decides when <see cref="ConjugateGradient"/> has gone far enough. An instance serves one solve.</summary>
/// <typeparam name="TScalar">A number, or a number for each of several systems that are solved in step.</typeparam>
internal interface IStoppingRule<TScalar>
{
    /// <summary>Whether no further step is wanted, be it for success or for a breakdown.</summary>
    bool IsMet { get; }

    /// <summary>The residual, as in <see cref="Convergence.Residual"/>; of several systems, the worst.</summary>
    double Residual { get; }

    /// <summary>Hears the squared size rᵀM⁻¹r of each residual, starting with the first.</summary>
    void Observe(TScalar size);

    /// <summary>The quotient; zero for a system that has finished before the others, which holds it still.</summary>
    TScalar Ratio(TScalar top, TScalar bottom);
}

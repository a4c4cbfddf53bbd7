namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// The vector operations of <see cref="ConjugateGradient"/>, for a system Ax = b with a preconditioner M. The problem
/// holds the solution x, the residual r = b − Ax, its preconditioned form z, the search direction p and the product Ap.
/// Before a solve, r must agree with x, and p must be finite.
/// </summary>
/// <typeparam name="TScalar">A number, or a number for each of several systems that are solved in step.</typeparam>
internal interface IConjugateGradientProblem<TScalar>
{
    /// <summary>Sets z = M⁻¹r, and returns rᵀz: the residual's squared size.</summary>
    TScalar Precondition();

    /// <summary>Sets p = z + keep·p, forms Ap, and returns pᵀAp: the curvature along the new direction.</summary>
    TScalar Redirect(TScalar keep);

    /// <summary>Adds length·p to x, and takes length·Ap from r.</summary>
    void Advance(TScalar length);
}

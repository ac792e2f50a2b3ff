using MathNet.Numerics.LinearAlgebra;

namespace InteropTruncation;

internal static class Matrices
{
    /// <summary>Whether a symmetric matrix is positive definite by more than rounding.</summary>
    public static bool IsPositiveDefinite(this Matrix<double> symmetric) =>
        symmetric.Enumerate().All(double.IsFinite)
        && symmetric.Evd(Symmetricity.Symmetric).D.Diagonal() is var values && values.Minimum() > 1e-12 * values.Maximum();
}

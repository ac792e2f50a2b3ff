using MathNet.Numerics.LinearAlgebra;

namespace InteropTruncation;

/// <summary>
/// The sandwich variance A⁻¹BA⁻ᵀ of a root of the rank equations, in steps along <see cref="RankEquations.Axes"/>.
/// </summary>
/// <param name="InverseSlope">A⁻¹.</param>
/// <param name="Covariance">The sandwich.</param>
internal sealed record Sandwich(Matrix<double> InverseSlope, Matrix<double> Covariance)
{
    private const int ReportedCloudPairs = 120;

    /// <summary>The covariance of the coefficients themselves. <paramref name="width"/> scales the cloud.</summary>
    public static Matrix<double>? OfCoefficients(RankEquations equations, Vector<double> theta, int seed, double width = 1) =>
        At(equations, theta, ReportedCloudPairs, Seeds.Stream(seed), width) is { } sandwich
            ? equations.Axes * sandwich.Covariance.TransposeAndMultiply(equations.Axes)
            : null;

    /// <summary>Null if the scores do not vary or do not respond in some direction, as when a coefficient is infinite.</summary>
    public static Sandwich? At(RankEquations equations, Vector<double> theta, int cloudPairs, Random random, double width = 1)
    {
        var meat = equations.ScoreCovariance(theta);
        if (!meat.IsPositiveDefinite())
        {
            return null;
        }

        // A narrower cloud sees single steps, and a wider one sees the scores level off. Its width must not follow a pilot
        // standard error: a flat slope would then widen the cloud, which flattens the slope further.
        var cloud = equations.Cloud(cloudPairs + 2 * equations.Dimension, random);
        var slope = equations.Plane(theta, cloud * (width / Math.Sqrt(equations.Pairs.EventCount)), perPair: false).Slope;
        if (!slope.TransposeThisAndMultiply(slope).IsPositiveDefinite())
        {
            return null;
        }

        var inverse = slope.Inverse();
        return new Sandwich(inverse, inverse * meat.TransposeAndMultiply(inverse));
    }
}

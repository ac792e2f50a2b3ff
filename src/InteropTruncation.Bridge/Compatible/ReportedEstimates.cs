using MathNet.Numerics.LinearAlgebra;

namespace InteropTruncation.Bridge;

/// <summary>
/// The engine's objective functions at the estimates in any backend's result, to judge which of two results is better.
/// </summary>
internal static class ReportedEstimates
{
    /// <summary>The log-rank and the Kendall score of a dependAFT.reg call. Its objective is the sum of their squares.</summary>
    public static (double Logrank, double Kendall) AftScores(RCall request, double[] coefficients)
    {
        var scores = AftPairs(request).Evaluate(Vector<double>.Build.Dense(coefficients)).Scores;
        return (scores[0], scores[1]);
    }

    /// <summary>The standard errors at (β, γ), with the slope smoothed over a share of the usual window, or null.</summary>
    public static double[]? AftErrors(RCall request, double[] coefficients, double width)
    {
        var equations = new RankEquations(AftPairs(request), hasGamma: true, CancellationToken.None);
        return Sandwich.OfCoefficients(equations, Vector<double>.Build.Dense(coefficients), request.Seed, width)
            ?.Diagonal().PointwiseSqrt().ToArray();
    }

    /// <inheritdoc cref="MomentFunctions.EmuraFrankAt"/>
    public static (RList Result, double Residual, double OwnResidual)? EmuraFrankAt(RCall request, double root) =>
        MomentFunctions.EmuraFrankAt(Read(MomentFunctions.EmuraFrank, request), root);

    private static ResidualPairs AftPairs(RCall request) =>
        RegressionFunctions.Pairs(Read(RegressionFunctions.DependAftReg, request));

    private static CallContext Read(CompatibleFunction function, RCall request)
    {
        ArgumentNullException.ThrowIfNull(request);
        return new(ArgumentMatching.Match(function, request.Arguments), request.Seed, CancellationToken.None);
    }
}

namespace InteropTruncation;

/// <summary>
/// The nonparametric maximum likelihood estimator of Emura and Wang (2012): a copula with both margins left free.
/// Ties are allowed.
/// </summary>
public static class Npmle
{
    /// <summary>Fits one copula model, and tests it against independence.</summary>
    /// <param name="sample">The data, without censoring.</param>
    /// <param name="model">The copula and its form.</param>
    /// <param name="options">The boundary rule and the algorithm.</param>
    /// <param name="progress">Told of each iteration.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="InvalidSampleException">The sample is censored, or too large for this family and the memory.</exception>
    public static NpmleFit Fit(
        TruncatedSample sample,
        CopulaModel model,
        NpmleOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        PooledPairs data = NpmleProblem.Pool(sample);
        options ??= new NpmleOptions();
        NpmleSolution independence = SolveIndependence(data, options, cancellation);
        NpmleSolution solution = model == independence.Problem.Copula
            ? independence
            : NpmleSolver.Solve(new NpmleProblem(data, model, options), progress, cancellation);
        return new NpmleFit(solution, independence, sample.RiskSets.GapWarnings(), cancellation);
    }

    internal static NpmleSolution SolveIndependence(PooledPairs data, NpmleOptions options, CancellationToken cancellation) =>
        NpmleSolver.Solve(new NpmleProblem(data, new CopulaModel(CopulaFamily.Independence), options), null, cancellation);
}

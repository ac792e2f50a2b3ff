namespace InteropTruncation;

/// <summary>
/// Where a search for the NPMLE ended, valid or not, and the variances that the observed information gives there.
/// </summary>
internal sealed class NpmleSolution
{
    // A standard error this large on a logarithmic scale means that the data do not determine the quantity at all.
    private const double PlateauError = 100;

    private readonly double? panelWidth;
    private readonly double band;
    private readonly double[] inverseDiagonal;

    // A kernel can take gigabytes, so a fit does not keep it alive; one evaluation restores it.
    private readonly WeakReference<CopulaLikelihood> cached;

    public NpmleSolution(NpmleProblem problem, Search search, FitStatus status, double? panelWidth, double kernelError)
    {
        CopulaLikelihood likelihood = search.Likelihood;
        (Problem, Point, Parameters, Iterations, Status) =
            (problem, search.Point, search.Parameters(), search.Iterations, status);
        (this.panelWidth, KernelError) = (panelWidth, kernelError);
        OnLimit = search.OnLimit();

        // On a kink the rounded likelihood's gradient is the subgradient that vanishes.
        double[] gradient = [.. likelihood.Gradient];
        double lastBand = likelihood.Settings[1];
        if (problem.Cap > 0)
        {
            problem.SetBand(likelihood, 0);
            search.Evaluate();
        }

        inverseDiagonal = likelihood.InverseDiagonal();
        for (int k = 0; k < Parameters.Length; k++)
        {
            int index = search.IndexOf(k);
            (inverseDiagonal[index], gradient[index]) = OnLimit[k] ? (0, 0) : (inverseDiagonal[index], gradient[index]);
        }

        (LogLikelihood, Normalizer, SquaredGradient) = (likelihood.Value, likelihood.Normalizer, Vectors.Dot(gradient, gradient));
        Jumps = likelihood.Weights;
        cached = new WeakReference<CopulaLikelihood>(likelihood);
        Covariance = status.IsValid() ? ParameterCovariance(search.Cancellation) : null;
        if (status.IsValid() && Covariance is null && lastBand > 0)
        {
            // The information on one side of a kink need not be positive definite. Along the kink it is.
            problem.SetBand(likelihood, band = lastBand);
            search.Evaluate();
            Covariance = ParameterCovariance(search.Cancellation);
        }

        if (status.IsValid() && IsOnPlateau(search.Cancellation))
        {
            Status = FitStatus.Diverged;
        }

        GC.KeepAlive(likelihood);
    }

    public NpmleProblem Problem { get; }

    public FitStatus Status { get; }

    /// <summary>The log jumps, then the parameters on their working scales.</summary>
    public double[] Point { get; }

    /// <summary>The jumps at the distinct x (side 0) and the distinct y (side 1).</summary>
    public double[][] Jumps { get; }

    public double[] Parameters { get; }

    public bool[] OnLimit { get; }

    public double LogLikelihood { get; }

    /// <summary>c, the inclusion probability.</summary>
    public double Normalizer { get; }

    public int Iterations { get; }

    /// <summary>The squared norm of the gradient in the free variables.</summary>
    public double SquaredGradient { get; }

    /// <summary>The measured error of the separable kernel; 0 for the dense one.</summary>
    public double KernelError { get; }

    public bool IsDense => panelWidth is null;

    // A variance is quadratic in the residual of its solve: these leave it about twelve digits, or nine where products are dear.
    private double SolveTolerance => Problem.Data.Region.Cells < 1_000_000 ? 1e-7 : 1e-5;

    /// <summary>
    /// The covariance of the parameters, with 0 for one on a limit; null if the information is not positive definite.
    /// </summary>
    public double[,]? Covariance { get; }

    /// <summary>For each range of one side's jumps, their sum and its delta-method standard error (section 3.2).</summary>
    public Estimate[] SumsOfJumps(int side, IReadOnlyList<Range> ranges, CancellationToken cancellation)
    {
        Range[] distinct = [.. ranges.Distinct()];
        double[]?[] variances = Solve(
            distinct.Length,
            (k, right) => Jumps[side].AsSpan(distinct[k]).CopyTo(Problem.Data.Side(right, side)[distinct[k]]),
            (right, solution) => [Vectors.Dot(right, solution)],
            cancellation);
        Dictionary<Range, Estimate> sums = distinct.Index().ToDictionary(
            range => range.Item,
            range => new Estimate(
                Jumps[side][range.Item].Sum(), variances[range.Index] is [var variance] ? Math.Sqrt(variance) : null));
        return [.. ranges.Select(range => sums[range])];
    }

    /// <summary>The delta-method standard error of c.</summary>
    public double? NormalizerError(CancellationToken cancellation)
    {
        double[] slope = Likelihood(cancellation).LogNormalizerGradient();
        return Solve(1, (_, right) => slope.CopyTo(right, 0), (right, solution) => [Vectors.Dot(right, solution)], cancellation)
            is [[var variance]]
            ? Normalizer * Math.Sqrt(variance)
            : null;
    }

    /// <summary>
    /// The least eigenvalue of the information in the log jumps and ln θ, or θ itself where it may be negative.
    /// </summary>
    public double LeastEigenvalue(CancellationToken cancellation)
    {
        double[] scale = Array.ConvertAll(inverseDiagonal, inverse => inverse == 0 ? 0.0 : 1);
        for (int k = 0; k < Parameters.Length; k++)
        {
            scale[Problem.Data.WeightCount + k] /= Problem.Model.Parameters[k].Scale == WorkingScale.Log ? 1 : Stretch(k);
        }

        return Lanczos.LeastEigenvalue(new InformationProduct(Likelihood(cancellation)).Multiply, scale, cancellation);
    }

    private double[,]? ParameterCovariance(CancellationToken cancellation)
    {
        int first = Problem.Data.WeightCount, count = Parameters.Length;
        double[]?[] columns =
            Solve(count, (k, right) => right[first + k] = Stretch(k), (_, solution) => solution[first..], cancellation);
        var covariance = new double[count, count];
        for (int k = 0; k < count; k++)
        {
            for (int l = 0; l <= k; l++)
            {
                if (columns[k] is not { } column)
                {
                    return null;
                }

                covariance[k, l] = covariance[l, k] = column[l] * Stretch(l);
            }
        }

        return covariance;
    }

    // On the way to infinity the likelihood levels off, and the search may stop for want of a slope.
    // That happens to θ, and to the jumps when mass drains out of the observable region.
    private bool IsOnPlateau(CancellationToken cancellation) =>
        Enumerable.Range(0, Parameters.Length).Any(k => Covariance?[k, k] > Math.Pow(PlateauError * Stretch(k), 2))
        || (Normalizer < 1e-3 && SumsOfJumps(0, [Range.All], cancellation)[0].StandardError is not < PlateauError);

    private double Stretch(int k) => Problem.Model.Parameters[k].Stretch(Parameters[k]);

    // Solves information · x = right for several right-hand sides.
    // Large kernels are threaded already; small ones share the solves out.
    private double[]?[] Solve(
        int count, Action<int, double[]> fill, Func<double[], double[], double[]> read, CancellationToken cancellation)
    {
        var results = new double[]?[count];
        if (count == 0)
        {
            return results;
        }

        CopulaLikelihood likelihood = Likelihood(cancellation);
        int workers = count < 8 || likelihood.Dimension > 40_000 ? 1 : Math.Min(count, Environment.ProcessorCount);
        ParallelWork.For(workers, worker =>
        {
            var solver = new ConjugateGradients(likelihood.Dimension, new InformationProduct(likelihood).Multiply);
            var right = new double[likelihood.Dimension];
            for (int k = worker; k < count; k += workers)
            {
                Array.Clear(right);
                fill(k, right);
                SolveOutcome outcome =
                    solver.Solve(right, inverseDiagonal, SolveTolerance, double.PositiveInfinity, cancellation);
                results[k] = outcome == SolveOutcome.Solved ? read(right, solver.Solution) : null;
            }
        }, cancellation);
        return results;
    }

    private CopulaLikelihood Likelihood(CancellationToken cancellation)
    {
        if (!cached.TryGetTarget(out CopulaLikelihood? likelihood))
        {
            likelihood = Problem.Open(panelWidth);
            Problem.SetBand(likelihood, band);
            likelihood.Evaluate(Point, cancellation);
            cached.SetTarget(likelihood);
        }

        return likelihood;
    }
}

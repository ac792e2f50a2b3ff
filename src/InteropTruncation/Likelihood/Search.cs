namespace InteropTruncation;

/// <summary>
/// What the algorithms that climb a <see cref="CopulaLikelihood"/> share: the point, the limits, and the count of steps.
/// </summary>
internal sealed class Search(
    CopulaLikelihood likelihood, double[] point, IProgress<FitProgress>? progress, CancellationToken cancellation)
{
    /// <summary>A log weight beyond this stands for a mass of 0 or 1: the margin itself has run away.</summary>
    private const double LargestLogWeight = 40;

    public CopulaLikelihood Likelihood { get; set; } = likelihood;

    /// <summary>The log weights, then the parameters on their working scales.</summary>
    public double[] Point { get; private set; } = point;

    public int Iterations { get; private set; }

    public CancellationToken Cancellation => cancellation;

    public int ParameterCount => Likelihood.Terms.Parameters;

    public int IndexOf(int parameter) => Likelihood.Data.WeightCount + parameter;

    public double Lower(int k) => Parameter(k).ToWorking(Parameter(k).Lower.Value);

    public double Upper(int k) => Parameter(k).ToWorking(Parameter(k).Upper.Value);

    /// <summary>The limit that parameter k sits on, if any.</summary>
    public SearchLimit? LimitReached(int k) =>
        Point[IndexOf(k)] <= Lower(k) ? Parameter(k).Lower : Point[IndexOf(k)] >= Upper(k) ? Parameter(k).Upper : null;

    /// <summary>Whether parameter k sits on a limit and <paramref name="direction"/> points beyond it.</summary>
    public bool IsBlocked(int k, double[] direction) =>
        direction[IndexOf(k)] < 0 ? Point[IndexOf(k)] <= Lower(k) : Point[IndexOf(k)] >= Upper(k);

    public void Evaluate() => Likelihood.Evaluate(Point, cancellation);

    /// <summary>Evaluates a candidate, after moving its parameters inside their limits.</summary>
    public void Try(double[] candidate)
    {
        for (int k = 0; k < ParameterCount; k++)
        {
            candidate[IndexOf(k)] = Math.Clamp(candidate[IndexOf(k)], Lower(k), Upper(k));
        }

        Likelihood.Evaluate(candidate, cancellation);
    }

    /// <summary>Moves to the candidate that was just tried.</summary>
    public void Accept(double[] candidate)
    {
        Point = candidate;
        progress?.Report(new FitProgress("iteration", Iterations + 1));
        Iterations++;
    }

    /// <summary>The status that the point's place dictates, if it lies where no estimate is valid.</summary>
    public FitStatus? Escape()
    {
        for (int k = 0; k < ParameterCount; k++)
        {
            if (LimitReached(k) is { } limit && !limit.Status.IsValid())
            {
                return limit.Status;
            }
        }

        return Vectors.LargestMagnitude(Point.AsSpan(0, IndexOf(0))) > LargestLogWeight ? FitStatus.Diverged : null;
    }

    /// <summary>The status of a search that ends here.</summary>
    public FitStatus Status(bool converged) =>
        Escape() ?? (!converged ? Stalled() : OnLimit().Contains(true) ? FitStatus.Boundary : FitStatus.Converged);

    public bool[] OnLimit() => [.. Enumerable.Range(0, ParameterCount).Select(k => LimitReached(k) is not null)];

    /// <summary>The parameters on their natural scales. One on a limit has exactly that value.</summary>
    public double[] Parameters() =>
        [.. Enumerable.Range(0, ParameterCount).Select(
            k => LimitReached(k)?.Value ?? Parameter(k).FromWorking(Point[IndexOf(k)]))];

    // The road to a limit narrows as it goes, so a search that stalls close to one is taken to be heading there.
    private FitStatus Stalled() =>
        Math.Abs(Likelihood.Model.Family.Tau(Parameters())) > 0.9 || Likelihood.Normalizer < 1e-5 ? FitStatus.Diverged
        : ParameterCount > 0 && Parameter(0).Lower.Status == FitStatus.Nonregular && Point[IndexOf(0)] < Lower(0) + 0.12
            ? FitStatus.Nonregular
        : FitStatus.NotConverged;

    private CopulaParameter Parameter(int k) => Likelihood.Model.Parameters[k];
}

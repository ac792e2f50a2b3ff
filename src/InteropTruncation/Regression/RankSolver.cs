using MathNet.Numerics.LinearAlgebra;

namespace InteropTruncation;

/// <summary>How a search for a root of the rank equations ended.</summary>
internal sealed record RankSolution(FitStatus Status, Vector<double> Theta, double Objective, long ComparablePairs);

/// <summary>
/// Finds a root of the smoothed rank equations, and then the lowest |U|² near it. The global minimum is of no use:
/// far away no pair is comparable and U is zero. The search has its own fixed seed, so the estimate is deterministic.
/// </summary>
internal sealed class RankSolver(RankEquations equations, AftOptions options)
{
    private const int SearchSeed = 2016;
    private const int MaxSteps = 60, FewestTrials = 100, MostTrials = 10_000;

    // How far from the smoothed root the lowest step is sought, in widths of the search window.
    private const double Reach = 2;

    private readonly Random random = Seeds.Stream(SearchSeed);
    private readonly double naiveError = 1 / Math.Sqrt(equations.Pairs.Count);

    /// <summary>How often the scores were evaluated.</summary>
    public int Evaluations { get; private set; }

    /// <summary>The first root reached from the starts, with one at γ = 1 as the last resort.</summary>
    public RankSolution Solve(IEnumerable<Vector<double>> starts)
    {
        var failure = new RankSolution(FitStatus.NotConverged, equations.Pilot.Coefficients, double.NaN, 0);
        if (equations.Pilot.IsExactFit)
        {
            return failure with { Status = FitStatus.Diverged };
        }

        (Vector<double> Root, Sandwich Sandwich)? fallback = null;
        foreach (var root in starts.Select(SmoothedRoot).OfType<Vector<double>>())
        {
            if (Sandwich.At(equations, root, 18, random) is not { } sandwich)
            {
                failure = failure with { Status = FitStatus.Diverged };
            }
            else if (IsNearOne(root))
            {
                fallback ??= (root, sandwich);
            }
            else
            {
                return LowestStep(root, sandwich);
            }
        }

        return fallback is var (last, itsSandwich) ? LowestStep(last, itsSandwich) : failure;
    }

    // At γ = 1 the residual entry time no longer depends on t, so the Kendall score can change sign whatever the truth.
    private bool IsNearOne(Vector<double> theta) =>
        equations.HasGamma && Math.Abs(theta.Last() - 1) < naiveError * equations.Axes.Row(equations.Dimension - 1).L2Norm();

    // Gauss–Newton in a trust region, over a cloud that shrinks with the steps to the size of a standard error.
    private Vector<double>? SmoothedRoot(Vector<double> theta)
    {
        var cloud = equations.Cloud(6 + 2 * equations.Dimension, random);
        double narrowest = 1.5 * naiveError, width = Math.Max(narrowest, 0.2), trust = 0.5;
        var plane = Plane(theta, perPair: true);
        for (int steps = 0; steps < MaxSteps && plane.Pairs >= 1; steps++)
        {
            var step = Step(plane.Level, plane.Slope, trust);
            double length = step.L2Norm();
            if (length < 0.1 * width && width > narrowest)
            {
                (width, trust) = (Math.Max(narrowest, width / 4), width);
                plane = Plane(theta, perPair: true);
            }
            else if (length < 0.05 * width)
            {
                break;
            }
            else if (Plane(theta + equations.Axes * step, perPair: true) is { Pairs: >= 1 } next
                && next.Level.L2Norm() < plane.Level.L2Norm())
            {
                (theta, plane, trust) = (theta + equations.Axes * step, next, Math.Max(trust, 2 * length));
            }
            else
            {
                trust = length / 3;
            }
        }

        // A root: the scores are within half their own standard deviation of zero. Vanishing variance is judged later.
        var level = Plane(theta, perPair: false).Level;
        var covariance = equations.ScoreCovariance(theta);
        return plane.Pairs >= 1 && (!covariance.IsPositiveDefinite() || level * covariance.Solve(level) < 0.25)
            ? theta
            : null;

        (Vector<double> Level, Matrix<double> Slope, double Pairs) Plane(Vector<double> at, bool perPair)
        {
            Evaluations += cloud.ColumnCount;
            return equations.Plane(at, width * cloud, perPair);
        }
    }

    // Levenberg's step, damped until it is no longer than the trust radius.
    private static Vector<double> Step(Vector<double> level, Matrix<double> slope, double trust)
    {
        var normal = slope.TransposeThisAndMultiply(slope);
        var downhill = -slope.TransposeThisAndMultiply(level);
        for (double damping = 1e-9; ; damping *= 3)
        {
            var step = (normal + damping * Matrix<double>.Build.DenseIdentity(level.Count)).Solve(downhill);
            if (!(step.L2Norm() > trust))
            {
                return step;
            }
        }
    }

    // Half a standard error along each principal axis, kept between one and three least-squares standard errors.
    private Matrix<double> SearchWindow(Sandwich sandwich)
    {
        var shape = sandwich.Covariance.Evd(Symmetricity.Symmetric);
        var widths = shape.D.Diagonal().Map(square => Math.Clamp(Math.Sqrt(Math.Abs(square)) / 2, naiveError, 3 * naiveError));
        return (shape.EigenVectors * Matrix<double>.Build.DenseOfDiagonalVector(widths)).TransposeAndMultiply(shape.EigenVectors);
    }

    // Jumps of every size from the best point so far, each followed by Newton steps that fall back towards U = 0.
    private RankSolution LowestStep(Vector<double> root, Sandwich sandwich)
    {
        var weights = options.UnweightedObjective ? 1 / equations.Weights : Vector<double>.Build.Dense(equations.Dimension, 1);
        Matrix<double> window = SearchWindow(sandwich), toWindows = window.Inverse();
        int n = equations.Pairs.Count, budget = Math.Clamp(options.SearchEffort / Math.Max(n, 200), FewestTrials, MostTrials);
        double rounding = Math.Pow(1e-8 * weights.Minimum() / n / n, 2);
        var best = new RankSolution(FitStatus.Converged, root, double.PositiveInfinity, 0);
        Vector<double> bestOffset = Vector<double>.Build.Dense(equations.Dimension), offset = bestOffset;
        for (int trial = 1; trial <= budget && best.Objective > rounding; trial++, Evaluations++)
        {
            offset *= Math.Min(1, Reach / (toWindows * offset).L2Norm());
            var theta = root + equations.Axes * offset;
            var (scores, pairs) = equations.Evaluate(theta);
            double objective = Math.Pow(scores.PointwiseMultiply(weights).L2Norm(), 2);
            if (pairs > 0 && objective < (1 - 1e-6) * best.Objective)
            {
                (best, bestOffset) = (new RankSolution(FitStatus.Converged, theta, objective, pairs), offset);
            }

            offset = trial % 5 == 0
                ? bestOffset + window * equations.Cloud(1, random).Column(0) * Math.Pow(n, -random.NextDouble())
                : offset - sandwich.InverseSlope * scores * (0.2 + random.NextDouble());
        }

        return best.ComparablePairs > 0 ? best : best with { Status = FitStatus.NotConverged };
    }
}

namespace InteropTruncation;

/// <summary>
/// Finds the NPMLE: picks the start and the kernel, and follows the maximum onto a kink of the boundary rule if it sits on one.
/// </summary>
internal static class NpmleSolver
{
    // The band over which the cap's corner is rounded, as a share of the cap.
    private const double WidestBand = 0.1, NarrowestBand = 2e-8;

    public static NpmleSolution Solve(NpmleProblem problem, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        // A family that cannot reach perfect association would stop on a bound, and pass that off as an estimate.
        if (problem.Model.Parameters.Length > 0 && problem.Data.IsMonotone())
        {
            var search = new Search(problem.Open(FirstWidth(problem)), StartingPoint.Cold(problem), null, cancellation);
            problem.SetBand(search.Likelihood, 0);
            search.Evaluate();
            return new NpmleSolution(problem, search, FitStatus.Diverged, FirstWidth(problem), 0);
        }

        CopulaFamily[] subfamilies = problem.Copula.Family.Subfamilies;
        return subfamilies.Length == 0
            ? SolveFrom(problem, StartingPoint.For(problem, cancellation), progress, cancellation)
            : Enumerable.Range(0, subfamilies.Length).Select(FromSubfamily)
                .MaxBy(solution => (solution.Status.IsValid(), solution.LogLikelihood))!;

        NpmleSolution FromSubfamily(int k)
        {
            var inner = new NpmleProblem(problem.Data, problem.Copula with { Family = subfamilies[k] }, problem.Options);
            double[] from = Approximate(inner, cancellation) is [.., > 0] inside ? inside : StartingPoint.Cold(inner);
            double[] point = [.. from.AsSpan(0, problem.Data.WeightCount), .. new double[subfamilies.Length]];
            point[problem.Data.WeightCount + k] = from[^1];
            return SolveFrom(problem, point, progress, cancellation);
        }
    }

    /// <summary>
    /// A point near the maximum, without the care for the kernel's error that a result needs; null if there is none.
    /// </summary>
    public static double[]? Approximate(NpmleProblem problem, CancellationToken cancellation)
    {
        var search = new Search(problem.Open(FirstWidth(problem)), StartingPoint.For(problem, cancellation), null, cancellation);
        problem.SetBand(search.Likelihood, WidestBand * problem.Cap);
        return Newton.Maximize(search) is FitStatus.Diverged or FitStatus.Nonregular ? null : search.Point;
    }

    private static double? FirstWidth(NpmleProblem problem) =>
        problem.Data.Region.Cells > problem.Options.MostDenseCells ? KernelChoice.FirstWidth : null;

    private static NpmleSolution SolveFrom(
        NpmleProblem problem, double[] start, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        double? width = FirstWidth(problem);
        var search = new Search(problem.Open(width), start, progress, cancellation);

        // A warm start shows whether only the dense kernel will do, so a fit too large for it is refused before the climb.
        if (width is not null && problem.Model.Family.HasEdge(search.Parameters()))
        {
            problem.SetBand(search.Likelihood, 0);
            search.Evaluate();
            width = KernelChoice.For(search.Likelihood, width.Value, cancellation).Width;
            search.Likelihood = problem.Open(width);
        }

        while (true)
        {
            FitStatus status = Climb(problem, search);
            KernelChoice needed = width is null || status == FitStatus.Nonregular
                ? new(width, 0)
                : KernelChoice.For(search.Likelihood, width.Value, cancellation);
            if (needed.Width == width)
            {
                return new NpmleSolution(problem, search, status, width, needed.Error);
            }

            search.Likelihood = problem.Open(width = needed.Width);
        }
    }

    // Newton's method cannot settle on a corner, so the corner is rounded and then sharpened for as long as a point lies on it.
    private static FitStatus Climb(NpmleProblem problem, Search search)
    {
        for (double band = WidestBand * problem.Cap; ;)
        {
            problem.SetBand(search.Likelihood, band);

            // A sharpened corner is too stiff for self-consistency, so Newton's method takes those last steps for it.
            bool isFirst = band == WidestBand * problem.Cap;
            FitStatus status = isFirst && problem.Options.Algorithm == NpmleAlgorithm.SelfConsistency
                ? FixedPoint.SelfConsistency(search)
                : Newton.Maximize(search);
            int[][] inBand = Array.ConvertAll(search.Likelihood.Coordinates, hazards => Within(hazards, problem.Cap, band));
            if (!status.IsValid() || inBand[0].Length + inBand[1].Length == 0 || band <= NarrowestBand * problem.Cap)
            {
                return status;
            }

            bool isPinned = !isFirst && inBand[0].Length <= 1 && inBand[1].Length <= 1;
            double shrink = isPinned ? 0.01 : 0.1;
            band *= shrink;
            for (int side = 0; isPinned && side < 2; side++)
            {
                Array.ForEach(inBand[side], index => DrawTowardCap(problem, search, side, index, shrink));
            }
        }
    }

    private static int[] Within(double[] hazards, double cap, double band) =>
        band == 0 ? [] : [.. Enumerable.Range(0, hazards.Length).Where(i => Math.Abs(hazards[i] - cap) < band)];

    // Keeps a point at its relative place in the band as the band shrinks, by scaling the jumps that it sums.
    private static void DrawTowardCap(NpmleProblem problem, Search search, int side, int index, double shrink)
    {
        double hazard = search.Likelihood.Coordinates[side][index];
        double shift = Math.Log((problem.Cap + shrink * (hazard - problem.Cap)) / hazard);
        Span<double> logs = problem.Data.Side(search.Point, side);
        foreach (ref double log in side == 0 ? logs[(index + 1)..] : logs[..index])
        {
            log += shift;
        }
    }
}

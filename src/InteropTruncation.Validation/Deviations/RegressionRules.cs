using System.Globalization;
using InteropTruncation.Bridge;
using static System.FormattableString;

namespace InteropTruncation.Validation;

/// <summary>Where dependAFT.reg stops at a point that does not solve its equations, or smooths their slope too little.</summary>
internal static class RegressionRules
{
    private static readonly double[] WindowWidths = [1, 0.5, 0.25, 0.125];

    public static DeviationRule LaiYingOnBound { get; } = new(
        "lai-ying-on-bound",
        Verdict.KnownDeviation,
        "If no pair is comparable at an end of its search interval, R returns that end as the Lai–Ying estimate. "
            + "R's value must be an end with a score of exactly zero, and every other number must agree.",
        pair => pair is { Family: Family.Regression, BothAnswered: true }
            && pair.Outside.All(quantity => quantity.Name == "beta_LY")
            ? OnBound(pair)
            : null);

    public static DeviationRule NarrowSmoothing { get; } = new(
        "narrow-smoothing",
        Verdict.KnownDeviation,
        "The standard errors need the slope of a step function. R smooths it over a narrower window than the engine, and in "
            + "small samples its intervals cover too seldom. The estimates and the objective must agree. The sandwich must give "
            + "the engine's standard errors, and must reach R's spread over seeds as its window shrinks to an eighth.",
        pair => pair is { Family: Family.Regression, Spread: not null }
            && pair.Outside.All(
                quantity => quantity.Kind is QuantityKind.StandardError or QuantityKind.Derived || quantity.Name == "beta_LY")
            && LaiYingExplained(pair) is { } laiYing && ByNarrowing(pair) is { } evidence
                ? $"{evidence} {laiYing}".TrimEnd()
                : null);

    public static DeviationRule SimplexStall { get; } = new(
        "simplex-stall",
        Verdict.KnownDeviation,
        "R minimises a step function with a simplex, which stops on the first wide step. The objective, recomputed at both "
            + "estimates, must reproduce what each side reports and be lower at the engine's. Started at the engine's estimate, "
            + "R must find no lower step, and its numbers there must agree or fall under another rule.",
        pair => pair is { Family: Family.Regression, BothAnswered: true }
            && pair["S2_Minimum"] is { Engine: { } ours, Reference: { } theirs }
            && ours < theirs * (1 - RegressionTolerances.ObjectiveRounding)
            && IsObjective(pair, pair.Engine, ours) && IsObjective(pair, pair.Reference, theirs)
            && LaiYingExplained(pair) is not null && Restarted(pair) is { } evidence
                ? Invariant($"The objective is {ours:G3} at the engine's estimate and {theirs:G3} at R's.{evidence}")
                : null);

    private static double[] Estimates(Answer answer) =>
        Array.ConvertAll(RegressionTolerances.Coefficients, name => ((RList)answer.Value!).Number(name)!.Value);

    private static bool IsObjective(AnswerPair pair, Answer answer, double reported)
    {
        var (logrank, kendall) = ReportedEstimates.AftScores(pair.Call, Estimates(answer));
        return Math.Abs(logrank * logrank + kendall * kendall - reported) <= Tolerances.Direct * reported + 1e-25;
    }

    private static string? Restarted(AnswerPair pair)
    {
        if (pair.FollowUp is not { } ask)
        {
            return DeviationRule.Unconfirmed;
        }

        // Rounding keeps the call, and so its recording, the same on every processor.
        double[] start = Array.ConvertAll(
            Estimates(pair.Engine), value => double.Parse(Invariant($"{value:G8}"), CultureInfo.InvariantCulture));
        var call = pair.With(new Dictionary<string, RValue> { ["initial"] = start, ["LY"] = false });
        if (call.Hash() == pair.Call.Hash())
        {
            return null;
        }

        var answer = ask.Reference(call);
        return Comparer.Compare(call, pair.Engine, answer, ask) switch
        {
            { Verdict: Verdict.Agree } => " Started there, R gives all the engine's numbers.",
            { Verdict: Verdict.KnownDeviation } nearby => $" Started there, R stays ({nearby.Rule}). {nearby.Reason}",
            { Verdict: Verdict.ReferenceFailed } nearby when answer.Error?.Code == CallError.RError =>
                $" Started there, {nearby.Reason}",
            _ => null,
        };
    }

    private static string? ByNarrowing(AnswerPair pair)
    {
        double[]? own = ReportedEstimates.AftErrors(pair.Call, Estimates(pair.Engine), width: 1);
        double[][] narrowed =
        [
            .. WindowWidths.Select(width => ReportedEstimates.AftErrors(pair.Call, Estimates(pair.Reference), width))
                .OfType<double[]>(),
        ];
        if (own is null || narrowed.Length == 0)
        {
            return null;
        }

        List<string> findings = [];
        foreach (var (k, name) in RegressionTolerances.Coefficients.Index())
        {
            var error = pair[$"{name}.SD"]!;
            if (!(Math.Abs(own[k] / error.Engine - 1 ?? 1) < Tolerances.Direct))
            {
                return null;
            }

            if (!error.Within)
            {
                (double least, double greatest) = (narrowed.Min(errors => errors[k]), narrowed.Max(errors => errors[k]));
                var (low, high, _) = pair.Spread![name];
                if (!(least <= high && greatest >= low))
                {
                    return null;
                }

                findings.Add(
                    Invariant($"The SE of {name} is {error.Engine:G3} in the engine and {low:G3} to {high:G3} in R; ")
                        + Invariant($"narrower windows give {least:G3} to {greatest:G3}."));
            }
        }

        return findings.Count > 0 ? string.Join(' ', findings) : null;
    }

    private static string? LaiYingExplained(AnswerPair pair) => pair["beta_LY"] is { Within: true } ? "" : OnBound(pair);

    private static string? OnBound(AnswerPair pair)
    {
        var arguments = EngineBackend.NameArguments(pair.Call);
        return pair["beta_LY"] is { Engine: not null, Reference: { } end }
            && (end == (arguments.Number("beta1_low") ?? -0.2) || end == (arguments.Number("beta1_up") ?? 0.2))
            && ReportedEstimates.AftScores(pair.Call, [end, 0]).Logrank == 0
                ? Invariant($"R's beta_LY is {end}, an end of its search interval.")
                : null;
    }
}

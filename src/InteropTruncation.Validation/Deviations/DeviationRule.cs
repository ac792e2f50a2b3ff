namespace InteropTruncation.Validation;

/// <summary>A narrow reason for which the engine may differ from R. It applies only where its evidence holds.</summary>
public sealed class DeviationRule
{
    internal const string Unconfirmed = " R was not asked to confirm the engine's numbers.";

    internal DeviationRule(string name, Verdict verdict, string explanation, Func<AnswerPair, string?> evidence)
    {
        Name = name;
        Verdict = verdict;
        Explanation = explanation;
        Evidence = evidence;
    }

    /// <summary>Every rule, in the order in which they are tried.</summary>
    public static IReadOnlyList<DeviationRule> All { get; } =
    [
        InputRules.InvalidInput,
        MomentRules.RiskSetOfOne,
        TieRules.TiedMoments,
        TieRules.TiedLogrank,
        TieRules.DecimalRoundTrip,
        MomentRules.SearchBound,
        MomentRules.EarlyStop,
        MomentRules.ExactIndependence,
        MomentRules.ImpossibleCurve,
        MomentRules.InfiniteWeight,
        LikelihoodRules.NoMaximum,
        MomentRules.PerfectAssociation,
        MomentRules.NotANumber,
        ParametricRules.Units,
        ParametricRules.NegativeAssociation,
        LikelihoodRules.OnBound,
        InformationRules.OneSidedDifferences,
        LikelihoodRules.HigherLikelihood,
        RegressionRules.LaiYingOnBound,
        RegressionRules.NarrowSmoothing,
        RegressionRules.SimplexStall,
    ];

    /// <summary>A stable name.</summary>
    public string Name { get; }

    /// <summary>The verdict that it gives.</summary>
    public Verdict Verdict { get; }

    /// <summary>What happens, and what must be shown for the rule to apply.</summary>
    public string Explanation { get; }

    /// <summary>The evidence in one case, or null if the rule does not apply to it.</summary>
    internal Func<AnswerPair, string?> Evidence { get; }
}

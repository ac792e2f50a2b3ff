using InteropTruncation.Bridge;

namespace InteropTruncation.Validation.Tests;

public class DeviationRuleTests
{
    public static TheoryData<string, string, string, string> Examples { get; } = new()
    {
        { "invalid-input", "NPMLE.Frank", "out-of-order", "Row 3" },
        { "invalid-input", "EMURA.Clayton", "events-1-2", "holds 1, 2" },
        { "invalid-input", "NPMLE.Frank", "missing", "missing value in parameter" },
        { "tied-moments", "EMURA.Frank", "aids-events", "with the ties broken it gives all the engine's numbers" },
        { "tied-logrank", "Logrank.stat", "aids-events", "Logrank.stat.tie gives" },
        { "long-decimals", "Logrank.stat.tie", "moments-11", "R fails on these values" },
        { "long-decimals", "Logrank.stat.tie", "moments-08", "R gives 4.89113" },
        { "search-bound", "CHAIEB.Frank", "moments-80", "-9.2103" },
        { "early-stop", "EMURA.Frank", "small-53", "-3.1E-06 at R's estimate" },
        { "exact-independence", "CHAIEB.Clayton", "balanced", "Both give alpha = 1" },
        { "impossible-curve", "CHAIEB.Clayton", "small-04", "reaches 13.2" },
        { "infinite-weight", "Logrank.stat", "entries-first", "-5.63E+14" },
        { "perfect-association", "EMURA.Clayton", "concordant", "ordered alike" },
        { "not-a-number", "CHAIEB.Clayton", "moments-31", "not finite" },
        { "risk-set-of-one", "EMURA.Frank", "moments-01", "R's c is 0; with a = 0.1 it gives all" },
        { "units", "PMLE.Normal", "normal-04", "divided by" },
        { "units", "PMLE.Normal", "normal-10", "non-finite value supplied by 'nlm'" },
        { "negative-association", "PMLE.Clayton.Exponential", "lifetimes-06", "τ is -" },
        { "alpha-on-bound", "PMLE.Clayton.Exponential", "lifetimes-17", "higher by" },
        { "one-sided-hessian", "NPMLE.Plackett", "npmle-25", "One-sided differences give R's numbers" },
        { "higher-likelihood", "NPMLE.Plackett", "npmle-20", "convergence code is 4" },
        { "no-maximum", "NPMLE.Frank", "discordant", "convergence code is 4" },
        { "no-maximum", "NPMLE.Indep", "npmle-39", "Hx.Hx_se1 is 33" },
        { "lai-ying-on-bound", "dependAFT.reg", "regression-38", "beta_LY is 5" },
        { "simplex-stall", "dependAFT.reg", "regression-23", "Started there, R gives all the engine's numbers" },
        { "simplex-stall", "dependAFT.reg", "regression-42", "R stays (narrow-smoothing)" },
        { "narrow-smoothing", "dependAFT.reg", "regression-35", "narrower windows give" },
    };

    [Theory]
    [MemberData(nameof(Examples))]
    public void A_rule_gives_its_evidence(string rule, string function, string data, string evidence)
    {
        var comparison = Recorded.Judge(function, data);
        Assert.Equal(rule, comparison.Rule);
        Assert.Contains(evidence, comparison.Reason);
    }

    [Fact]
    public void Every_rule_has_a_recorded_example_and_is_documented()
    {
        string page = File.ReadAllText(Path.Combine(TestData.Root, "docs", "validation.md"));
        Assert.All(DeviationRule.All, rule =>
        {
            Assert.Contains(rule.Name, Examples.Select(example => (string)example[0]));
            Assert.Contains($"`{rule.Name}`", page);
        });
    }

    [Fact]
    public void Without_follow_ups_a_deviation_says_that_it_is_unconfirmed()
    {
        var call = Recorded.Case("EMURA.Frank", "aids-events").Call;
        var comparison = Comparer.Compare(call, new EngineBackend().Evaluate(call), Recorded.R.Evaluate(call));
        Assert.Equal(Verdict.KnownDeviation, comparison.Verdict);
        Assert.Contains("not asked to confirm", comparison.Reason);
    }

    [Fact]
    public void A_run_in_which_R_answered_nothing_does_not_pass()
    {
        var run = Recorded.Run("PMLE.Clayton.Weibull", "lifetimes-02");
        Assert.Equal(Verdict.ReferenceFailed, run.Results[0].Verdict);
        Assert.False(run.Passed);
    }
}

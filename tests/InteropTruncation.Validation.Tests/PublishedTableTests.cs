using System.Globalization;
using InteropTruncation.Bridge;

namespace InteropTruncation.Validation.Tests;

/// <summary>The report prints the column <c>engine</c> of published.tsv, which must be what the engine gives today.</summary>
public class PublishedTableTests
{
    [SkippableFact]
    public void The_NPMLE_table_is_current() => AssertCurrent("Table 1", model =>
    {
        var copula = ModelSelection.DefaultModels.Single(
            candidate => $"{candidate.Family} {candidate.Form}".Equals(
                string.Join(' ', model[0], model[1].Replace("-", "")), StringComparison.OrdinalIgnoreCase));
        var fit = Npmle.Fit(
            TestData.Sample(TestData.External("aids-293.csv")),
            copula,
            new NpmleOptions { Boundary = BoundaryRule.DependTruncation });
        return new()
        {
            ["theta"] = fit.Parameters[0].Estimate.Value,
            ["theta SE"] = fit.Parameters[0].Estimate.StandardError,
            ["beta"] = fit.Parameters[^1].Estimate.Value,
            ["beta SE"] = fit.Parameters[^1].Estimate.StandardError,
            ["tau"] = fit.KendallTau.Value,
            ["deviance"] = fit.Deviance,
        };
    });

    [SkippableFact]
    public void The_moment_table_is_current() => AssertCurrent("Table 3", model =>
    {
        var fit = Moments.Fit(
            TestData.Sample(TestData.External("aids-293-jittered.csv")), Enum.Parse<MomentMethod>(model[0], true),
            CopulaFamily.FromName(model[1]));

        // The paper's α is θ for Clayton and 1/θ for Frank, and its intervals are symmetric.
        double association = (model[1] == "frank" ? 1 : -1) * fit.LogTheta.Value, c = fit.InclusionProbability.Value;
        return new()
        {
            ["-ln alpha"] = association,
            ["-ln alpha lower"] = association - 1.96 * fit.LogTheta.StandardError,
            ["-ln alpha upper"] = association + 1.96 * fit.LogTheta.StandardError,
            ["tau"] = fit.KendallTau.Value,
            ["c"] = c,
            ["c lower"] = c - 1.96 * fit.InclusionProbability.StandardError,
            ["c upper"] = c + 1.96 * fit.InclusionProbability.StandardError,
            ["Wald"] = fit.Wald.ChiSquare,
        };
    });

    [SkippableFact]
    public void The_double_truncation_table_is_current() => AssertCurrent("Table 4", model =>
    {
        var columns = TestData.Columns(TestData.External("aids-double.csv"));
        var fit = DoubleTruncation.Fit(
            DoublyTruncatedSample.Create(columns["u"], columns["x"], columns["v"]),
            CopulaFamily.FromName(model[1]),
            new() { Algorithm = Enum.Parse<DoubleTruncationAlgorithm>(model[0], true), BootstrapResamples = 200 });
        var theta = fit.Parameters[0].Estimate;
        return new() { ["theta"] = theta.Value, ["theta SE"] = theta.StandardError, ["tau"] = fit.KendallTau.Value };
    });

    private static void AssertCurrent(string table, Func<string[], Dictionary<string, double?>> fit)
    {
        var rows = ReferenceData.Embedded.Table("published.tsv").Where(row => row["source"].Contains(table)).ToList();
        var fits = rows.Select(row => row["model"]).Distinct().ToDictionary(model => model, model => fit(model.Split(' ')));
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Close.Absolute(
            double.Parse(row["engine"], CultureInfo.InvariantCulture),
            fits[row["model"]][row["quantity"]],
            0.51e-4,
            $"{row["model"]}, {row["quantity"]}"));
    }
}

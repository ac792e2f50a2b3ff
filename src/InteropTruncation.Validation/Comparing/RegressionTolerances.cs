using InteropTruncation.Bridge;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InteropTruncation.Validation;

/// <summary>How far one of R's standard errors moves with the seed.</summary>
/// <param name="Low">The lower end of its spread.</param>
/// <param name="High">The upper end.</param>
/// <param name="Reach">The distance from R's error to the end on the side where the engine's lies.</param>
internal readonly record struct SeedSpread(double Low, double High, double Reach);

/// <summary>Agreement for dependAFT.reg, whose objective is a step function and whose standard errors are random.</summary>
internal static class RegressionTolerances
{
    public const double ObjectiveRounding = 1e-9;

    private const double EstimateInErrors = 0.5;
    private const int FurtherSeeds = 5;
    private const double SpreadInDeviations = 3;

    public static string[] Coefficients { get; } = ["beta", "gamma"];

    public static (QuantityKind, double) Of(
        RList result, Leaf leaf, double? ours, IReadOnlyDictionary<string, SeedSpread>? spread)
    {
        double error = (leaf with { Index = 0 }).StandardError, shift = EstimateInErrors * error;
        double errorShift = Math.Max(Tolerances.ErrorRelative * error, spread?.GetValueOrDefault(leaf.Field).Reach ?? 0);
        return leaf switch
        {
            { Field: "S2_Minimum" } => (QuantityKind.Likelihood, (ours <= leaf.Value ? 1 : ObjectiveRounding) * leaf.Value),
            { Field: "beta_LY" } when result["beta"] is RVector beta =>
                (QuantityKind.Estimate, EstimateInErrors * new Leaf("beta", beta, 0).StandardError),
            { IsStandardError: true } => (QuantityKind.StandardError, errorShift),
            { Index: 0 } => (QuantityKind.Estimate, shift),
            { Label: "P" } => (QuantityKind.Derived, Math.Max(PValue(-1) - leaf.Value, leaf.Value - PValue(1))),
            _ => (QuantityKind.Derived, shift + CompatibleFunctions.Z * errorShift),
        };

        // The p-value when the estimate and its error both use up their tolerance in one direction.
        double PValue(int sign) => 2 * Normal.CDF(0, 1, -Z(sign));

        double Z(int sign) =>
            Math.Max(0, Math.Abs(leaf.Vector.Values[0]) + sign * shift) / Math.Max(double.Epsilon, error - sign * errorShift);
    }

    /// <summary>Where the coefficients agree but their errors do not, asks R how far its errors move with the seed.</summary>
    public static AnswerPair WithSpread(AnswerPair pair)
    {
        if (pair is not { Family: Family.Regression, BothAnswered: true, FollowUp: { } ask }
            || Coefficients.Any(name => pair[$"{name}.{name}"] is not { Within: true })
            || Coefficients.All(name => pair[$"{name}.SD"] is { Within: true }))
        {
            return pair;
        }

        var results = Enumerable.Range(1, FurtherSeeds)
            .Select(k => ask.Reference(pair.Call with { Seed = unchecked(pair.Call.Seed + k) }))
            .Append(pair.Reference).Select(answer => answer.Value).OfType<RList>().ToList();
        var spread = Coefficients.ToDictionary(name => name, Measure);
        return new AnswerPair(pair.Call, pair.Engine, pair.Reference, ask) { Spread = spread };

        SeedSpread Measure(string name)
        {
            var (mean, deviation) = results.Select(result => Math.Log((result[name] as RVector)?["SD"] ?? double.NaN))
                .Where(double.IsFinite).MeanStandardDeviation();
            double low = Math.Exp(mean - SpreadInDeviations * deviation), high = Math.Exp(mean + SpreadInDeviations * deviation);
            return pair[$"{name}.SD"] is { Difference: { } difference, Reference: { } own } && double.IsFinite(deviation)
                ? new SeedSpread(low, high, Math.Abs((difference > 0 ? high : low) - own))
                : default;
        }
    }
}

using static InteropTruncation.Functions;

namespace InteropTruncation;

/// <summary>
/// For θ &lt; 1 the density vanishes beyond a curve, like t^(1/(1−θ)−2) at distance t from it.
/// From θ = 2/3 down that puts cusps in the likelihood, so the search stops there.
/// </summary>
internal sealed class ClaytonCopula() : CopulaFamily(
    "clayton", new CopulaParameter("theta", WorkingScale.Log, new(2.0 / 3, FitStatus.Nonregular), new(100, FitStatus.Diverged)))
{
    /// <summary>(t^−α − 1)/α, with α = θ − 1.</summary>
    internal static Formula Generator(Formula logT, Formula alpha) => -logT * ExpRatio(-alpha * logT);

    /// <summary>The t at which the generator equals <paramref name="sum"/>.</summary>
    internal static double InverseGenerator(double sum, double alpha) => Math.Exp(-sum * Precise.LogRatio(alpha * sum));

    /// <summary>The generator at t, from ln t.</summary>
    internal static double Generator(double logT, double alpha) => -logT * Precise.ExpRatio(-alpha * logT);

    // θ (uv)^−θ (1 + αs)^(−1/α − 2), where s is the sum of the generators.
    internal override Formula LogDensity(Formula logU, Formula logV, Formula[] working)
    {
        Formula theta = Exp(working[0]), alpha = theta - 1;
        Formula sum = Generator(logU, alpha) + Generator(logV, alpha);
        Formula inside = 1 + alpha * sum;
        Formula logDensity = working[0] - theta * logU - theta * logV - (1 + 2 * alpha) * sum * LogRatio(alpha * sum);
        return Formula.IfPositive(inside, logDensity, double.NegativeInfinity);
    }

    internal override double Tau(double[] parameters) => (parameters[0] - 1) / (parameters[0] + 1);

    internal override double[] ParametersForTau(double tau) => [(1 + tau) / (1 - tau)];

    // Inverts ∂C/∂u: v^−α − 1 = u^−α (w^(−α/θ) − 1). For large u^−α it is factored out, or it would overflow.
    internal override (double U, double V) Draw(double[] parameters, Random random)
    {
        double theta = parameters[0], alpha = theta - 1, u = random.NextOpen();
        double excess = Generator(Math.Log(random.NextOpen()) / theta, alpha);
        return (u, alpha > 1
            ? u * Math.Pow(Math.Pow(u, alpha) + alpha * excess, -1 / alpha)
            : InverseGenerator(Math.Pow(u, -alpha) * excess, alpha));
    }

    internal override bool HasEdge(double[] parameters) => parameters[0] < 1;

    internal override bool NeedsCap(CopulaForm form) => form != CopulaForm.SemiSurvival;
}

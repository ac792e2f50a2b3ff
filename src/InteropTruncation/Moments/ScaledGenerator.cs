using static InteropTruncation.Precise;

namespace InteropTruncation;

/// <summary>
/// An Archimedean generator as a function of v, ψ(v) = A φ(cv) + B. With the right A and B it involves only the root of
/// the first estimating equation, so the second, (2.7) of Emura, Wang and Hung (2011), has a closed form.
/// </summary>
internal abstract class ScaledGenerator
{
    /// <summary>ψ(v), which falls as v rises.</summary>
    public abstract double At(double v);

    /// <summary>θ and c from ψ(1/c). Where no solution exists, they are not both positive and finite.</summary>
    public abstract (double Theta, double Inclusion) Solve(double atTop);

    /// <summary>The probability p with ψ(p/c) = ψ(1/c) + <paramref name="excess"/>.</summary>
    public abstract double Probability(double atTop, double excess);

    /// <summary>ψ(v) = (v^−k − 1)/k with k = θ − 1.</summary>
    public sealed class Clayton(double minusLogTheta) : ScaledGenerator
    {
        private readonly double k = Expm1(-minusLogTheta);

        public override double At(double v) => ClaytonCopula.Generator(Math.Log(v), k);

        public override (double Theta, double Inclusion) Solve(double atTop) =>
            (Math.Exp(-minusLogTheta), k * atTop > -1 ? 1 / ClaytonCopula.InverseGenerator(atTop, k) : double.NaN);

        public override double Probability(double atTop, double excess)
        {
            // For θ < 1 the generator is bounded, and anything beyond its bound has probability 0.
            double phi = excess / (1 + k * atTop);
            return k * phi > -1 && double.IsFinite(k * phi) ? ClaytonCopula.InverseGenerator(phi, k) : 0;
        }
    }

    /// <summary>ψ(v) = −ln{(e^(γv) − 1)/γ} with γ = c ln θ.</summary>
    public sealed class Frank(double gamma) : ScaledGenerator
    {
        public override double At(double v) =>
            gamma * v > 40 ? Math.Log(gamma) - gamma * v : -Math.Log(v * ExpRatio(gamma * v));

        public override (double Theta, double Inclusion) Solve(double atTop)
        {
            double thetaLessOne = gamma * Math.Exp(-atTop);
            return (1 + thetaLessOne, Math.Exp(atTop) / LogRatio(thetaLessOne));
        }

        public override double Probability(double atTop, double excess)
        {
            double thetaLessOne = gamma * Math.Exp(-atTop), factor = Math.Exp(-excess);
            return factor * LogRatio(thetaLessOne * factor) / LogRatio(thetaLessOne);
        }
    }
}

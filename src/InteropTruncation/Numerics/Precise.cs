using MathNet.Numerics;

namespace InteropTruncation;

/// <summary>Functions that the libraries compute with too few digits.</summary>
internal static class Precise
{
    /// <summary>eˣ − 1. The BCL's loses all digits near 0, and Math.NET's series stops with errors up to 2e-7.</summary>
    public static double Expm1(double x) => Math.Abs(x) < 1 ? 2 * Math.Sinh(x / 2) * Math.Exp(x / 2) : Math.Exp(x) - 1;

    /// <summary>(eˣ − 1)/x, which is 1 at 0.</summary>
    public static double ExpRatio(double x) => x == 0 ? 1 : Expm1(x) / x;

    /// <summary>ln(1 + x)/x, which is 1 at 0.</summary>
    public static double LogRatio(double x) => x == 0 ? 1 : SpecialFunctions.Log1p(x) / x;
}

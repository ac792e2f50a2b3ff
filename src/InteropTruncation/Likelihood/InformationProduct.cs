using static InteropTruncation.Vectors;

namespace InteropTruncation;

/// <summary>
/// Exact products with the observed information, −∇²ℓ, at the likelihood's current point. In the variables (ln w, A, θ)
/// each side's own block is diagonal, and the sides meet through the occupied cells, the kernel, and a rank-one term from ln c.
/// Each thread needs its own instance.
/// </summary>
internal sealed class InformationProduct(CopulaLikelihood likelihood)
{
    private readonly PooledPairs data = likelihood.Data;
    private readonly KernelSums sums = likelihood.Sums;
    private readonly KernelVectors input = new(likelihood.Data.Region), output = new(likelihood.Data.Region);
    private readonly double[][] moves = likelihood.Data.Region.NewSides();

    public void Multiply(double[] direction, double[] product)
    {
        int first = data.WeightCount, parameters = likelihood.Terms.Parameters;

        // n δ(ln c), split into the sides' parts; and each side's part of the parameters' rows.
        var normalizerChange = new double[2];
        var parameterRows = new double[2, parameters];
        data.ForBothSides(side =>
        {
            ReadOnlySpan<double> own = data.Side(direction, side);
            Vectors.Multiply(input.Level[side], likelihood.Weights[side], own);
            likelihood.Model.Margins[side].Push(likelihood.Weights[side], input.Level[side], moves[side]);
            Vectors.Multiply(input.Slope[side], likelihood.Weights[side], moves[side]);
            normalizerChange[side] = Dot(own, sums[side, Terms.Value]) + Dot(moves[side], sums[side, Terms.Slope(side)]);
            for (int k = 0; k < parameters; k++)
            {
                parameterRows[side, k] =
                    Dot(own, sums[side, Terms.Parameter(k)]) + Dot(moves[side], sums[side, Terms.ParameterSlope(k, side)]);
            }
        });
        likelihood.Kernel.Multiply(input, output);

        double byWeights = (normalizerChange[0] + normalizerChange[1]) / data.Size;
        double logChange = byWeights + Dot(likelihood.NormalizerSlope, direction.AsSpan(first)) / data.Size;
        data.ForBothSides(side => FinishSide(side, direction, logChange, data.Side(product, side)));
        for (int k = 0; k < parameters; k++)
        {
            product[first + k] = parameterRows[0, k] + parameterRows[1, k] - likelihood.NormalizerSlope[k] * byWeights;
            for (int l = 0; l < parameters; l++)
            {
                product[first + k] += likelihood.ParameterCurvature[k, l] * direction[first + l];
            }
        }
    }

    private void FinishSide(int side, double[] direction, double logChange, Span<double> product)
    {
        ReadOnlySpan<double> own = data.Side(direction, side);
        double[] weights = likelihood.Weights[side], move = moves[side],
            level = output.Level[side], byCoordinate = output.Slope[side];
        double[] value = sums[side, Terms.Value], slope = sums[side, Terms.Slope(side)],
            curvature = sums[side, Terms.Curvature(side)];
        double factor = data.Size / likelihood.Normalizer;
        for (int i = 0; i < product.Length; i++)
        {
            double relative = own[i] - logChange, weight = factor * weights[i];
            product[i] = value[i] * relative + slope[i] * move[i] + weight * level[i];
            byCoordinate[i] = slope[i] * relative + curvature[i] * move[i] + weight * byCoordinate[i];
        }

        for (int k = 0; k < likelihood.Terms.Parameters; k++)
        {
            AddScaled(product, direction[data.WeightCount + k], sums[side, Terms.Parameter(k)]);
            AddScaled(byCoordinate, direction[data.WeightCount + k], sums[side, Terms.ParameterSlope(k, side)]);
        }

        (int[] index, int[] otherIndex) = (data.Index[side], data.Index[1 - side]);
        (double[] mixed, double[] otherMove) = (likelihood.ObservedMixed, moves[1 - side]);
        for (int cell = 0; cell < index.Length; cell++)
        {
            byCoordinate[index[cell]] -= mixed[cell] * otherMove[otherIndex[cell]];
        }

        likelihood.Model.Margins[side].Pull(weights, byCoordinate, product);
        likelihood.Model.Margins[side].SubtractCurvature(weights, likelihood.PulledGradient[side], own, product);
    }
}

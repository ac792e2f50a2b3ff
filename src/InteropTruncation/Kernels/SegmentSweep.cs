using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace InteropTruncation;

/// <summary>
/// The sums of one side's points (the targets) over the other side's (the sources) within one segment of the staircase.
/// Rows are walked backward and columns forward, so each target sees all that the one before it saw, and a running sum serves.
/// Running sums are buffered in batches: following the staircase step by step would mispredict a branch at nearly every point.
/// </summary>
/// <param name="segment">The segment.</param>
/// <param name="side">The targets' side.</param>
/// <param name="targets">Their panels.</param>
/// <param name="sources">The other side's panels.</param>
/// <param name="edge">For each target, the index that separates the sources it sees from those it does not.</param>
/// <param name="blocks">For each term and segment, a vector over the targets' nodes for each of the sources' nodes.</param>
internal readonly struct SegmentSweep(int segment, int side, Panels targets, Panels sources, int[] edge, double[][] blocks)
{
    private const int Nodes = Panels.Nodes, Batch = 64;

    private int Step => side == 0 ? -1 : 1;

    /// <summary>One term's weighted sums, starting from what the other segments contribute at the nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(int term, double[] weights, double[] far, double[] result)
    {
        ReadOnlySpan<Vector512<double>> block = Block(term);
        Span<Vector512<double>> running = stackalloc Vector512<double>[Batch + 1];
        var sum = Vector512.Create(far, segment * Nodes);
        (int step, int origin, int target, int last) = (Step, Boundary(sources, 0), First(targets, 0), First(targets, 1));
        for (int done = 0, source = First(sources, 0); target != last; done += Batch)
        {
            running[0] = sum;
            for (int k = 1, end = First(sources, 1); k <= Batch && source != end; k++, source += step)
            {
                running[k] = sum += Combine(block, ref sources.Basis[source]) * weights[source];
            }

            for (; target != last && (edge[target] - origin) * step - done is var seen and <= Batch; target += step)
            {
                result[target] = Vector512.Dot(running[seen], targets.Basis[target]);
            }
        }
    }

    /// <summary>
    /// This side's part of <see cref="IKernel.Multiply"/>, starting from what the other segments contribute at the nodes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(KernelVectors input, KernelVectors far, KernelVectors output)
    {
        ReadOnlySpan<Vector512<double>> f = Block(Terms.Value), mixed = Block(Terms.Mixed);
        ReadOnlySpan<Vector512<double>> byTarget = Block(Terms.Slope(side)), bySource = Block(Terms.Slope(1 - side));
        (double[] level, double[] slope, double[] toLevel, double[] toSlope) =
            (input.Level[1 - side], input.Slope[1 - side], output.Level[side], output.Slope[side]);
        Span<Vector512<double>> levels = stackalloc Vector512<double>[Batch + 1],
            slopes = stackalloc Vector512<double>[Batch + 1];
        Vector512<double> levelSum = Vector512.Create(far.Level[side], segment * Nodes),
            slopeSum = Vector512.Create(far.Slope[side], segment * Nodes);
        (int step, int origin, int target, int last) = (Step, Boundary(sources, 0), First(targets, 0), First(targets, 1));
        for (int done = 0, source = First(sources, 0); target != last; done += Batch)
        {
            levels[0] = levelSum;
            slopes[0] = slopeSum;
            for (int k = 1, end = First(sources, 1); k <= Batch && source != end; k++, source += step)
            {
                ref Vector512<double> basis = ref sources.Basis[source];
                levels[k] = levelSum += Combine(f, ref basis) * level[source] + Combine(bySource, ref basis) * slope[source];
                slopes[k] = slopeSum += Combine(byTarget, ref basis) * level[source] + Combine(mixed, ref basis) * slope[source];
            }

            for (; target != last && (edge[target] - origin) * step - done is var seen and <= Batch; target += step)
            {
                toLevel[target] = Vector512.Dot(levels[seen], targets.Basis[target]);
                toSlope[target] = Vector512.Dot(slopes[seen], targets.Basis[target]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Combine(ReadOnlySpan<Vector512<double>> block, ref Vector512<double> basis)
    {
        ref double weights = ref Unsafe.As<Vector512<double>, double>(ref basis);
        Vector512<double> sum = block[7] * Unsafe.Add(ref weights, 7);
        sum = Vector512.MultiplyAddEstimate(block[6], Vector512.Create(Unsafe.Add(ref weights, 6)), sum);
        sum = Vector512.MultiplyAddEstimate(block[5], Vector512.Create(Unsafe.Add(ref weights, 5)), sum);
        sum = Vector512.MultiplyAddEstimate(block[4], Vector512.Create(Unsafe.Add(ref weights, 4)), sum);
        sum = Vector512.MultiplyAddEstimate(block[3], Vector512.Create(Unsafe.Add(ref weights, 3)), sum);
        sum = Vector512.MultiplyAddEstimate(block[2], Vector512.Create(Unsafe.Add(ref weights, 2)), sum);
        sum = Vector512.MultiplyAddEstimate(block[1], Vector512.Create(Unsafe.Add(ref weights, 1)), sum);
        return Vector512.MultiplyAddEstimate(block[0], Vector512.Create(weights), sum);
    }

    // Where the walk through a panel begins (end 0) and stops (end 1): as a cut, and as the point just past it.
    private int Boundary(Panels panels, int end) => panels.Cuts[segment + (side == 0 ? 1 - end : end)];

    private int First(Panels panels, int end) => Boundary(panels, end) + side - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Vector512<double>> Block(int term) =>
        MemoryMarshal.Cast<double, Vector512<double>>(blocks[term].AsSpan(segment * Nodes * Nodes, Nodes * Nodes));
}

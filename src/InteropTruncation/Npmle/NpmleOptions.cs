namespace InteropTruncation;

/// <summary>
/// How a density that is unbounded where F_X or S_Y equals 1 is kept finite.
/// Frank, Plackett, FGM and semi-survival Clayton need no rule.
/// </summary>
public enum BoundaryRule
{
    /// <summary>Inside the copula density only, both are capped at max(0.99, 1 − 10/n).</summary>
    Density,

    /// <summary>
    /// Both are capped at 0.99, throughout the normalising constant too, as in depend.truncation and Table 1 of
    /// Emura and Wang (2012). This gives a positive deviance at exact independence.
    /// </summary>
    DependTruncation,
}

/// <summary>How the maximum is found.</summary>
public enum NpmleAlgorithm
{
    /// <summary>Newton's method with exact derivatives and conjugate gradients.</summary>
    Newton,

    /// <summary>
    /// The self-consistency iteration of section 2.3 of Emura and Wang (2012). It reaches the same maximum more slowly.
    /// </summary>
    SelfConsistency,
}

/// <summary>Options of <see cref="Npmle.Fit"/>.</summary>
public sealed record NpmleOptions
{
    /// <summary>The boundary rule. By default <see cref="BoundaryRule.Density"/>.</summary>
    public BoundaryRule Boundary { get; init; }

    /// <summary>The algorithm. By default <see cref="NpmleAlgorithm.Newton"/>.</summary>
    public NpmleAlgorithm Algorithm { get; init; }

    /// <summary>Up to this many cells, the dense kernel is the faster one.</summary>
    internal long MostDenseCells { get; init; } = 150_000;
}

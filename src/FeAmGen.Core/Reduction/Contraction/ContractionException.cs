namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// An expression cannot be contracted. The message says why, as a clause that follows the expression's name.
/// </summary>
internal sealed class ContractionException(string reason) : Exception(reason)
{
    /// <summary>The card has no scheme for the expression's γ5.</summary>
    public bool NeedsGamma5Scheme { get; init; }

    public static ContractionException TooHighPower() => new($"it has a power above {Monomial.MaxExponent}");

    public static ContractionException TooManyWords() =>
        new("it has too many fermion lines and Levi tensors at once. The scheme 'naive' needs fewer than 'larin'");
}

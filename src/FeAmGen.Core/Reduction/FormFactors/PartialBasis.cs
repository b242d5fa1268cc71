using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>A structure that is offered for a basis.</summary>
/// <param name="Number">Its place among the candidates, which does not depend on which others occur.</param>
/// <param name="Value">With its wave functions.</param>
/// <param name="FreeIndices">See <see cref="Candidate"/>.</param>
internal sealed record Choice(int Number, Expr Value, int FreeIndices)
{
    /// <summary>The letters for γ5 in the name of its form factor.</summary>
    public string Chirality { get; init; } = "";
}

/// <summary>A basis for some of the legs, the number of its candidates, and its inverse Gram matrix.</summary>
internal sealed record PartialBasis(List<Choice> Choices, int Candidates, RationalFunction[][] Inverse)
{
    /// <summary>The time to invert a Gram matrix grows faster than the cube of its size.</summary>
    private const int MaxStructures = 300;

    /// <summary>Of a numerator in the inverse. Projectors beyond this would give results that nobody can use.</summary>
    private const int MaxTerms = 1500;

    private static readonly Substitution InFourDimensions =
        new(variable => variable.Name == "diim" ? ExternalLegs.Dimensions : null);

    /// <summary>Keeps each structure that is no combination of earlier ones.</summary>
    public static PartialBasis Of(List<Choice> choices, int candidates, bool inFourDimensions, Overlaps overlaps)
    {
        if (choices.Count > MaxStructures)
        {
            throw overlaps.Refuse($"they can have {choices.Count} structures, and at most {MaxStructures} are projected. "
                + "Put some legs on shell, or give the card a 'projector'");
        }

        var structures = choices.ConvertAll(choice => choice.Value);
        var gram = overlaps.Of(structures, structures);
        var kept = RationalMatrix.IndependentColumns(
            inFourDimensions ? Array.ConvertAll(gram, row => Array.ConvertAll(row, InFourDimensions.Apply)) : gram);

        // With the indices on momenta first, elimination leaves the parts that are orthogonal to these, which are simple.
        var order = kept.OrderBy(place => choices[place].FreeIndices).ToList();
        var ordered = order.ConvertAll(row => order.Select(column => gram[row][column]).ToArray());
        var inverse = RationalMatrix.Invert(ordered, MaxTerms, overlaps.Cancel) ?? throw overlaps.Refuse(
            "their projectors are too long. Give the card 'values' for the invariants and masses, or a 'projector'");
        var places = kept.ConvertAll(order.IndexOf);
        return new PartialBasis(
            kept.ConvertAll(place => choices[place]),
            candidates,
            [.. places.Select(row => places.Select(column => inverse[row][column]).ToArray())]);
    }
}

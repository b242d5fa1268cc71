using System.Globalization;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>
/// Symbols that carry a term's colour structure and its fermion lines through the contraction, as plain factors.
/// Reading their coefficients off needs no projector, and so holds for any N, also where colour structures are dependent.
/// </summary>
internal static class Markers
{
    private const string ColourPrefix = "fgColour";
    private const string LinePrefix = "fgLine";

    /// <summary>Counted from 0.</summary>
    public static Symbol Colour(int structure) => new($"{ColourPrefix}{structure}");

    public static Symbol Line(int leg, int otherLeg) => new($"{LinePrefix}{leg}x{otherLeg}");

    public static bool IsColour(Variable variable) => variable.Name.StartsWith(ColourPrefix, StringComparison.Ordinal);

    public static bool IsLine(Variable variable) => variable.Name.StartsWith(LinePrefix, StringComparison.Ordinal);

    /// <summary>The number of the structure that a monomial stands for; 0 if there is no marker.</summary>
    public static int ColourOf(Polynomial marker) =>
        marker.IsOne ? 0 : int.Parse(marker.Variables[0].Name.AsSpan(ColourPrefix.Length), CultureInfo.InvariantCulture);
}

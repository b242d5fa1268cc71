using FeAmGen.Algebra;

namespace FeAmGen.Processes;

internal static class GramMatrix
{
    /// <summary>The scalar product of legs i ≤ j, by Gauss-Jordan elimination on known squares; the earlier square wins.</summary>
    public static Dictionary<(int, int), LinearForm> Solve(ImmutableArray<int> legs, IEnumerable<(Momentum Momentum, LinearForm Square)> squares)
    {
        var pairs = legs.SelectMany(i => legs.Where(j => i <= j), (i, j) => (I: i, J: j)).ToArray();
        var solved = new Equation?[pairs.Length];
        foreach (var (p, square) in squares)
        {
            var equation = new Equation([.. pairs.Select(pair => (Rational)(p.Legs[pair.I] * p.Legs[pair.J] * (pair.I == pair.J ? 1 : 2)))], square);
            for (var column = 0; column < pairs.Length; column++)
            {
                equation = solved[column] is { } known ? equation.Without(column, known) : equation;
            }

            var pivot = Array.FindIndex(equation.Row, entry => !entry.IsZero);
            if (pivot >= 0)
            {
                solved = [.. solved.Select(known => known?.Without(pivot, equation))];
                solved[pivot] = equation;
            }
        }

        return pairs.Index().ToDictionary(
            pair => pair.Item,
            pair => solved[pair.Index] is { } equation
                ? Rational.One / equation.Row[pair.Index] * equation.Value
                : throw new ArgumentException("The squares leave a scalar product open.", nameof(squares)));
    }

    private sealed record Equation(Rational[] Row, LinearForm Value)
    {
        public Equation Without(int column, Equation other)
        {
            var factor = Row[column] / other.Row[column];
            return factor.IsZero ? this : new Equation([.. Row.Zip(other.Row, (a, b) => a - (factor * b))], Value - (factor * other.Value));
        }
    }
}

using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Numerics;
using System.Text;

namespace FeAmGen.Algebra;

/// <summary>
/// What a polynomial is made of: a symbol, or any expression that is not rational in others, such as <c>conj(x)</c>.
/// There is one object for each, so variables compare by reference.
/// </summary>
internal sealed class Variable : IComparable<Variable>
{
    private const int TabulatedPowers = 64;

    private static readonly ConcurrentDictionary<Expr, Variable> Known = [];

    private readonly Rank rank;
    private readonly uint[] residues = new uint[TabulatedPowers];

    private Variable(Expr atom)
    {
        Atom = atom;
        Name = atom.ToString();
        Square = atom switch
        {
            Symbol { Name: "im" } => -1,
            Symbol { Name: "sqrt2" } => 2,
            Call { Name: "sqrt", Arguments: [Number { Value.IsInteger: true } radicand] } => radicand.Value.Numerator,
            _ => null,
        };
        rank = Square is null ? RankOf(Name) : Rank.Root;
        Hash = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(Name));
        var residue = Name switch
        {
            "im" => PrimeField.RootOfMinusOne,
            "sqrt2" => PrimeField.RootOfTwo,
            _ => 2 + (Hash % (PrimeField.Prime - 2)),
        };
        residues[0] = 1;
        for (var power = 1; power < TabulatedPowers; power++)
        {
            residues[power] = PrimeField.Multiply(residues[power - 1], residue);
        }

        Polynomial = Polynomial.OfVariable(this);
    }

    /// <summary>
    /// The order decides which term leads, and how a polynomial is bracketed. Only the roots must come last.
    /// </summary>
    private enum Rank
    {
        Coupling,
        Colour,
        Dimension,
        Invariant,
        Mass,
        Root,
    }

    public Expr Atom { get; }

    public string Name { get; }

    /// <summary>For the root of an integer, such as <c>im</c>, that integer.</summary>
    public BigInteger? Square { get; }

    public bool IsRoot => rank == Rank.Root;

    public Polynomial Polynomial { get; }

    /// <summary>The same in every run.</summary>
    public uint Hash { get; }

    public static Variable Of(Expr atom) => Known.GetOrAdd(atom, static atom => new Variable(atom));

    public static Variable Of(string symbol) => Of(new Symbol(symbol));

    /// <summary>A power of its value at one fixed, generic point of the <see cref="PrimeField"/>.</summary>
    public uint Residue(int power) =>
        (uint)power < TabulatedPowers ? residues[power] : PrimeField.Pow(residues[1], power);

    public int CompareTo(Variable? other) =>
        ReferenceEquals(this, other) ? 0
        : rank != other!.rank ? rank - other.rank
        : string.CompareOrdinal(Name, other.Name);

    public override string ToString() => Name;

    private static Rank RankOf(string name) => name switch
    {
        "ca" or "cf" or "nl" => Rank.Colour,
        "diim" => Rank.Dimension,
        "shat" or ['v', 'e', 'r', >= '0' and <= '9', ..] or ['p', 's', 'q', >= '0' and <= '9', ..] => Rank.Invariant,
        ['m' or 'w', ..] => Rank.Mass,
        _ => Rank.Coupling,
    };
}

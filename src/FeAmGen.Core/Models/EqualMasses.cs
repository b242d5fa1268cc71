using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Models;

/// <summary>
/// Gives one symbol to masses whose squares are equal by the model's definitions, because partial fractions would divide
/// by their difference. Equal default values make no such pair. All names here are symbols of the output.
/// </summary>
internal sealed class EqualMasses
{
    /// <summary>
    /// A number with more digits is an input like any parameter, so a tiny splitting is never lost in rounding.
    /// </summary>
    private const int LargestExactNumber = 10_000;

    private readonly ParameterValues values;
    private readonly GenericPoint[] points = GenericPoint.Several();
    private readonly Dictionary<(GenericPoint Point, string Symbol), Complex> generic = [];
    private readonly Dictionary<string, string> withSign = [];
    private readonly Dictionary<string, string> inDenominators = [];

    public EqualMasses(IEnumerable<Particle> particles, ParameterValues values)
    {
        this.values = values;
        var massive = particles.Where(particle => !values.IsAbsent(particle.Mass)).ToList();
        var owners = massive.ToLookup(particle => values.Symbols[particle.Mass]);
        foreach (var aliases in owners.Select(mass => mass.Key).GroupBy(Origin).Where(same => same.Count() > 1))
        {
            foreach (var mass in aliases)
            {
                withSign[mass] = aliases.Key;
            }
        }

        var vectors = massive.Where(particle => particle is { Spin: Spin.Vector, Propagator: null })
            .Select(vector => WithSign(values.Symbols[vector.Mass])).Distinct().ToList();
        foreach (var mass in owners.Where(mass => mass.All(IsGaugeArtefact)).Select(mass => mass.Key))
        {
            if (!vectors.Contains(WithSign(mass)) && Eater(mass, vectors) is { } eater)
            {
                withSign[mass] = eater;
            }
        }

        // The mass that the others are defined by comes first, and stands for them.
        var distinct = new List<string>();
        var masses = owners.Select(mass => WithSign(mass.Key)).Distinct();
        foreach (var mass in masses.OrderBy(mass => Ancestors(mass).Count).ThenBy(mass => mass, StringComparer.Ordinal))
        {
            if (distinct.Find(other => AreEqualByDefinition(mass, other)) is { } same)
            {
                inDenominators[mass] = same;
            }
            else
            {
                distinct.Add(mass);
            }
        }
    }

    /// <summary>A symbol with the value of the mass itself, sign included.</summary>
    public string WithSign(string mass) => withSign.GetValueOrDefault(mass, mass);

    public string InDenominators(string mass) => inDenominators.GetValueOrDefault(WithSign(mass), WithSign(mass));

    private static bool IsGaugeArtefact(Particle particle) => particle.IsGoldstone || particle.Spin == Spin.Ghost;

    private string Origin(string symbol) =>
        values.ValueOfSymbol(symbol) is Symbol other && values.ValueOfSymbol(other.Name) is not null
            ? Origin(other.Name)
            : symbol;

    /// <summary>
    /// The vector's mass that a Goldstone boson or a ghost has by value, as √ξ·M with ξ = 1. A vector with the standard
    /// propagator allows no other ξ. Of several such masses, the one that it is defined by counts.
    /// </summary>
    private string? Eater(string mass, List<string> vectors)
    {
        var equal = vectors.FindAll(vector => values.HaveEqualSquares(mass, vector));
        return equal is [var only] ? only : equal.Find(Ancestors(mass).Contains);
    }

    private bool AreEqualByDefinition(string a, string b) =>
        values.HaveEqualSquares(a, b)
            && points.All(point => GenericPoint.AreClose(SquareAt(point, a), SquareAt(point, b)));

    private Complex SquareAt(GenericPoint point, string symbol) => ValueAt(point, symbol) * ValueAt(point, symbol);

    /// <summary>The parameter itself and all that it is defined by.</summary>
    private HashSet<string> Ancestors(string symbol)
    {
        var found = new HashSet<string>();
        var pending = new Stack<string>([symbol]);
        while (pending.TryPop(out var next))
        {
            if (values.ValueOfSymbol(next) is { } definition && found.Add(next))
            {
                definition.Symbols().ToList().ForEach(pending.Push);
            }
        }

        return found;
    }

    /// <summary>A parameter that is defined by no other is free, whatever its value.</summary>
    private Complex ValueAt(GenericPoint point, string symbol)
    {
        if (!generic.TryGetValue((point, symbol), out var value))
        {
            value = Ancestors(symbol).Count > 1
                ? Numerics.Evaluate(values.ValueOfSymbol(symbol)!.Rewrite(HideLongNumber), Unknown)
                : point.ValueOf(new Symbol(symbol));
            generic[(point, symbol)] = value;
        }

        return value;

        Complex Unknown(Expr part) => part is Symbol other ? ValueAt(point, other.Name) : point.ValueOf(part);
    }

    private static Expr? HideLongNumber(Expr part) =>
        part is Number { Value: var number } && BigInteger.Max(number.Abs().Numerator, number.Denominator) > LargestExactNumber
            ? number.Sign * Expr.Apply("Input", number.Abs())
            : null;
}

using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>
/// A model's definitions in output symbols, with what a restriction or <c>massless</c> sets to zero folded away.
/// </summary>
internal sealed class ParameterValues
{
    private static readonly HashSet<string> ZeroAtZero =
        ["sqrt", "sin", "tan", "asin", "atan", "sinh", "tanh", "conj", "Re", "Im", "abs"];

    private readonly Dictionary<string, Definition> definitions;
    private readonly Dictionary<string, string> names;
    private readonly Dictionary<string, Expr> restricted = [];
    private readonly Dictionary<string, Expr> values = [];
    private readonly Dictionary<string, Complex> numbers = [];

    private readonly EqualMasses equalMasses;

    public ParameterValues(Model model, TheoryOptions options)
    {
        definitions = model.Parameters.Concat(model.Couplings).ToDictionary(definition => definition.Name);
        Symbols = SymbolTable.Of(definitions.Keys);
        names = Symbols.ToDictionary(entry => entry.Value, entry => entry.Key);
        foreach (var parameter in model.Parameters)
        {
            if (parameter.Lha is { } entry && options.Restriction?.ValueOf(entry) is { } value)
            {
                restricted[parameter.Name] = value;
            }
        }

        foreach (var name in model.Particles.Where(particle => options.Massless.Contains(particle.Name)).SelectMany(MassParameters))
        {
            restricted[name] = Expr.Zero;
        }

        equalMasses = new EqualMasses(model.Particles, this);
    }

    /// <summary>The symbol of each of the model's names.</summary>
    public Dictionary<string, string> Symbols { get; }

    /// <summary>
    /// The model's names for a particle's mass and for the mass in its Yukawa coupling, which is entry <c>YUKAWA
    /// pdg</c>.
    /// </summary>
    public IEnumerable<string> MassParameters(Particle particle) => definitions.Values
        .Where(parameter => parameter.Name == particle.Mass
            || ((parameter.FormerLha ?? parameter.Lha) is { } entry && Restriction.Entry(entry) == $"YUKAWA {Math.Abs(particle.Pdg)}"))
        .Select(parameter => parameter.Name);

    public Expr ValueOf(string name)
    {
        if (!values.TryGetValue(name, out var value))
        {
            value = values[name] = restricted.GetValueOrDefault(name)
                ?? Translate(definitions[name].Value, definitions[name].Location);
        }

        return value;
    }

    /// <summary>Null for a symbol that the model does not define.</summary>
    public Expr? ValueOfSymbol(string symbol) => names.TryGetValue(symbol, out var name) ? ValueOf(name) : null;

    /// <summary>The symbol in denominators. Masses with equal squares have the same one.</summary>
    public string Scale(string massOrWidth) =>
        IsAbsent(massOrWidth) ? Denominator.None : equalMasses.InDenominators(Symbols[massOrWidth]);

    /// <summary>The symbol of a mass where its sign matters.</summary>
    public string SignedMass(string mass) => IsAbsent(mass) ? Denominator.None : equalMasses.WithSign(Symbols[mass]);

    public bool IsAbsent(string massOrWidth) => massOrWidth == Denominator.None || Vanishes(massOrWidth);

    /// <summary>With the model's values. Not a number for a symbol that has none.</summary>
    public Complex NumberOf(string symbol) => NumberOf(new Symbol(symbol));

    /// <summary>With the model's values, up to rounding.</summary>
    public bool HaveEqualSquares(string symbol, string other) =>
        GenericPoint.AreClose(NumberOf(symbol) * NumberOf(symbol), NumberOf(other) * NumberOf(other));

    public Expr Translate(Expr expr, SourceLocation place)
    {
        try
        {
            return expr.Rewrite(Fold);
        }
        catch (DivideByZeroException)
        {
            return new Refused(
                ModelErrors.Unsupported(place, "it divides by a parameter that restriction or massless sets to 0"));
        }
    }

    /// <summary>A value that is 0 in the model itself is only a default, and stays a symbol.</summary>
    private bool Vanishes(string name) =>
        ValueOf(name).IsZero && (restricted.ContainsKey(name) || !definitions[name].Value.IsZero);

    private Expr? Fold(Expr part)
    {
        if (part is Symbol symbol && Symbols.TryGetValue(symbol.Name, out var renamed))
        {
            return Vanishes(symbol.Name) ? Expr.Zero : new Symbol(renamed);
        }

        if (part is not Call call)
        {
            return null;
        }

        if (call is { Name: "IfZero" or "IfPositive", Arguments: [var test, var then, var otherwise] }
            && Numerics.Evaluate(test.Rewrite(Fold), NumberOf) is var tested && Complex.IsFinite(tested))
        {
            return ((call.Name == "IfZero" ? tested == Complex.Zero : tested.Real > 0) ? then : otherwise).Rewrite(Fold);
        }

        var folded = new Call(call.Name, [.. call.Arguments.Select(argument => argument.Rewrite(Fold))]);
        return folded.Arguments is not [{ IsZero: true }] ? folded
            : ZeroAtZero.Contains(call.Name) ? Expr.Zero
            : call.Name is "cos" or "cosh" or "exp" ? Expr.One
            : folded;
    }

    private Complex NumberOf(Expr part)
    {
        if (part is not Symbol symbol || ValueOfSymbol(symbol.Name) is not { } value)
        {
            return Complex.NaN;
        }

        return numbers.TryGetValue(symbol.Name, out var number)
            ? number
            : numbers[symbol.Name] = Numerics.Evaluate(value, NumberOf);
    }
}

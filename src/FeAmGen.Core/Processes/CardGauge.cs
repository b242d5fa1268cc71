using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>Reads the key <c>gauge_parameter</c>.</summary>
internal static class CardGauge
{
    private const string Key = "gauge_parameter";
    private const string Expected = "a number, landau, feynman, yennie, "
        + "or a symbol such as xi that neither the model nor the amplitudes use";

    private static readonly Dictionary<string, int> CovariantGauges = new()
    {
        ["landau"] = 0,
        ["feynman"] = 1,
        ["thooftfeynman"] = 1,
        ["feynmanthooft"] = 1,
        ["yennie"] = 3,
        ["friedyennie"] = 3,
    };

    /// <summary>Whoever writes one of these does not mean a free symbol of that name.</summary>
    private static readonly string[] OtherWords =
    [
        "unitary", "unitarity", "axial", "lightcone", "coulomb", "temporal", "lorenz", "lorentz", "physical",
        "background", "true", "false", "yes", "no", "on", "off", "none", "default", "inf", "infinity",
    ];

    /// <summary>One value serves every massless vector; a map names them. Those in Feynman gauge are left out.</summary>
    public static ImmutableSortedDictionary<string, Expr> Read(Card card, Model model, Theory theory)
    {
        var vectors = theory.Particles
            .Where(p => p is { Spin: Spin.Vector, IsMassless: true, IsSelfConjugate: true, Propagator: null })
            .Select(particle => particle.Name)
            .ToList();
        var entries = card.HasEntries(Key)
            ? card.Map(Key, Vector, (name, node) => (Name: name, Xi: Xi(node, theory)))
            : ForAll();
        return entries.Where(entry => entry.Xi != Expr.One)
            .ToImmutableSortedDictionary(entry => entry.Name, entry => entry.Xi, StringComparer.Ordinal);

        string Vector(YamlScalar key)
        {
            var name = ParticleNames.Find(model, key).Name;
            return vectors.Contains(name) ? name : throw key.Unlike("a massless vector with the standard propagator");
        }

        ImmutableArray<(string Name, Expr Xi)> ForAll()
        {
            var xi = card.Get(Key, node => Xi(node, theory), Expr.One);
            if (xi != Expr.One && vectors.Count == 0)
            {
                card.Diagnostics.Add(CardErrors.NoEffect(
                    card[Key]!.Location, Key, "the model has no massless vector with the standard propagator"));
            }

            return [.. vectors.Select(name => (name, xi))];
        }
    }

    private static Expr Xi(YamlNode given, Theory theory)
    {
        var items = given.AsList();
        if (items.IsEmpty)
        {
            return Expr.One;
        }

        var node = items is [var only] ? only : throw given.Unlike("one value, or a map such as {g: xi, a: 0}");
        var text = node.AsText(Expected);
        var word = string.Concat(text.ToLowerInvariant().Where(char.IsLetterOrDigit))
            .Replace("gauge", "", StringComparison.Ordinal);
        var isName = text.All(sign => char.IsLetter(sign) || sign is ' ' or '_' or '-' or '\'') && text[0] != '-';
        if (isName && CovariantGauges.TryGetValue(word, out var value))
        {
            return value;
        }

        if (OtherWords.Contains(word) || Spelling.Closest(word, CovariantGauges.Keys.Append("unitary")).Count > 0)
        {
            throw node.Unlike($"{Expected}. Unitary gauge has the key unitary_gauge");
        }

        var xi = node.AsExpr();
        var isFree = xi is Symbol symbol && !SymbolTable.IsReserved(symbol.Name) && !theory.Symbols.Contains(symbol.Name);
        return xi is Number || isFree ? xi : throw node.Unlike(Expected);
    }
}

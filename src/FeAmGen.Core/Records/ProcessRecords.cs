using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Records;

/// <summary>Makes the record of a process.</summary>
internal static class ProcessRecords
{
    /// <summary><paramref name="interactions"/> and <paramref name="lines"/> are those that its amplitudes use.</summary>
    public static ProcessRecord Of(Process process, List<Interaction> interactions, List<Particle> lines, Dictionary<Denominator, int> vers)
    {
        var (theory, kinematics, names) = (process.Theory, process.Kinematics, process.Kinematics.Names);
        var particles = lines.Concat(process.Legs.Select(leg => leg.Particle)).SelectMany(particle => new[] { particle, theory.Anti(particle) })
            .DistinctBy(particle => particle.Name).OrderBy(particle => particle.Name, StringComparer.Ordinal).ToList();
        var needed = WithDefinitions(theory, [
            process.CouplingFactor,
            .. process.GaugeParameters.Values,
            .. interactions.SelectMany(interaction => interaction.Vertices).SelectMany(v => new[] { v.Term.Colour, v.Term.Lorentz, v.Term.Coupling }),
            .. particles.SelectMany(p => new[] { new Symbol(p.Mass), new Symbol(p.SignedMass), new Symbol(p.Width), p.Propagator?.Numerator ?? 0, p.Propagator?.Denominator ?? 0 }),
        ]);
        if (!process.Values.IsEmpty && ValuesOf(process).Singular.FirstOrDefault(needed.Contains) is { } singular)
        {
            throw CardErrors.SingularValues(process.Location, $"the definition of '{singular}'").ToException();
        }

        var flavours = process.Values.GetValueOrDefault("nl") ?? process.Filters.SummedFlavours.Length;
        var unreadable = Unreadable(theory);
        var parameters = theory.Parameters.Where(parameter => needed.Contains(parameter.Key) || !unreadable.Contains(parameter.Key)).ToList();
        needed.UnionWith(WithDefinitions(theory, [.. parameters.Select(parameter => parameter.Value)]));
        var legs = Enumerable.Range(0, process.Legs.Length).ToList();
        var gaugeSymbols = process.GaugeParameters.Values.SelectMany(xi => xi.Symbols()).Distinct().ToList();
        return new ProcessRecord
        {
            Name = process.Name,
            ModelName = theory.ModelName,
            Incoming = [.. process.Legs.Where(leg => leg.IsIncoming).Select(leg => leg.Particle.Name)],
            Outgoing = [.. process.Legs.Where(leg => !leg.IsIncoming).Select(leg => leg.Particle.Name)],
            NInc = process.Legs.Count(leg => leg.IsIncoming),
            NLoop = process.Loops,
            MinEpXpt = process.MinEpsilonPower,
            MaxEpXpt = process.MaxEpsilonPower,
            Couplingfactor = process.CouplingFactor.ToString(),
            ExtMomList = names.Legs,
            DependentMomenta =
                InOrder(legs.Except(kinematics.Independent).Select(leg => (names.Legs[leg], names.Print(kinematics.Reduce(Momentum.OfLeg(leg)))))),
            ExternalScales = [.. kinematics.Scales.Select(scale => scale.ToString())],
            KinRelation = InOrder(ScalarProducts(kinematics).Concat(vers.OrderBy(ver => ver.Value).Select(ver => (ver.Key.Print(names), $"ver{ver.Value}")))),
            MomSymmetry = InOrder(kinematics.Symmetry.Select(pair => (names.Legs[pair.Key], names.Legs[pair.Value]))),
            ColorSymmetry = [.. process.ColourSymmetry.Select(pair => new[] { pair.First + 1, pair.Second + 1 })],
            ModelParameterDict = InOrder(parameters.Select(parameter => (parameter.Key, parameter.Value.ToString()))
                .Concat(process.Filters.SummedFlavours.IsEmpty ? [] : [("nl", flavours.ToString())])),
            ModelCouplingDict = InOrder(theory.Couplings.Where(coupling => needed.Contains(coupling.Key)).Select(c => (c.Key, c.Value.ToString()))),
            GaugeSymbols = gaugeSymbols.Count == 0 ? null : gaugeSymbols,
            RenamedParameters = theory.RenamedParameters,
            Values = process.Values.IsEmpty ? null : InOrder(process.Values.Select(v => (v.Key, v.Value.ToString()))),
            Particles = InOrder(particles.Select(p => (p.Name, new ParticleRecord(p.AntiName, p.IsAnti, (int)p.Spin, p.Colour, p.SignedMass, p.TexName)))),
        };
    }

    /// <summary>The card's values, and what follows from them in its whole theory.</summary>
    public static SymbolValues ValuesOf(Process process) =>
        new(process.Values, process.Theory.Parameters.AddRange(process.Theory.Couplings));

    /// <summary>
    /// The card's values, and what follows from them, also for the couplings of a <paramref name="tree"/> that it
    /// interferes with.
    /// </summary>
    public static SymbolValues ValuesOf(ProcessRecord process, ProcessRecord? tree = null)
    {
        if (process.Values is null)
        {
            return SymbolValues.None;
        }

        var definitions = new[] { process, tree ?? process }
            .SelectMany(record => record.ModelParameterDict.Concat(record.ModelCouplingDict))
            .DistinctBy(definition => definition.Key);
        return new SymbolValues(Parse(process.Values), Parse(definitions));

        static Dictionary<string, Expr> Parse(IEnumerable<KeyValuePair<string, string>> entries) =>
            entries.ToDictionary(entry => entry.Key, entry => ExprParser.Parse(entry.Value));
    }

    /// <summary><c>SP(a,b)</c> for each pair of these legs, or of all legs.</summary>
    public static IEnumerable<(string Key, string Value)> ScalarProducts(Kinematics kinematics, IEnumerable<int>? legs = null)
    {
        var names = kinematics.Names.Legs;
        legs ??= Enumerable.Range(0, names.Length);
        return legs.SelectMany(a => legs.Where(b => b >= a),
            (a, b) => ($"SP({names[a]},{names[b]})", kinematics.Dot(Momentum.OfLeg(a), Momentum.OfLeg(b)).ToExpr().ToString()));
    }

    public static OrderedDictionary<string, T> InOrder<T>(IEnumerable<(string Key, T Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));

    /// <summary>The symbols in these expressions, in their definitions, and so on.</summary>
    private static HashSet<string> WithDefinitions(Theory theory, Expr[] expressions)
    {
        var (found, pending) = (new HashSet<string>(), new Stack<Expr>(expressions));
        while (pending.TryPop(out var expr))
        {
            foreach (var symbol in expr.Symbols().Where(found.Add))
            {
                pending.Push(theory.Parameters.GetValueOrDefault(symbol) ?? theory.Couplings.GetValueOrDefault(symbol) ?? Expr.Zero);
            }
        }

        return found;
    }

    /// <summary>The definitions that are refused, or that rest on one that is.</summary>
    private static HashSet<string> Unreadable(Theory theory)
    {
        var unreadable = new HashSet<string>();
        for (var before = -1; before != unreadable.Count;)
        {
            before = unreadable.Count;
            unreadable.UnionWith([.. theory.Parameters.Concat(theory.Couplings).Where(definition => definition.Value.Parts()
                .Any(part => part is Refused || (part is Symbol symbol && unreadable.Contains(symbol.Name)))).Select(definition => definition.Key)]);
        }

        return unreadable;
    }
}

using FeAmGen.Algebra;
using FeAmGen.Text;

namespace FeAmGen.Models;

internal sealed partial class ModelReader
{
    private Dictionary<string, Particle> Particles(HashSet<string> parameters)
    {
        var particles = new Dictionary<string, Particle>();
        foreach (var (key, pair) in Each("particles", (key, node) => (key, ParticleAndAnti(key, node.AsMap(), parameters))))
        {
            foreach (var particle in pair.Where(particle => !particles.TryAdd(particle.Name, particle)))
            {
                diagnostics.Add(ModelErrors.Twice(key.Location, particle.Name));
            }
        }

        return particles;
    }

    private Particle[] ParticleAndAnti(YamlScalar key, YamlMap map, HashSet<string> parameters)
    {
        var fields = map.Fields(ModelKeys.Particle, diagnostics);
        var name = key.AsText();
        var particle = new Particle
        {
            Name = name,
            AntiName = fields.GetValueOrDefault("anti")?.AsText() ?? name,
            Pdg = fields.GetValueOrDefault("pdg")?.AsInt(-int.MaxValue, int.MaxValue) ?? 0,
            Spin = SpinOf(fields.Required("spin", key)),
            Colour = fields.TryGetValue("colour", out var colour) ? ColourOf(colour) : 1,
            Mass = Scale("mass"),
            Width = Scale("width"),
            Charge = !fields.TryGetValue("charge", out var charge) ? 0 : (charge.AsExpr() as Number)?.Value ?? throw charge.Unlike("a number"),
            TexName = fields.GetValueOrDefault("tex")?.AsText() ?? name,
            IsGoldstone = fields.GetValueOrDefault("goldstone")?.AsBool() ?? false,
            Propagates = fields.GetValueOrDefault("propagates")?.AsBool() ?? true,
            Propagator = fields.TryGetValue("propagator", out var propagator) ? PropagatorOf(propagator.AsMap()) : null,
            UnitaryPropagator = fields.TryGetValue("unitary_propagator", out var unitary) ? PropagatorOf(unitary.AsMap()) : null,
            Location = OriginOf(fields, key).Location,
        };
        return particle.IsSelfConjugate ? [particle] : [particle, particle with
        {
            Name = particle.AntiName,
            AntiName = name,
            IsAnti = true,
            Pdg = -particle.Pdg,
            Colour = particle.Colour is 1 or 8 ? particle.Colour : -particle.Colour,
            Charge = -particle.Charge,
            TexName = fields.GetValueOrDefault("antitex")?.AsText() ?? particle.AntiName,
        }];

        string Scale(string what)
        {
            var symbol = fields.GetValueOrDefault(what)?.AsText() ?? Denominator.None;
            used.Add(symbol);
            if (symbol == Denominator.None || parameters.Contains(symbol))
            {
                return symbol;
            }

            throw char.IsAsciiDigit(symbol[0])
                ? fields[what].Unlike("0 or the name of a parameter, whose value stands in the section parameters")
                : ModelErrors.UnknownName(OriginOf(fields, fields[what]).Location, "parameter", symbol, parameters)
                    .ToException();
        }
    }

    private static Spin SpinOf(YamlNode node) => node.AsText().ToLowerInvariant() switch
    {
        "ghost" => Spin.Ghost,
        "0" => Spin.Scalar,
        "1/2" or "0.5" => Spin.Fermion,
        "1" => Spin.Vector,
        "3/2" or "1.5" => Spin.ThreeHalves,
        "2" => Spin.Tensor,
        _ => throw node.Unlike("a spin: 0, 1/2, 1, 3/2, 2 or ghost"),
    };

    private static int ColourOf(YamlNode node) => node.AsInt() switch
    {
        -1 or -8 => -node.AsInt(),
        0 => throw node.Unlike("a colour representation: 1, 3, -3, 6, -6 or 8"),
        var dimension => dimension,
    };

    private CustomPropagator PropagatorOf(YamlMap map)
    {
        var fields = map.Fields(ModelKeys.Propagator, diagnostics);
        var origin = OriginOf(fields, map);
        return new CustomPropagator(
            Expression(fields.Required("numerator", map), origin), Expression(fields.Required("denominator", map), origin));
    }
}

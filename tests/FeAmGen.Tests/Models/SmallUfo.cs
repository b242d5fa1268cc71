using System.Numerics;
using FeAmGen.Pipeline;
using FeAmGen.Records;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Models;

/// <summary>
/// A UFO model that tests add to: the scalars A and B, of mass 0 and 2, and the vertex A A B with the value 3.
/// </summary>
public abstract class SmallUfo : IDisposable
{
    private const string Header = """
        from object_library import *
        import parameters as Param, particles as P, couplings as C, lorentz as L

        """;

    private protected Workspace Project { get; } = new();

    private protected Dictionary<string, string> Tables { get; } = new()
    {
        ["parameters"] = """
            from object_library import *
            def external(name, value, block, code):
                return Parameter(name, 'external', 'real', value, name, block, [code])
            ZERO = Parameter('ZERO', 'internal', 'real', '0.0', '0')
            m, g = external('m', 2, 'MASS', 1), external('g', 3, 'NEW', 1)
            """,
        ["particles"] = """
            from object_library import *
            import parameters as Param
            def particle(pdg, name, anti, spin, mass=Param.ZERO, charge=0, **more):
                return Particle(pdg, name, anti, spin, 1, mass, Param.ZERO, name, anti, charge, **more)
            A, B = particle(1, 'A', 'A', 1), particle(2, 'B', 'B', 1, Param.m)
            """,
        ["couplings"] = "from object_library import *\nG = Coupling('G', 'g', {'NP': 1})",
        ["lorentz"] = "from object_library import *\nS = Lorentz('S', [1, 1, 1], '1')",
        ["vertices"] = Header + "Vertex('V', [P.A, P.A, P.B], ['1'], [L.S], {(0, 0): C.G})",
    };

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected void Add(string table, string code) =>
        Tables[table] = $"{Tables.GetValueOrDefault(table, Header)}\n{code}";

    private protected Outcome Try(string reaction, int loops = 0, string more = "")
    {
        Write(reaction, loops, more);
        return Project.Try(Stage.Amplitudes);
    }

    private protected void Write(string reaction, int loops = 0, string more = "")
    {
        Programs.Require("python3");
        foreach (var (table, code) in Tables)
        {
            Project.Write($"models/small/{table}.py", code);
        }

        Project.Write("cards/card.yaml", Card("small", reaction, loops, more));
    }

    private protected (ProcessRecord Process, List<AmplitudeRecord> Amplitudes) Build(string reaction, int loops = 0, string more = "")
    {
        var outcome = Try(reaction, loops, more);
        Assert.True(outcome.Succeeded, string.Join('\n', outcome.Diagnostics));
        return Project.Amplitudes();
    }

    private protected Complex Scattering(string more = "")
    {
        var (process, amplitudes) = Build("A A > A A", 0, more);
        return PhaseSpacePoint.OfCollision(process, 2, Math.PI / 2).Sum(amplitudes)[0];
    }

    private protected Complex Vertex(string more = "")
    {
        var (process, amplitudes) = Build("B > A A", 0, more);
        return new PhaseSpacePoint(process) { Momenta = { ["K1"] = [2, 0, 0, 0], ["k2"] = [1, 0, 0, 1], ["k3"] = [1, 0, 0, -1] } }.Sum(amplitudes)[0];
    }
}

using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Reduction.Contraction;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Reduction;

public class ContractionTests
{
    /// <summary>Majorana fermions, chiral couplings, a four-fermion vertex and a sextet.</summary>
    private const string Exotic = """
        parameters: {m: 1, mx: 2, ms: 3, a: 1, b: 1}
        particles:
          q: {anti: q~, spin: 1/2, color: 3, mass: m}
          x: {spin: 1/2, mass: mx}
          S: {anti: S~, spin: 0, color: 3, mass: ms}
          D: {anti: D~, spin: 0, color: 6, mass: ms}
        vertices:
          in: {particles: [x, q, S~], color: 'Identity(2,3)', lorentz: 'a*ProjM(2,1)+b*ProjP(2,1)', coupling: im}
          out: {particles: [q~, x, S], color: 'Identity(1,3)', lorentz: 'a*ProjP(2,1)+b*ProjM(2,1)', coupling: im}
          sextet: {particles: [q~, q~, D], color: 'K6(3,1,2)', lorentz: 'Identity(2,1)', coupling: im*a}
          antisextet: {particles: [q, q, D~], color: 'K6Bar(3,1,2)', lorentz: 'Identity(2,1)', coupling: im*a}
          contact:
            particles: [q~, q, q~, q]
            color: 'Identity(1,2)*Identity(3,4)'
            lorentz: 'Gamma(-1,2,1)*Gamma(-1,4,3)'
            coupling: im*b
        """;

    private static readonly Lazy<ProcessRecord> FiveLegs =
        new(() => AmplitudesOf(Card("phi34", "phi phi > phi phi phi", 0, "off_shell: true")).Process);

    /// <summary>Each loop diagram meets another tree diagram.</summary>
    [SkippableTheory]
    [InlineData("qcd", "g g > t t~", 0, "", null)]
    [InlineData("qcd", "g > g", 1, "off_shell: true; gauge_parameter: xi", null)]
    [InlineData("qcd", "u u > u u", 1, "one_particle_irreducible: true", null)]
    [InlineData("qed", "e- e+ > a a", 1, "one_particle_irreducible: true", null)]
    [InlineData("sm", "ve d > e- u", 1, "massless: [e-]; one_particle_irreducible: true", Gamma5Scheme.Naive)]
    [InlineData("sm", "e- e+ > Z H", 1, "massless: [e-]; propagators: {t: 3}", Gamma5Scheme.Naive)]
    [InlineData("sm", "t > W+ b", 1, "coupling_orders: {QED: 1}", Gamma5Scheme.Larin)]
    [InlineData("sm", "t b~ > G+ H H", 1,
        "exclude_particles: [W+, G+, H]; coupling_orders: {QED: 3}; bridges: {any: 2}", Gamma5Scheme.Naive)]
    [InlineData("own", "q q~ > x x", 0, "", Gamma5Scheme.Naive)]
    [InlineData("own", "q q > S S", 0, "", Gamma5Scheme.Naive)]
    [InlineData("own", "q q > q q", 0, "", null)]
    internal async Task Diagrams_are_contracted_as_FORM_contracts_them(
        string model, string reaction, int loops, string keys, Gamma5Scheme? scheme)
    {
        var own = model == "own" ? Exotic : null;
        var (process, amplitudes) = AmplitudesOf(Card(model, reaction, loops, keys), own);
        var treeKeys = keys.Split("; ").Where(key => key.Split(':')[0] is "massless" or "exclude_particles");
        var treeCard = Card(model, reaction, 0, string.Join("; ", treeKeys));
        var masses = process.Particles.Values.Select(particle => particle.Mass);
        var conjugation = new Conjugation(process.ModelParameterDict, [.. masses]);
        var trees = reaction == "g > g"
            ? [ExprParser.Parse("DeltaAdj(clb1,cla2)*(LMT(epMU1,epMU2)+3*FV(K1,epMU1)*FV(K2,epMU2))")]
            : AmplitudesOf(treeCard, own).Amplitudes.ConvertAll(tree => conjugation.Of(Numerator(tree)));
        const int Sample = 4;
        var chosen = amplitudes.Where((_, i) => i % Math.Max(1, amplitudes.Count / Sample) == 0).Take(Sample);
        var products = chosen.Select((amplitude, i) => (Numerator(amplitude), trees[(i + 1) % trees.Count]));
        await new FormOracle(process, scheme).Compare([.. products]);
    }

    /// <summary>They have γ5 next to indices, momenta and each other, and one to three Levi tensors in all.</summary>
    [SkippableTheory]
    [InlineData(Gamma5Scheme.Larin)]
    [InlineData(Gamma5Scheme.Naive)]
    internal async Task Random_traces_are_taken_as_FORM_takes_them(Gamma5Scheme scheme)
    {
        var random = new Random(5);
        string[] chiral = ["GA5", "PL", "PR", "GA5*GA5", "2+3*GA5"];
        string Slashed() => $"GA(K{random.Next(1, 6)}-2*K{random.Next(1, 5)}+{random.Next(3)}*unity)";
        string Trace(int fives, params string[] indices)
        {
            string[] entries = [
                .. indices.Select(index => $"GA({index})"),
                .. Enumerable.Range(0, 3).Select(_ => Slashed()),
                .. Enumerable.Range(0, fives).Select(_ => chiral[random.Next(chiral.Length)])];
            random.Shuffle(entries);
            return $"Trace({string.Join(',', entries)})";
        }

        var most = scheme == Gamma5Scheme.Naive ? 3 : 1;
        var products = Enumerable.Range(0, 12).Select(i => (i % 3) switch
        {
            0 => Trace(most, "mu", "mu", "nu") + "*FV(K1+K3,nu)",
            1 => Trace(most, "mu", "nu") + "*Levi(mu,nu,K2,K5)",
            _ => Trace(1, "mu", "nu") + "*Levi(mu,rho,K1,K2)*Levi(nu,rho,K3,K1+K4)",
        });
        var oracle = new FormOracle(FiveLegs.Value, scheme);
        await oracle.Compare([.. products.Select(text => (ExprParser.Parse(text), Expr.One))]);
    }

    [SkippableFact]
    public async Task A_lone_Levi_tensor_with_a_loop_momentum_is_kept_with_four_legs()
    {
        var process = FiveLegs.Value with { NLoop = 1 };
        var trace = ExprParser.Parse("Trace(GA(q1+K1),GA(mu),GA(K2),GA(K5),GA(mu),GA(q1-K3),GA5)");
        var options = new ContractionOptions { Gamma5 = Gamma5Scheme.Naive };
        var result = new Contractor(RecordKinematics.Of(process), 1, [Expr.One], options).Scalars(trace)[0];
        var tensors = result.Parts().Where(part => part is Call { Name: "Levi" }).Distinct();
        Assert.Equal("Levi(K1,K2,K3,K4)", Assert.Single(tensors).ToString());
        await new FormOracle(process, Gamma5Scheme.Naive).Compare([(trace, Expr.One)]);
    }

    [Theory]
    [InlineData("Trace(GA(mu),GA(K1),GA(K2),GA(mu),GA(K1),GA(K2))", "16*SP(K1,K2)^2+4*(diim-4)*(2*SP(K1,K2)^2-psq1*psq2)")]
    [InlineData("Trace(GA(K1),GA(K2),GA(K3),GA(K4),GA5)", "4*im*Levi(K1,K2,K3,K4)")]
    [InlineData("Levi(a,b,c,d)*Levi(a,b,c,d)", "-diim*(diim-1)*(diim-2)*(diim-3)")]
    [InlineData("SUNF(a,b,c)*SUNF(a,b,c)", "ca*(ca^2-1)")]
    [InlineData("SUND(a,b,c)^2", "(ca^2-4)*(ca^2-1)/ca")]
    [InlineData("SUNT(a,b,i,j)*SUNT(a,b,k,l)*DeltaFun(k,j)*DeltaFun(l,i)", "-cf/2")]
    [InlineData("ColorEps(i,j,k)*ColorEpsBar(i,j,k)", "ca*(ca-1)*(ca-2)")]
    [InlineData("K6(s,i,j)*K6Bar(t,i,j)*DeltaSextet(s,t)", "ca*(ca+1)/2")]
    public void Textbook_identities_hold(string product, string value)
    {
        var options = new ContractionOptions { Gamma5 = Gamma5Scheme.Naive };
        var contractor = new Contractor(RecordKinematics.Of(FiveLegs.Value), 0, [Expr.One], options);
        Assert.Equal(contractor.Scalars(ExprParser.Parse(value))[0], contractor.Scalars(ExprParser.Parse(product))[0]);
        Assert.False(contractor.Scalars(ExprParser.Parse(product))[0].IsZero);
    }

    private static Expr Numerator(AmplitudeRecord amplitude) => Expr.Add([.. amplitude.AmpColorList.Zip(
        DiagramReduction.LorentzFactors(amplitude), (colour, lorentz) => ExprParser.Parse(colour) * lorentz)]);
}

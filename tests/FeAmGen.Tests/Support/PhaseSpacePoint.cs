using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Tests.Support;

/// <summary>Amplitudes as numbers, with explicit Dirac matrices, spinors and polarisation vectors in four dimensions. Widths are zero.</summary>
internal sealed class PhaseSpacePoint(ProcessRecord process) : IndexSum
{
    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly Complex[][] Pauli = [[0, 1, 1, 0], [0, -I, I, 0], [1, 0, 0, -1]];

    /// <summary>In Dirac's representation.</summary>
    private static readonly Matrix[] Gammas =
    [
        Matrix.Of(4, 4, (i, j) => i != j ? 0 : i < 2 ? 1 : -1),
        .. Pauli.Select(sigma => Matrix.Of(4, 4, (i, j) => i < 2 == j < 2 ? 0 : (i < 2 ? 1 : -1) * sigma[(i % 2 * 2) + (j % 2)])),
    ];

    private static readonly Matrix Gamma5 = I * Gammas[0] * Gammas[1] * Gammas[2] * Gammas[3];

    private static readonly double[][] Units = [[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]];

    private readonly Dictionary<string, Expr> parsed = [];
    private readonly Dictionary<string, Complex[]> colours = [];

    public Dictionary<string, double[]> Momenta { get; } = [];

    /// <summary>Values that replace or add to the model's.</summary>
    public Dictionary<string, Complex> Values { get; } = new() { ["diim"] = 4, ["unity"] = 1 };

    /// <summary>By leg, from 0. For a vector, −1 puts its momentum in place of its polarisation.</summary>
    public int[] States { get; } = new int[process.ExtMomList.Count];

    private ParticleRecord[] Legs => [.. process.Incoming.Concat(process.Outgoing).Select(name => process.Particles[name])];

    /// <summary>A collision in its rest frame, with the first outgoing particle at the angle θ to the first incoming one.</summary>
    public static PhaseSpacePoint OfCollision(ProcessRecord process, double energy, double theta)
    {
        var point = new PhaseSpacePoint(process);
        var masses = Array.ConvertAll(point.Legs, leg => point.Real(leg.Mass));
        for (var leg = 0; leg < 4; leg++)
        {
            var e = ((energy * energy) + Math.Pow(masses[leg], 2) - Math.Pow(masses[leg ^ 1], 2)) / (2 * energy);
            var (p, angle) = ((leg % 2 == 0 ? 1 : -1) * Math.Sqrt((e * e) - Math.Pow(masses[leg], 2)), leg < 2 ? 0 : theta);
            point.Momenta[process.ExtMomList[leg]] = [e, 0.6 * p * Math.Sin(angle), 0.8 * p * Math.Sin(angle), p * Math.Cos(angle)];
        }

        return point;
    }

    public static double Dot(double[] p, double[] q) => (p[0] * q[0]) - (p[1] * q[1]) - (p[2] * q[2]) - (p[3] * q[3]);

    public double Real(string text) => Evaluate(text).Real;

    public Complex Evaluate(string text) => Evaluate(Parse(text)).Scalar;

    /// <summary>The sum of the diagrams' integrands for each choice of the legs' colours.</summary>
    public Complex[] Sum(IEnumerable<AmplitudeRecord> amplitudes) => amplitudes
        .SelectMany(amplitude => amplitude.AmpColorList.Zip(amplitude.AmpLorentzList, (colour, lorentz) => (Colour: colour, Value:
            Evaluate(amplitude.SignedSymmetryFactor) * Evaluate(lorentz)
            * amplitude.LoopDenList.Zip(amplitude.LoopDenXptList).Aggregate(Complex.One, (all, line) => all * Evaluate($"{line.First}^{line.Second}")))))
        .Select(term => Array.ConvertAll(Components(term.Colour), component => component * term.Value))
        .Aggregate((a, b) => [.. a.Zip(b, Complex.Add)]);

    /// <summary>|M|², summed over all spins and colours.</summary>
    public double Squared(List<AmplitudeRecord> amplitudes, int leg = 0) => leg == States.Length
        ? Sum(amplitudes).Sum(value => Math.Pow(value.Magnitude, 2))
        : Enumerable.Range(0, Legs[leg] is { Spin: 3, Mass: "0" } ? 2 : Legs[leg].Spin).Sum(state =>
        {
            States[leg] = state;
            return Squared(amplitudes, leg + 1);
        });

    protected override Complex Metric(int value) => value == 0 ? 1 : -1;

    protected override int Range(Call call, int place) =>
        call.Arguments[place] is Symbol { Name: ['d', 'u', 'm', ..] or ['e', 'p', 'M', 'U', ..] } ? 4 : 0;

    protected override Matrix Value(Symbol symbol) => symbol.Name switch
    {
        var name when Values.TryGetValue(name, out var value) => value,
        "GA5" => Gamma5,
        "PL" => 0.5 - (0.5 * Gamma5),
        "PR" => 0.5 + (0.5 * Gamma5),
        var name => Evaluate(process.ModelParameterDict.GetValueOrDefault(name) ?? process.ModelCouplingDict.GetValueOrDefault(name)
            ?? process.KinRelation.Single(relation => relation.Value == name).Key),
    };

    protected override Matrix Value(Call call) => (call.Name, call.Arguments) switch
    {
        ("SP" or "FV" or "LMT", [var a, var b]) => Dot(Vector(a), Vector(b)),
        ("Den", [var p, var m, _]) => 1 / (Dot(Vector(p), Vector(p)) - Math.Pow(Evaluate(m).Scalar.Real, 2)),
        ("GA", [Sum sum]) when sum.Symbols().Contains("unity") => Slash(Vector(Expr.Add([.. sum.Terms[..^1]]))) + Evaluate(sum.Terms[^1]),
        ("GA", [var p]) => Slash(Vector(p)),
        ("FermionChain", var entries) => entries.Select(Evaluate).Aggregate((a, b) => a * b),
        ("Trace", var entries) => entries.Select(Evaluate).Aggregate((a, b) => a * b).Trace(4),
        ("U" or "V" or "UB" or "VB", [var leg, var p, var m]) => Spinor(call.Name, StateOf(leg), Vector(p), Evaluate(m).Scalar.Real),
        ("VecEp" or "VecEpC", [var leg, var mu, var p, _]) => Dot(Polarisation(StateOf(leg), Vector(p)), Vector(mu)),
        _ => throw new NotSupportedException(call.Name),
    };

    private static Matrix Slash(double[] p) => (p[0] * Gammas[0]) - (p[1] * Gammas[1]) - (p[2] * Gammas[2]) - (p[3] * Gammas[3]);

    private static Matrix Spinor(string name, int state, double[] p, double m)
    {
        var rest = Matrix.Of(4, 1, (i, _) => i == state + (name[0] == 'U' ? 0 : 2) ? 1 / Math.Sqrt(p[0] + m) : 0);
        var spinor = (((name[0] == 'U' ? 1 : -1) * Slash(p)) + m) * rest;
        return name.EndsWith('B') ? spinor.Adjoint() * Gammas[0] : spinor;
    }

    private static double[] Polarisation(int state, double[] p)
    {
        var (length, phi) = (Math.Sqrt(p[1..].Sum(x => x * x)), Math.Atan2(p[2], p[1]));
        var theta = Math.Acos(p[3] / length);
        return state switch
        {
            -1 => p,
            0 => [0, Math.Cos(theta) * Math.Cos(phi), Math.Cos(theta) * Math.Sin(phi), -Math.Sin(theta)],
            1 => [0, -Math.Sin(phi), Math.Cos(phi), 0],
            _ => [.. p[1..].Select(x => x * p[0] / length).Prepend(length).Select(x => x / Math.Sqrt(Dot(p, p)))],
        };
    }

    private int StateOf(Expr leg) => States[(int)((Number)leg).Value.Numerator - 1];

    private Expr Parse(string text) => parsed.TryGetValue(text, out var expr) ? expr : parsed[text] = ExprParser.Parse(text);

    /// <summary>An index is the unit vector whose product with p is p's upper component.</summary>
    private double[] Vector(Expr expr) => expr switch
    {
        Sum sum => sum.Terms.Select(Vector).Aggregate((p, q) => [p[0] + q[0], p[1] + q[1], p[2] + q[2], p[3] + q[3]]),
        Product { Factors: [Number factor, var rest] } => Array.ConvertAll(Vector(rest), x => (double)factor.Value * x),
        Symbol { Name: var name } => Momenta.GetValueOrDefault(name) ?? Units[Indices[name]],
        _ => new double[4],
    };

    private Complex[] Components(string colour)
    {
        var (matrices, legs) = (new ColourMatrices(3), Legs);
        IEnumerable<Complex> From(int leg) => leg == legs.Length ? [matrices.Evaluate(Parse(colour)).Scalar]
            : Enumerable.Range(0, matrices.Dimension(legs[leg].Color)).SelectMany(value =>
            {
                matrices.Indices[$"{(leg < process.NInc ? "clb" : "cla")}{leg + 1}"] = value;
                return From(leg + 1);
            });
        return colours.TryGetValue(colour, out var known) ? known : colours[colour] = [.. From(0)];
    }
}

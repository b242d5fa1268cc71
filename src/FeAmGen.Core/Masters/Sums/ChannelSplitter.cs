using System.Runtime.InteropServices;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// A part of a sum: <paramref name="Factor"/> times integrals whose coefficients hold only the dimension and the scales.
/// So couplings, colour, the gauge parameter and propagators with widths are never sampled.
/// </summary>
/// <param name="FormFactor">As in <see cref="Reduction.ReducedKey"/>.</param>
/// <param name="Factor">What the solver does not see.</param>
/// <param name="Dimension">Of each coefficient times its integral, in squared masses and without the measure.</param>
internal sealed record Channel(int FormFactor, RationalFunction Factor, int Dimension);

/// <summary>
/// Splits the coefficients of a sum into <see cref="Channel"/>s, and records the parts that are sampled.
/// </summary>
internal sealed class ChannelSplitter
{
    private readonly Scales scales;
    private readonly ScaleForms forms;
    private readonly Recorder recorder = new();
    private readonly int[] coordinates;
    private readonly Dictionary<(int FormFactor, Polynomial Above, Polynomial Below, int Dimension), int> channelNumbers = [];
    private readonly Dictionary<Polynomial, (int Register, int Dimension)?> factors = [];
    private readonly Dictionary<(int Register, int Exponent), int> powers = [];
    private readonly Dictionary<(int, int), int> products = [];
    private readonly Dictionary<(int Channel, int Integral), OpenSum> coefficients = [];
    private readonly HashSet<Polynomial> denominators = [];

    public ChannelSplitter(Scales scales)
    {
        this.scales = scales;
        forms = new ScaleForms(scales);
        coordinates = Array.ConvertAll(scales.Sampled, _ => recorder.Variable());
    }

    public List<Channel> Channels { get; } = [];

    /// <summary>The irreducible factors of the sampled parts' denominators, in the sampled variables.</summary>
    public List<Polynomial> Denominators => [.. denominators.SelectMany(Factorisation.Of).Distinct().Order()];

    /// <param name="formFactor">Which sum the term is in.</param>
    /// <param name="integral">Its number among the system's inputs.</param>
    /// <param name="indexSum">The sum of its indices.</param>
    /// <param name="fraction">One summand of its coefficient.</param>
    public void Add(int formFactor, int integral, int indexSum, RationalFunction fraction)
    {
        var parts = Separate(fraction);
        foreach (var (monomial, polynomial) in parts.Numerator.Collect(variable => !forms.IsOwn(variable)))
        {
            foreach (var ((oddMasses, dimension), register) in Record(polynomial, parts.OwnPowers))
            {
                var above = scales.Symbolic.Where((_, i) => ((oddMasses >> i) & 1) == 1)
                    .Aggregate(monomial, (product, mass) => product * mass.Polynomial);
                var total = scales.Unit is null ? 0 : dimension + parts.Dimension - indexSum;
                var channel = ChannelOf(formFactor, above, parts.Below, total);
                ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(coefficients, (channel, integral), out _);
                recorder.Add(ref sum, register, parts.Register);
            }
        }
    }

    public ChannelTape ToTape()
    {
        var keys = coefficients.Keys.Order().ToList();
        var outputs = keys.ConvertAll(
            key => recorder.Close(ref CollectionsMarshal.GetValueRefOrNullRef(coefficients, key)));
        var starts = keys.Select((key, place) => (key.Channel, Place: place))
            .DistinctBy(entry => entry.Channel).Select(entry => entry.Place);
        return new ChannelTape([.. starts, keys.Count], [.. keys.Select(key => key.Integral)], recorder.ToTape(outputs));
    }

    private Parts Separate(RationalFunction fraction)
    {
        var parts = new Parts(fraction.Rest, new int[scales.Symbolic.Length + 1], recorder.Constant(fraction.Scale));
        var others = new List<PolynomialPower>();
        foreach (var factor in fraction.Factors)
        {
            if (factor.Variable is { } variable && forms.IsOwn(variable))
            {
                parts.OwnPowers[PlaceOf(variable)] = factor.Exponent;
            }
            else if (!TryTake(factor, parts))
            {
                others.Add(factor);
            }
        }

        // Factors like m1 − m2 and m1 + m2 are sampled if their product is a polynomial in the squares.
        var odd = others.FindAll(factor => factor.Exponent < 0 && factor.Base.Variables.ToArray().All(forms.IsOwn));
        if (odd.Count > 1 && TryTake(new PolynomialPower(Product(odd), -1), parts))
        {
            others.RemoveAll(odd.Contains);
        }

        parts.Numerator *= Product(others.Where(factor => factor.Exponent > 0));
        parts.Below = Product(others.Where(factor => factor.Exponent < 0));
        return parts;
    }

    private static Polynomial Product(IEnumerable<PolynomialPower> factors) =>
        factors.Aggregate(Polynomial.One, (product, factor) => product * factor.Base.Pow(Math.Abs(factor.Exponent)));

    /// <summary>Among <see cref="Parts.OwnPowers"/>.</summary>
    private int PlaceOf(Variable variable) => scales.Symbolic.IndexOf(variable) + 1;

    /// <summary>Multiplies the sampled part by the factor, if that can be sampled.</summary>
    private bool TryTake(PolynomialPower factor, Parts parts)
    {
        if (!factors.TryGetValue(factor.Base, out var known))
        {
            known = forms.TrySample(factor.Base) is null ? null : Record(factor.Base, new int[parts.OwnPowers.Length])
                .Select(entry => (entry.Value, entry.Key.Dimension)).Single();
            factors[factor.Base] = known;
        }

        if (known is not var (register, dimension))
        {
            return false;
        }

        if (factor.Exponent < 0 && !powers.ContainsKey((register, factor.Exponent)))
        {
            denominators.Add(forms.TrySample(factor.Base)!.Value.Sampled);
        }

        parts.Register = Multiply(parts.Register, Power(register, factor.Exponent));
        parts.Dimension += factor.Exponent * dimension;
        return true;
    }

    /// <summary>
    /// A polynomial times powers of the own variables, by dimension and by the mask of the masses with odd powers.
    /// </summary>
    private Dictionary<(int OddMasses, int Dimension), int> Record(Polynomial polynomial, int[] ownPowers)
    {
        Variable[] own = [Scales.Dimension, .. scales.Symbolic];
        var slots = Array.ConvertAll(own, variable => Array.IndexOf(polynomial.Variables.ToArray(), variable));
        var registers = Array.ConvertAll(own, variable =>
            variable == scales.Unit ? Recorder.One : coordinates[Array.IndexOf(scales.Sampled, variable)]);
        var sums = new Dictionary<(int, int), OpenSum>();
        for (var term = 0; term < polynomial.Count; term++)
        {
            var oddMasses = 0;
            var dimension = 0;
            var monomial = Recorder.One;
            for (var place = 0; place < own.Length; place++)
            {
                var exponent = ownPowers[place] + (slots[place] < 0 ? 0 : polynomial.Exponent(term, slots[place]));
                if (scales.IsMass(own[place]))
                {
                    oddMasses |= (exponent & 1) << (place - 1);
                    exponent >>= 1;
                }

                dimension += forms.DimensionOf(own[place]) * exponent;
                monomial = Multiply(monomial, Power(registers[place], exponent));
            }

            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (oddMasses, dimension), out _);
            recorder.Add(ref sum, recorder.Constant(new Rational(polynomial.Coefficient(term), 1)), monomial);
        }

        return sums.Keys.ToDictionary(
            key => key, key => recorder.Close(ref CollectionsMarshal.GetValueRefOrNullRef(sums, key)));
    }

    private int Multiply(int a, int b)
    {
        ref var product = ref CollectionsMarshal.GetValueRefOrAddDefault(products, (a, b), out var isKnown);
        product = isKnown ? product : recorder.Multiply(a, b);
        return product;
    }

    private int Power(int register, int exponent)
    {
        if (exponent == 0 || register == Recorder.One)
        {
            return Recorder.One;
        }

        if (!powers.TryGetValue((register, exponent), out var power))
        {
            power = Multiply(
                Power(register, exponent - Math.Sign(exponent)), exponent < 0 ? recorder.Inverse(register) : register);
            powers[(register, exponent)] = power;
        }

        return power;
    }

    private int ChannelOf(int formFactor, Polynomial above, Polynomial below, int dimension)
    {
        if (channelNumbers.TryGetValue((formFactor, above, below, dimension), out var number))
        {
            return number;
        }

        var factor = RationalFunction.Of(above) / RationalFunction.Of(below);
        number = Channels.FindIndex(known =>
            known.FormFactor == formFactor && known.Dimension == dimension && known.Factor.Factors.SequenceEqual(factor.Factors)
            && known.Factor.Scale == factor.Scale && known.Factor.Rest.Equals(factor.Rest));
        if (number < 0)
        {
            number = Channels.Count;
            Channels.Add(new Channel(formFactor, factor, dimension));
        }

        channelNumbers[(formFactor, above, below, dimension)] = number;
        return number;
    }

    /// <summary>A fraction as numerator × own powers × register / <see cref="Below"/>.</summary>
    private sealed class Parts(Polynomial numerator, int[] ownPowers, int register)
    {
        public Polynomial Numerator { get; set; } = numerator;

        /// <summary>Of the dimension, and then of each symbolic scale.</summary>
        public int[] OwnPowers => ownPowers;

        public int Register { get; set; } = register;

        /// <summary>Of the register.</summary>
        public int Dimension { get; set; }

        /// <summary>The part of the denominator that is not sampled.</summary>
        public Polynomial Below { get; set; } = Polynomial.One;
    }
}

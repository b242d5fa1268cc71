using System.Runtime.InteropServices;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>A sum of products to which a <see cref="Recorder"/> is still adding. The default value is empty.</summary>
internal readonly record struct OpenSum(int Last)
{
    public bool IsEmpty => Last == 0;
}

/// <summary>
/// Does arithmetic on registers, and writes it down for a <see cref="Tape"/>. It computes at two random points modulo
/// two primes, and takes for zero only what vanishes at both.
/// </summary>
internal sealed class Recorder
{
    public const int Zero = 0;
    public const int One = 1;

    private static readonly Field SecondField = Field.All().ElementAt(1);

    private readonly Random random = new(1);
    private readonly List<Residues> values = [];
    private readonly TapeDraft draft = new();
    private readonly Dictionary<Residues, int> shared = [];
    private readonly Dictionary<int, int> inverses = [];
    private readonly Dictionary<(int Register, int Factor), int> multiples = [];

    /// <summary>The products of the open sums, as linked lists. Link 0 ends a list.</summary>
    private readonly List<Link> links = [default];
    private readonly List<int> operands = [];
    private int freeLink;

    public Recorder()
    {
        Constant(0);
        Constant(1);
    }

    /// <summary>That of <see cref="ValueOf"/>.</summary>
    public static Field Field { get; } = Field.All().First();

    public ulong ValueOf(int register) => values[register].First;

    public int Variable() => Keep(draft.AddVariable(), Draw());

    public int Input() => Keep(draft.AddInput(), Draw());

    public int Constant(Rational number)
    {
        var value = new Residues(Field.Of(number), SecondField.Of(number));
        if (!shared.TryGetValue(value, out var register))
        {
            register = Keep(draft.AddConstant(number), value);
            shared[value] = register;
        }

        return register;
    }

    public void Add(ref OpenSum sum, int a, int b)
    {
        if (a == Zero || b == Zero)
        {
            return;
        }

        if (freeLink == 0)
        {
            freeLink = links.Count;
            links.Add(default);
        }

        var link = freeLink;
        freeLink = links[link].Next;
        links[link] = new Link(a, b, sum.Last);
        sum = new OpenSum(link);
    }

    /// <summary>Gives the sum's register, and leaves the sum empty.</summary>
    public int Close(ref OpenSum sum)
    {
        var value = TakeOperands(ref sum);
        return value == default ? Zero : Emit(value);
    }

    /// <summary>
    /// The sum of products, in the register of an earlier call or constant if that has the same value.
    /// </summary>
    public int Shared(params IEnumerable<(int A, int B)> products)
    {
        var sum = default(OpenSum);
        foreach (var (a, b) in products)
        {
            Add(ref sum, a, b);
        }

        var value = TakeOperands(ref sum);
        if (!shared.TryGetValue(value, out var register))
        {
            register = Emit(value);
            shared[value] = register;
        }

        return register;
    }

    public int Multiply(int a, int b)
    {
        var sum = default(OpenSum);
        Add(ref sum, a, b);
        return Close(ref sum);
    }

    /// <summary>For the few registers whose multiples are asked for again and again.</summary>
    public int Multiple(int register, int factor)
    {
        if (!multiples.TryGetValue((register, factor), out var multiple))
        {
            multiple = Shared((register, Constant(factor)));
            multiples[(register, factor)] = multiple;
        }

        return multiple;
    }

    public int Inverse(int register)
    {
        if (!inverses.TryGetValue(register, out var inverse))
        {
            var (first, second) = values[register];
            inverse = Keep(draft.AddInverse(register), new Residues(Field.Inverse(first), SecondField.Inverse(second)));
            inverses[register] = inverse;
        }

        return inverse;
    }

    /// <summary>
    /// The coefficient that each of some inputs has in a register, at the point of <see cref="ValueOf"/>.
    /// </summary>
    public ulong[] Derivatives(int output, IEnumerable<int> inputs)
    {
        var shares = new ulong[values.Count];
        shares[output] = 1;
        for (var register = output; register >= 0; register--)
        {
            var pairs = shares[register] == 0 ? [] : draft.InputProductsOf(register);
            for (var i = 0; i < pairs.Length; i++)
            {
                var partner = pairs[i ^ 1];
                shares[pairs[i]] = Field.Add(shares[pairs[i]], Field.Multiply(shares[register], ValueOf(partner)));
            }
        }

        return [.. inputs.Select(input => shares[input])];
    }

    public Tape ToTape(IReadOnlyList<int> outputs) => draft.ToTape(outputs);

    private Residues Draw() => new(Field.Draw(random), SecondField.Draw(random));

    private int Keep(int register, Residues value)
    {
        values.Add(value);
        return register;
    }

    private Residues TakeOperands(ref OpenSum sum)
    {
        operands.Clear();
        var first = 0UL;
        var second = 0UL;
        for (var link = sum.Last; link != 0;)
        {
            var (a, b, next) = links[link];
            operands.Add(a);
            operands.Add(b);
            first = Field.Add(first, Field.Multiply(values[a].First, values[b].First));
            second = SecondField.Add(second, SecondField.Multiply(values[a].Second, values[b].Second));
            links[link] = new Link(Zero, Zero, freeLink);
            freeLink = link;
            link = next;
        }

        sum = default;
        return new Residues(first, second);
    }

    private int Emit(Residues value) => operands switch
    {
        [One, var only] => only,
        [var only, One] => only,
        _ => Keep(draft.AddSum(CollectionsMarshal.AsSpan(operands)), value),
    };

    private readonly record struct Residues(ulong First, ulong Second);

    private readonly record struct Link(int A, int B, int Next);
}

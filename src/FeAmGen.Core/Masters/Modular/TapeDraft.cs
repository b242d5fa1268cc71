using System.Runtime.InteropServices;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>The instructions of a <see cref="Recorder"/> as they come, each of which gives the next register.</summary>
internal sealed class TapeDraft
{
    private readonly List<Kind> kinds = [];
    private readonly List<int> starts = [0];
    private readonly List<int> operands = [];
    private readonly Dictionary<int, Rational> constants = [];

    /// <summary>In the order of a tape's registers, where inverses count as <see cref="PointSum"/>.</summary>
    private enum Kind : byte
    {
        Constant,
        Variable,
        Input,
        PointSum,
        InputSum,
        Inverse,
    }

    public int AddConstant(Rational number)
    {
        constants[kinds.Count] = number;
        return Add(Kind.Constant, []);
    }

    public int AddVariable() => Add(Kind.Variable, []);

    public int AddInput() => Add(Kind.Input, []);

    public int AddInverse(int register) => Add(Kind.Inverse, [register]);

    public int AddSum(ReadOnlySpan<int> pairs)
    {
        foreach (var operand in pairs)
        {
            if (kinds[operand] is Kind.Input or Kind.InputSum)
            {
                return Add(Kind.InputSum, pairs);
            }
        }

        return Add(Kind.PointSum, pairs);
    }

    /// <summary>The pairs of registers whose products make this one; none unless it depends on the inputs.</summary>
    public ReadOnlySpan<int> InputProductsOf(int register) =>
        kinds[register] == Kind.InputSum ? OperandsOf(register) : [];

    /// <summary>Leaves out the constants and instructions that no output needs.</summary>
    public Tape ToTape(IReadOnlyList<int> outputs)
    {
        var isNeeded = Needed(outputs);
        var groups = Array.ConvertAll(Enum.GetValues<Kind>(), _ => new List<int>());
        for (var register = 0; register < kinds.Count; register++)
        {
            if (isNeeded[register] || kinds[register] is Kind.Variable or Kind.Input)
            {
                groups[(int)(kinds[register] == Kind.Inverse ? Kind.PointSum : kinds[register])].Add(register);
            }
        }

        var places = new int[kinds.Count];
        foreach (var (place, register) in groups.SelectMany(group => group).Index())
        {
            places[register] = place;
        }

        return new Tape(
            [.. groups[(int)Kind.Constant].Select(register => constants[register])],
            groups[(int)Kind.Variable].Count,
            groups[(int)Kind.Input].Count,
            groups.Sum(group => group.Count),
            Code(groups[(int)Kind.PointSum], places),
            Code(groups[(int)Kind.InputSum], places),
            [.. outputs.Select(register => places[register])]);
    }

    private int Add(Kind kind, ReadOnlySpan<int> own)
    {
        kinds.Add(kind);
        operands.AddRange(own);
        starts.Add(operands.Count);
        return kinds.Count - 1;
    }

    private Span<int> OperandsOf(int register) =>
        CollectionsMarshal.AsSpan(operands)[starts[register]..starts[register + 1]];

    private bool[] Needed(IReadOnlyList<int> outputs)
    {
        var isNeeded = new bool[kinds.Count];
        foreach (var output in outputs)
        {
            isNeeded[output] = true;
        }

        for (var register = kinds.Count - 1; register >= 0; register--)
        {
            foreach (var operand in isNeeded[register] ? OperandsOf(register) : [])
            {
                isNeeded[operand] = true;
            }
        }

        return isNeeded;
    }

    private int[] Code(List<int> registers, int[] places)
    {
        var code = new int[registers.Sum(register => 1 + OperandsOf(register).Length)];
        var end = 0;
        foreach (var register in registers)
        {
            var own = OperandsOf(register);
            code[end++] = kinds[register] == Kind.Inverse ? Tape.Invert : own.Length / 2;
            foreach (var operand in own)
            {
                code[end++] = places[operand];
            }
        }

        return code;
    }
}

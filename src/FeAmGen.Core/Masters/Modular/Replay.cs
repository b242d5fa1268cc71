using System.Buffers;
using System.Runtime.CompilerServices;

namespace FeAmGen.Masters;

/// <summary>The arithmetic of a <see cref="Field"/> on values that hold one number for each of some points.</summary>
internal interface IArithmetic<T>
{
    int Lanes { get; }

    T Load(ReadOnlySpan<ulong> lanes);

    void Store(in T value, Span<ulong> lanes);

    void AddProducts(T[] registers, ReadOnlySpan<int> pairs, out T sum);

    T Inverse(in T value);
}

/// <summary>One point at a time, in integers.</summary>
internal readonly struct ScalarArithmetic(Field field) : IArithmetic<ulong>
{
    public int Lanes => 1;

    public ulong Load(ReadOnlySpan<ulong> lanes) => lanes[0];

    public void Store(in ulong value, Span<ulong> lanes) => lanes[0] = value;

    public void AddProducts(ulong[] registers, ReadOnlySpan<int> pairs, out ulong sum)
    {
        sum = 0;
        for (var i = 0; i < pairs.Length; i += 2)
        {
            sum = field.Add(sum, field.Multiply(registers[pairs[i]], registers[pairs[i + 1]]));
        }
    }

    public ulong Inverse(in ulong value) => field.Inverse(value);
}

/// <summary>
/// Runs a <see cref="Tape"/>. Throws <see cref="DivideByZeroException"/> at a point where it divides by zero.
/// </summary>
internal sealed class Replay<T, TArithmetic> : IDisposable
    where T : struct
    where TArithmetic : struct, IArithmetic<T>
{
    private readonly Tape tape;
    private readonly TArithmetic arithmetic;
    private readonly T[] registers;
    private readonly ulong[] lanes;
    private int firstInputSum;

    public Replay(Tape tape, Field field, TArithmetic arithmetic)
    {
        this.tape = tape;
        this.arithmetic = arithmetic;
        registers = ArrayPool<T>.Shared.Rent(tape.Registers);
        lanes = new ulong[arithmetic.Lanes];
        foreach (var (register, constant) in tape.Constants.Index())
        {
            Array.Fill(lanes, field.Of(constant));
            registers[register] = arithmetic.Load(lanes);
        }
    }

    public Span<T> Inputs => registers.AsSpan(tape.Constants.Length + tape.Variables, tape.Inputs);

    public ref T Output(int number) => ref registers[tape.Outputs[number]];

    /// <summary>One point for each lane; the last fills the lanes that are left over.</summary>
    public void MoveTo(ReadOnlySpan<ulong[]> points)
    {
        for (var variable = 0; variable < tape.Variables; variable++)
        {
            for (var lane = 0; lane < lanes.Length; lane++)
            {
                lanes[lane] = points[Math.Min(lane, points.Length - 1)][variable];
            }

            registers[tape.Constants.Length + variable] = arithmetic.Load(lanes);
        }

        firstInputSum = Run(tape.PointCode, tape.Constants.Length + tape.Variables + tape.Inputs);
    }

    /// <summary>Computes the outputs for the present <see cref="Inputs"/> and points.</summary>
    public void Apply() => Run(tape.InputCode, firstInputSum);

    public void Dispose() => ArrayPool<T>.Shared.Return(registers);

    /// <summary>Gives the register after the last that it has written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Run(int[] code, int target)
    {
        for (var place = 0; place < code.Length; target++)
        {
            var count = code[place++];
            if (count == Tape.Invert)
            {
                Invert(code[place++], target);
            }
            else
            {
                arithmetic.AddProducts(registers, code.AsSpan(place, 2 * count), out registers[target]);
                place += 2 * count;
            }
        }

        return target;
    }

    private void Invert(int source, int target)
    {
        arithmetic.Store(registers[source], lanes);
        registers[target] = lanes.Contains(0UL)
            ? throw new DivideByZeroException()
            : arithmetic.Inverse(registers[source]);
    }
}

using System.Runtime.InteropServices;
using FeAmGen.Algebra;
using FeAmGen.IO;

namespace FeAmGen.Masters;

/// <summary>
/// Arithmetic without branches, to be replayed at any point modulo any prime. Its registers are the constants, the
/// variables, the inputs, and then one for each instruction. An instruction is a count and as many pairs of registers,
/// whose products it adds up; or <see cref="Invert"/> and one register.
/// </summary>
/// <param name="Constants">Exact, so that the tape holds for every prime.</param>
/// <param name="Variables">The number of coordinates of a point.</param>
/// <param name="Inputs">The outputs are linear in these, if there are any.</param>
/// <param name="Registers">Their number.</param>
/// <param name="PointCode">The instructions that do not depend on the inputs, and so run once for a point.</param>
/// <param name="InputCode">The other instructions.</param>
/// <param name="Outputs">Registers.</param>
internal sealed record Tape(
    ImmutableArray<Rational> Constants,
    int Variables,
    int Inputs,
    int Registers,
    int[] PointCode,
    int[] InputCode,
    int[] Outputs)
{
    public const int Invert = -1;

    public static Tape Read(BinaryReader reader) => new(
        reader.ReadList(reader.ReadRational),
        reader.ReadInt32(),
        reader.ReadInt32(),
        reader.ReadInt32(),
        ReadNumbers(reader),
        ReadNumbers(reader),
        ReadNumbers(reader));

    public static int[] ReadNumbers(BinaryReader reader)
    {
        var numbers = new int[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    public static void WriteNumbers(BinaryWriter writer, int[] numbers)
    {
        writer.Write(numbers.Length);
        writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Constants, writer.WriteRational);
        writer.Write(Variables);
        writer.Write(Inputs);
        writer.Write(Registers);
        WriteNumbers(writer, PointCode);
        WriteNumbers(writer, InputCode);
        WriteNumbers(writer, Outputs);
    }
}

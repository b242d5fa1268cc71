using FeAmGen.IO;

namespace FeAmGen.Masters;

/// <summary>The coefficients of the integrals in each <see cref="Channel"/> of a sum.</summary>
/// <param name="Starts">The first of the tape's outputs for each channel, and then their number.</param>
/// <param name="Integrals">For each output, the system's input that it is.</param>
/// <param name="Tape">Has no inputs.</param>
internal sealed record ChannelTape(int[] Starts, int[] Integrals, Tape Tape)
{
    public static ChannelTape Read(byte[] bytes)
    {
        using var reader = Binary.Reader(bytes);
        return new ChannelTape(Tape.ReadNumbers(reader), Tape.ReadNumbers(reader), Tape.Read(reader));
    }

    public byte[] ToBytes() => Binary.Write(writer =>
    {
        Tape.WriteNumbers(writer, Starts);
        Tape.WriteNumbers(writer, Integrals);
        Tape.Write(writer);
    });
}

using System.Globalization;
using System.Runtime.InteropServices;
using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>The built-in job that gives, at some points, the coefficient of each master in each channel of a sum.</summary>
internal static class SampleJob
{
    public const string Name = "masters-samples";

    /// <summary>The result where a tape divides by zero. No list of values has this length.</summary>
    private static readonly byte[] Pole = [0];

    private static readonly Memo<(Tape System, ChannelTape Channels)> Tapes = new(capacity: 1);

    /// <summary>The keys of a stored <see cref="SolvedSystem"/> and <see cref="ChannelTape"/>.</summary>
    public static string Setting(string system, string channels) => $"{system} {channels}";

    public static string Input(Field field, IEnumerable<ulong[]> points) =>
        string.Join('\n', [$"{field.Prime}", .. points.Select(point => string.Join(' ', point))]);

    public static byte[] Run(string setting, string input, Func<string, byte[]> readResult, CancellationToken cancel)
    {
        var keys = setting.Split(' ');
        var (system, channels) = Tapes.GetOrAdd(
            setting, _ => (SolvedSystem.Read(readResult(keys[0])).Tape, ChannelTape.Read(readResult(keys[1]))));
        var lines = Array.ConvertAll(
            input.Split('\n'), line => Array.ConvertAll(line.Split(' '), word => ulong.Parse(word, CultureInfo.InvariantCulture)));
        var field = new Field(lines[0][0]);
        try
        {
            var values = VectorArithmetic.IsFast
                ? Evaluate<Residues16, VectorArithmetic>(system, channels, field, new(field), lines[1..], cancel)
                : Evaluate<ulong, ScalarArithmetic>(system, channels, field, new(field), lines[1..], cancel);
            return MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        }
        catch (DivideByZeroException)
        {
            return Pole;
        }
    }

    /// <summary>A job's result, as a <see cref="Sampler"/> gives it.</summary>
    public static IEnumerable<ulong[]> Read(byte[] result, int functions) => result.Length == Pole.Length
        ? throw new DivideByZeroException()
        : MemoryMarshal.Cast<byte, ulong>(result).ToArray().Chunk(functions);

    /// <summary>The values by point, then by channel, then by master.</summary>
    public static ulong[] Evaluate<T, TArithmetic>(
        Tape system, ChannelTape channels, Field field, TArithmetic arithmetic, ulong[][] points, CancellationToken cancel)
        where T : struct
        where TArithmetic : struct, IArithmetic<T>
    {
        var masters = system.Outputs.Length;
        var functions = masters * channels.Counts.Length;
        var values = new ulong[points.Length * functions];
        var lanes = new ulong[arithmetic.Lanes];
        using var coefficients = new Replay<T, TArithmetic>(channels.Tape, field, arithmetic);
        using var reduction = new Replay<T, TArithmetic>(system, field, arithmetic);
        for (var first = 0; first < points.Length; first += lanes.Length)
        {
            var batch = points.AsSpan(first, Math.Min(lanes.Length, points.Length - first));
            coefficients.MoveTo(batch);
            reduction.MoveTo(batch);
            var output = 0;
            for (var channel = 0; channel < channels.Counts.Length; channel++)
            {
                cancel.ThrowIfCancellationRequested();
                reduction.Inputs.Clear();
                for (var end = output + channels.Counts[channel]; output < end; output++)
                {
                    reduction.Inputs[channels.Integrals[output]] = coefficients.Output(output);
                }

                reduction.Apply();
                for (var master = 0; master < masters; master++)
                {
                    arithmetic.Store(reduction.Output(master), lanes);
                    for (var lane = 0; lane < batch.Length; lane++)
                    {
                        values[((first + lane) * functions) + (channel * masters) + master] = lanes[lane];
                    }
                }
            }
        }

        return values;
    }
}

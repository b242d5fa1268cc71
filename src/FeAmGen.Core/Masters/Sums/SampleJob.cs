using System.Globalization;
using System.Runtime.InteropServices;
using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>
/// The built-in job that gives, at some points, the coefficient of each master in each channel of a sum.
/// </summary>
internal static class SampleJob
{
    public const string Name = "masters-samples";

    /// <summary>The result where a tape divides by zero. No list of values has this length.</summary>
    private static readonly byte[] Pole = [0];

    private static readonly Memo<(Tape System, ChannelTape Channels)> Tapes = new(capacity: 1);

    /// <summary>The keys of a stored <see cref="SolvedSystem"/> and <see cref="ChannelTape"/>.</summary>
    public static string Setting(string system, string channels) => $"{system} {channels}";

    /// <summary>A function's number is its channel's times the number of masters, plus its master's.</summary>
    public static string Input(Field field, int[] functions, IEnumerable<ulong[]> points) =>
        string.Join(
            '\n', [$"{field.Prime}", string.Join(' ', functions), .. points.Select(point => string.Join(' ', point))]);

    public static byte[] Run(string setting, string input, Func<string, byte[]> readResult, CancellationToken cancel)
    {
        var keys = setting.Split(' ');
        var (system, channels) = Tapes.GetOrAdd(
            setting, _ => (SolvedSystem.Read(readResult(keys[0])).Tape, ChannelTape.Read(readResult(keys[1]))));
        var lines = Array.ConvertAll(
            input.Split('\n'), line => Array.ConvertAll(line.Split(' '), word => ulong.Parse(word, CultureInfo.InvariantCulture)));
        var field = new Field(lines[0][0]);
        var request = new Request(
            system, channels, field, Array.ConvertAll(lines[1], function => (int)function), lines[2..]);
        try
        {
            var values = VectorArithmetic.IsFast
                ? Evaluate<Residues16, VectorArithmetic>(request, new(field), cancel)
                : Evaluate<ulong, ScalarArithmetic>(request, new(field), cancel);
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

    /// <summary>The values by point, and then by function.</summary>
    private static ulong[] Evaluate<T, TArithmetic>(Request request, TArithmetic arithmetic, CancellationToken cancel)
        where T : struct
        where TArithmetic : struct, IArithmetic<T>
    {
        var (system, channels, field, functions, points) = request;
        var masters = system.Outputs.Length;
        var byChannel = functions.Index().GroupBy(function => function.Item / masters).ToList();
        var values = new ulong[points.Length * functions.Length];
        var lanes = new ulong[arithmetic.Lanes];
        using var coefficients = new Replay<T, TArithmetic>(channels.Tape, field, arithmetic);
        using var reduction = new Replay<T, TArithmetic>(system, field, arithmetic);
        for (var first = 0; first < points.Length; first += lanes.Length)
        {
            var batch = points.AsSpan(first, Math.Min(lanes.Length, points.Length - first));
            coefficients.MoveTo(batch);
            reduction.MoveTo(batch);
            foreach (var channel in byChannel)
            {
                cancel.ThrowIfCancellationRequested();
                reduction.Inputs.Clear();
                for (var output = channels.Starts[channel.Key]; output < channels.Starts[channel.Key + 1]; output++)
                {
                    reduction.Inputs[channels.Integrals[output]] = coefficients.Output(output);
                }

                reduction.Apply();
                foreach (var (column, function) in channel)
                {
                    arithmetic.Store(reduction.Output(function % masters), lanes);
                    for (var lane = 0; lane < batch.Length; lane++)
                    {
                        values[((first + lane) * functions.Length) + column] = lanes[lane];
                    }
                }
            }
        }

        return values;
    }

    private sealed record Request(Tape System, ChannelTape Channels, Field Field, int[] Functions, ulong[][] Points);
}

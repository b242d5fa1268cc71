using System.Text.Json;
using FeAmGen.Diagnostics;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>The built-in job that takes one diagram to scalar integrals. Any number of threads may run it.</summary>
internal static class ReduceJob
{
    private static readonly Lock Gate = new();

    /// <summary>The jobs of a process run one after the other, and share what the reducer has cached.</summary>
    private static (string Setting, Reducer Reducer, Mixer? Mixer)? latest;

    /// <summary>The texts are a <see cref="ReduceSetting"/> and a <see cref="ReduceInput"/> as JSON.</summary>
    public static byte[] Run(string setting, string input, CancellationToken cancel)
    {
        var diagram = JsonSerializer.Deserialize(input, ReduceJson.Default.ReduceInput)!;
        ScalarSum.Cancellation = cancel;
        try
        {
            var (reducer, mixer) = Prepared(setting);
            return Refusing(null, "the diagram", () => ReducedText.Write(reducer.Reduce(diagram), mixer, cancel));
        }
        finally
        {
            ScalarSum.Cancellation = default;
        }
    }

    /// <summary>Frees what the jobs have cached, once they are done.</summary>
    public static void Forget()
    {
        lock (Gate)
        {
            latest = null;
        }
    }

    /// <summary>
    /// Turns what a <see cref="Contractor"/> throws about <paramref name="what"/> into an error for the user.
    /// </summary>
    public static T Refusing<T>(SourceLocation? card, string what, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (ContractionException problem)
        {
            var error = problem.NeedsGamma5Scheme
                ? ReduceErrors.NoGamma5Scheme(card, what)
                : ReduceErrors.CannotReduce(card, what, problem.Message);
            throw error.ToException();
        }
        catch (DivideByZeroException)
        {
            const string Reason = "it divides by a scalar product or a value that is zero";
            throw ReduceErrors.CannotReduce(card, what, Reason).ToException();
        }
    }

    private static (Reducer Reducer, Mixer? Mixer) Prepared(string setting)
    {
        lock (Gate)
        {
            if (latest?.Setting != setting)
            {
                var read = JsonSerializer.Deserialize(setting, ReduceJson.Default.ReduceSetting)!;
                latest = (setting, new Reducer(read), read.Mixing is null ? null : new Mixer(read.Mixing));
            }

            return (latest.Value.Reducer, latest.Value.Mixer);
        }
    }
}

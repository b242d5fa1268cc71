using FeAmGen.Diagnostics;

namespace FeAmGen;

/// <summary>Bad input or a failed build. The message has a line for each error, with its place and its number.</summary>
public sealed class FeAmGenException : Exception
{
    internal FeAmGenException(IReadOnlyList<Diagnostic> errors)
        : base(string.Join('\n', errors)) => Codes = [.. errors.Select(error => error.Code)];

    /// <summary>The errors' numbers, such as <c>FEAM1003</c>.</summary>
    public IReadOnlyList<string> Codes { get; }

    internal static T Wrap<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (DiagnosticException failure)
        {
            throw new FeAmGenException(failure.Diagnostics);
        }
    }
}

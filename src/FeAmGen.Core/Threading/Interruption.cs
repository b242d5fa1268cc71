namespace FeAmGen.Threading;

/// <summary>
/// The token that ends the work at hand. Pure functions deep below a stage, such as a layout or a colour sum, heed it
/// without having it as a parameter. Like the culture, it flows into the tasks and threads that the work starts.
/// </summary>
internal static class Interruption
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    /// <summary>For an inner loop to keep in a field, which is cheaper to read.</summary>
    public static CancellationToken Token => Current.Value;

    /// <summary>Call it in every loop whose length grows faster than the size of one graph.</summary>
    public static void Check() => Current.Value.ThrowIfCancellationRequested();

    /// <summary>
    /// Makes this the token until the scope is disposed of. One that cannot be cancelled leaves the present token in
    /// place.
    /// </summary>
    public static Scope By(CancellationToken token)
    {
        var scope = new Scope(Current.Value);
        if (token.CanBeCanceled)
        {
            Current.Value = token;
        }

        return scope;
    }

    internal readonly struct Scope(CancellationToken outer) : IDisposable
    {
        public void Dispose() => Current.Value = outer;
    }
}

namespace FeAmGen.Diagnostics;

/// <summary>Collects diagnostics, each once, so that one run reports every bad item.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<Diagnostic> items = [];

    public IReadOnlyList<Diagnostic> Items => items;

    public bool HasErrors => items.Exists(item => item.Severity == Severity.Error);

    public void Add(Diagnostic diagnostic)
    {
        if (!items.Contains(diagnostic))
        {
            items.Add(diagnostic);
        }
    }

    /// <summary>Runs one step and keeps what it throws; false if it failed.</summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (DiagnosticException failure)
        {
            foreach (var diagnostic in failure.Diagnostics)
            {
                Add(diagnostic);
            }

            return false;
        }
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
        {
            throw new DiagnosticException([.. items]);
        }
    }
}

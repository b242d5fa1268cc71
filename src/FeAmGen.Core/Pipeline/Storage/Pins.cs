namespace FeAmGen.Pipeline;

/// <summary>The numbers of one kind in one section of the lock file.</summary>
/// <param name="changing">Is called before a number is given out.</param>
internal sealed class Pins(Action changing)
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly HashSet<int> taken = [];

    public IReadOnlyDictionary<string, int> Numbers => numbers;

    public int Highest { get; private set; }

    /// <summary>False if the name or the number already has another partner.</summary>
    public bool TryPin(string name, int number)
    {
        Highest = Math.Max(Highest, number);
        return numbers.TryGetValue(name, out var known)
            ? known == number
            : taken.Add(number) && numbers.TryAdd(name, number);
    }

    /// <summary>The pinned number; or else the next one, which is then pinned.</summary>
    public int NumberOf(string name, int first = 1)
    {
        if (!numbers.TryGetValue(name, out var number) || number < first)
        {
            changing();
            number = Math.Max(Highest + 1, first);
            numbers[name] = number;
            Highest = number;
        }

        return number;
    }
}

namespace FeAmGen.Masters;

/// <summary>
/// Where a reduction keeps what it has done, and has its samples computed. Results are named by keys.
/// </summary>
internal interface IMastersStore
{
    /// <summary>
    /// Gives the key of the result that <paramref name="description"/> determines, and makes it if it is missing.
    /// </summary>
    string Keep(IEnumerable<string> description, Func<byte[]> make);

    byte[] Read(string key);

    /// <summary>
    /// Runs a <see cref="SampleJob"/> for each input that has no result yet, and gives the keys of all.
    /// </summary>
    IReadOnlyList<string> Sample(string setting, IReadOnlyList<string> inputs);
}

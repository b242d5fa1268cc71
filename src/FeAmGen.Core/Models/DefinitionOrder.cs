namespace FeAmGen.Models;

internal static class DefinitionOrder
{
    /// <summary>Bounds the recursion of everything that follows definitions.</summary>
    public const int MaxDepth = 100;

    public static void RefuseCycles(IReadOnlyList<Definition> definitions)
    {
        var byName = definitions.ToDictionary(definition => definition.Name);
        var depths = new Dictionary<string, int>();
        foreach (var definition in definitions)
        {
            Depth(definition, 0);
        }

        int Depth(Definition definition, int above)
        {
            if (!depths.TryGetValue(definition.Name, out var depth) && above <= MaxDepth)
            {
                var used = definition.Value.Symbols().Where(byName.ContainsKey);
                depth = depths[definition.Name] = used.Select(name => Depth(byName[name], above + 1) + 1).DefaultIfEmpty().Max();
            }

            return above + depth <= MaxDepth ? depth : throw ModelErrors.Circular(definition.Location, definition.Name).ToException();
        }
    }
}

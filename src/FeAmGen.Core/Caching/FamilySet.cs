using FeAmGen.Algebra;
using FeAmGen.Families;
using FeAmGen.IO;

namespace FeAmGen.Caching;

/// <summary>Families as the cache holds them. Here <see cref="FamilyTerm.Family"/> is a family's number.</summary>
/// <param name="Families">Those that a term uses, by number.</param>
/// <param name="Terms">By the key of the integrand.</param>
/// <param name="AlsoCovering">The further families that an integrand fits; only with <c>recheck_momentum_shifts</c>.</param>
internal sealed record FamilySet(
    ImmutableSortedDictionary<int, Family> Families,
    Dictionary<Key, ImmutableArray<FamilyTerm>> Terms,
    Dictionary<Key, ImmutableArray<FamilyTerm>> AlsoCovering)
{
    public static FamilySet Read(byte[] bytes)
    {
        using var reader = Binary.Reader(bytes);
        var coefficients = new Dictionary<string, Expr>();
        var families = reader.ReadList(() => KeyValuePair.Create(reader.ReadInt32(), ReadFamily()));
        return new FamilySet(families.ToImmutableSortedDictionary(), ReadTerms(), ReadTerms());

        Family ReadFamily() => new([.. reader.ReadDenominators().Select(line => line.Denominator)]);

        Dictionary<Key, ImmutableArray<FamilyTerm>> ReadTerms() =>
            reader.ReadList(() => (Key.Read(reader), reader.ReadList(ReadTerm))).ToDictionary();

        FamilyTerm ReadTerm() => new(
            reader.ReadInt32(),
            reader.ReadList(reader.ReadMomentum),
            reader.ReadList(reader.ReadMomentum),
            Parse(reader.ReadString()),
            reader.ReadList(reader.Read7BitEncodedInt));

        Expr Parse(string text)
        {
            if (!coefficients.TryGetValue(text, out var coefficient))
            {
                coefficient = ExprParser.Parse(text);
                coefficients.Add(text, coefficient);
            }

            return coefficient;
        }
    }

    public byte[] ToBytes() => Binary.Write(writer =>
    {
        writer.WriteList(Families, family =>
        {
            writer.Write(family.Key);
            writer.WriteDenominators([.. family.Value.Denominators.Select(line => new DenominatorPower(line, 1))]);
        });
        foreach (var terms in new[] { Terms, AlsoCovering })
        {
            writer.WriteList(terms, integrand =>
            {
                integrand.Key.Write(writer);
                writer.WriteList(integrand.Value, term => Write(writer, term));
            });
        }
    });

    private static void Write(BinaryWriter writer, FamilyTerm term)
    {
        writer.Write(term.Family);
        writer.WriteList(term.Shift, writer.WriteMomentum);
        writer.WriteList(term.LegMap, writer.WriteMomentum);
        writer.Write(term.Coefficient.ToString());
        writer.WriteList(term.Powers, writer.Write7BitEncodedInt);
    }
}

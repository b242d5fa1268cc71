using FeAmGen.Algebra;
using FeAmGen.Families;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>The families of one or several processes. Here <see cref="FamilyTerm.Family"/> is a family's number.</summary>
/// <param name="Folder">Below the output folder.</param>
/// <param name="Families">Those that a term uses, by number.</param>
/// <param name="Terms">By the key of the integrand.</param>
/// <param name="AlsoCovering">By the key of the integrand, the further families that it fits; only with <c>recheck_momentum_shifts</c>.</param>
internal sealed record FamilySet(
    string Folder,
    ImmutableSortedDictionary<int, Family> Families,
    Dictionary<Key, ImmutableArray<FamilyTerm>> Terms,
    Dictionary<Key, ImmutableArray<FamilyTerm>> AlsoCovering)
{
    public static FamilySet Read(string folder, byte[] bytes)
    {
        using var reader = Binary.Reader(bytes);
        var coefficients = new Dictionary<string, Expr>();
        var families = reader.ReadList(() => (Number: reader.ReadInt32(), Lines: reader.ReadDenominators()))
            .ToImmutableSortedDictionary(family => family.Number, family => new Family([.. family.Lines.Select(line => line.Denominator)]));
        return new FamilySet(folder, families, ReadTerms(), ReadTerms());

        Dictionary<Key, ImmutableArray<FamilyTerm>> ReadTerms() => reader.ReadList(() => (Key.Read(reader), reader.ReadList(() => new FamilyTerm(
            reader.ReadInt32(),
            reader.ReadList(reader.ReadMomentum),
            reader.ReadList(reader.ReadMomentum),
            reader.ReadString() is var text && coefficients.TryGetValue(text, out var known) ? known : coefficients[text] = ExprParser.Parse(text),
            reader.ReadList(reader.Read7BitEncodedInt))))).ToDictionary();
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
                writer.WriteList(integrand.Value, term =>
                {
                    writer.Write(term.Family);
                    writer.WriteList(term.Shift, writer.WriteMomentum);
                    writer.WriteList(term.LegMap, writer.WriteMomentum);
                    writer.Write(term.Coefficient.ToString());
                    writer.WriteList(term.Powers, writer.Write7BitEncodedInt);
                });
            });
        }
    });
}

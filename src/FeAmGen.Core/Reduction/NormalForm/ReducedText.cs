using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>Brings a diagram's reduction into the normal form, and writes it as <see cref="ReducedLine"/>s.</summary>
internal static class ReducedText
{
    /// <summary><paramref name="mixer"/> is null for a single projector without a name.</summary>
    public static byte[] Write(
        ImmutableArray<ImmutableArray<ReducedPart>> projections, Mixer? mixer, CancellationToken cancel)
    {
        var byIntegral = projections
            .SelectMany((parts, projector) =>
                parts.Select(part => (Projector: projector, Reader: new PartReader(part), part.Integrals)))
            .SelectMany(part => part.Integrals, (part, integral) => (part.Projector, part.Reader, Terms: integral))
            .GroupBy(entry => NameOf(entry.Terms));
        var lines = new List<ReducedLine>();
        foreach (var integral in byIntegral)
        {
            cancel.ThrowIfCancellationRequested();
            List<RationalFunction> Summands(int projector) =>
            [
                .. integral.Where(entry => entry.Projector == projector)
                    .SelectMany(entry => entry.Reader.FractionsOf(entry.Terms)),
            ];
            if (mixer is null)
            {
                lines.Add(ReducedLine.Of(new ReducedKey(0, integral.Key), Fractions.Add(Summands(0))));
                continue;
            }

            var formFactors =
                mixer.FormFactors(projections.Select((_, projector) => RationalFunction.Sum(Summands(projector))));
            lines.AddRange(formFactors.Index().Where(entry => !entry.Item.IsZero)
                .Select(entry => ReducedLine.Of(new ReducedKey(entry.Index + 1, integral.Key), [entry.Item])));
        }

        return ReducedLine.Write(lines);
    }

    private static string NameOf(IntegralTerms integral) =>
        integral.Family == 0 ? ReducedKey.Tree : $"topology{integral.Family}({FamilyInput.Join(integral.Indices)})";
}

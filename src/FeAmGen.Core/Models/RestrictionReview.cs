using System.Globalization;
using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>Names each part of a restriction card that the model does not take.</summary>
internal sealed class RestrictionReview
{
    private const int MostListed = 8;

    /// <summary>Parameter cards round the dependent masses that they list.</summary>
    private const double Tolerance = 1e-4;

    private readonly Model model;
    private readonly Restriction restriction;
    private readonly ParameterValues values;
    private readonly HashSet<string> entries;
    private readonly SortedSet<string> blocks;
    private readonly Dictionary<string, Complex> numbers = [];

    public RestrictionReview(Model model, Restriction restriction)
    {
        this.model = model;
        this.restriction = restriction;
        values = new ParameterValues(model, new TheoryOptions { Restriction = restriction });
        entries = [.. model.Parameters.Select(parameter => parameter.Lha).OfType<string>().Select(Restriction.Entry)];
        blocks = new SortedSet<string>(entries.Select(Restriction.BlockOf), StringComparer.Ordinal);
    }

    public IEnumerable<Diagnostic> Warnings()
    {
        var taken = restriction.Lines.Where(IsTaken).ToList();
        if (taken.Count == 0)
        {
            yield return ModelFileErrors.SetsNothing(At(1), model.Name, blocks);
        }

        foreach (var same in taken.GroupBy(line => line.Entry))
        {
            if (same.FirstOrDefault(line => line.Value != same.Last().Value) is { } overruled)
            {
                yield return ModelFileErrors.SetTwice(At(same.Last().Line), same.Key, overruled.Line);
            }
        }

        var left = NotTaken().OrderBy(part => part.Line).DistinctBy(part => part.What).ToList();
        if (left.Count > 0)
        {
            var listed = left.Take(MostListed)
                .Select(part => FormattableString.Invariant($"line {part.Line}, {part.What}"));
            var more = left.Count > MostListed
                ? FormattableString.Invariant($"; and {left.Count - MostListed} more")
                : "";
            yield return ModelFileErrors.NotApplied(At(left[0].Line), model.Name, string.Join("; ", listed) + more);
        }
    }

    private SourceLocation At(int line) => new(restriction.File, line);

    private bool IsTaken(RestrictionLine line) => line.Value is not null && entries.Contains(line.Entry);

    private IEnumerable<(int Line, string What)> NotTaken() =>
    [
        .. restriction.Lines.Where(line => !IsTaken(line) && !RestatesModel(line)).Select(line => (line.Line, Describe(line))),
        .. restriction.Faults.Select(fault => (fault.Value.Location!.Value.Line, DescribeBlock(fault.Key))),
        .. restriction.StrayLines.Select(line => (line, "which stands in no block of parameters")),
    ];

    /// <summary>
    /// Parameter cards list the mass and width of every particle, also those that are 0 or follow from others.
    /// </summary>
    private bool RestatesModel(RestrictionLine line) => line.Value is { } given && ValueInModel(line) is { } own
        && (own - (double)given.Value).Magnitude <= Tolerance * own.Magnitude;

    private string Describe(RestrictionLine line) =>
        line.Value is null ? $"{line.Entry} (FeAmGen computes no width)"
        : ValueInModel(line) is { } own
            ? string.Create(CultureInfo.InvariantCulture, $"{line.Entry} (the model makes it {own.Real:G7})")
        : blocks.Contains(line.Block) ? line.Entry
        : DescribeBlock(line.Block);

    private string DescribeBlock(string block) =>
        Spelling.Closest(block, blocks) is [var meant]
            ? $"the block {block} (the model has {meant})"
            : $"the block {block}";

    /// <summary>Null unless the line gives a particle's mass or width, or the Yukawa mass of a massless one.</summary>
    private Complex? ValueInModel(RestrictionLine line)
    {
        var particle = model.Particles.FirstOrDefault(
            p => line.Entry == FormattableString.Invariant($"{line.Block} {p.Pdg}"));
        return (line.Block, particle) switch
        {
            (_, null) => null,
            ("MASS", _) => Number(particle.Mass),
            ("DECAY", _) => Number(particle.Width),
            ("YUKAWA", _) when Number(particle.Mass) == 0 => 0,
            _ => null,
        };

        Complex Number(string name) => name == Denominator.None ? 0 : Evaluate(new Symbol(values.Symbols[name]));
    }

    private Complex Evaluate(Expr part)
    {
        if (part is not Symbol symbol || values.ValueOfSymbol(symbol.Name) is not { } definition)
        {
            return Complex.NaN;
        }

        if (!numbers.TryGetValue(symbol.Name, out var number))
        {
            number = Numerics.Evaluate(definition, Evaluate);
            numbers[symbol.Name] = number;
        }

        return number;
    }
}

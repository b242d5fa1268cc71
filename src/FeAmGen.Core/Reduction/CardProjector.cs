using FeAmGen.Algebra;
using FeAmGen.Records;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>The reduction that a card asks for, with its projector or its interference.</summary>
internal static class CardProjector
{
    /// <summary><paramref name="tree"/> is the process to interfere with, unless the card has a projector.</summary>
    public static DiagramReduction Reduction(StepProcess process, StepProcess? tree, bool keepScaleless)
    {
        var projection = process.Projection!;
        var projector = tree is null ? new Projector(process.Record, projection.Location).Prepare(projection.Projector!) : Conjugate(tree);
        var options = new ContractionOptions
        {
            Gamma5 = projection.Gamma5,
            Values = ProcessRecords.ValuesOf(process.Record, tree?.Record).Substitution,
            PolarisationSums = process.Kinematics.PolarisationSums(),
        };
        return new DiagramReduction(process, [projector], options, keepScaleless);
    }

    private static Expr Conjugate(StepProcess tree)
    {
        var conjugation = new Conjugation(tree.Record);
        return Expr.Add([.. tree.Amplitudes.SelectMany(amplitude => amplitude.AmpColorList.Zip(
            DiagramReduction.LorentzFactors(amplitude),
            (colour, lorentz) => conjugation.Of(ExprParser.Parse(amplitude.SignedSymmetryFactor) * ExprParser.Parse(colour) * lorentz)))]);
    }
}

using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>Guesses how many terms FORM will see. Only the order of jobs and the size of batches depend on it.</summary>
internal static class Cost
{
    private const double BytesPerTerm = 30;
    private const double TermsPerRoot = 30;

    /// <summary>
    /// The terms of the expanded expression, with a factor for each Dirac matrix because traces grow with them.
    /// </summary>
    public static double Of(Expr expr) => expr switch
    {
        Sum sum => sum.Terms.Sum(Of),
        Product product => product.Factors.Aggregate(1.0, (terms, factor) => terms * Of(factor)),
        Call { Name: "Den" or "Color" or "Inv" } => 1,
        Call call => call.Arguments.Aggregate(call.Name == "GA" ? 1.5 : 1, (terms, argument) => terms * Of(argument)),
        _ => 1,
    };

    /// <summary>
    /// A contraction collects like terms after each factor, and so grows like the root of the expanded expression.
    /// </summary>
    public static double OfContraction(IEnumerable<Expr> summands) => TermsPerRoot * Math.Sqrt(summands.Sum(Of));

    public static double OfFile(string path) => File.Exists(path) ? new FileInfo(path).Length / BytesPerTerm : 0;
}

using System.Text.RegularExpressions;
using FeAmGen.Algebra;

namespace FeAmGen.Formats.Exports;

/// <summary>The names of the expression syntax. Lists are joined by <c>|</c>, to serve in regular expressions.</summary>
internal static partial class Vocabulary
{
    public const string Lorentz = "SP|FV|LMT|Levi";
    public const string Dirac = "GA|GA5|PL|PR";
    public const string Chains = "FermionChain|Trace";
    public const string Spinors = "U|UB|V|VB|SpinorIndex";
    public const string Polarisations = "VecEp|VecEpC|TensorEp|TensorEpC";
    public const string Colour = "SUNT|SUNTrace|SUNF|SUND|DeltaFun|DeltaAdj|DeltaSextet|K6|K6Bar|ColorEps|ColorEpsBar";
    public const string Capitalised = $@"{Lorentz}|{Dirac}|{Chains}|{Spinors}|{Polarisations}|{Colour}|Den|Re|Im|K\d+";

    [GeneratedRegex(@"^[qkK]\d+$")]
    public static partial Regex Momentum { get; }

    [GeneratedRegex(@"^q\d+$")]
    public static partial Regex LoopMomentum { get; }

    [GeneratedRegex($"^(?:{Colour}|SextetK6)$")]
    private static partial Regex ColourTensor { get; }

    public static bool IsColour(Call call) => ColourTensor.IsMatch(call.Name);

    public static bool IsMatrix(Expr expr) => expr switch
    {
        Call { Name: "GA" } or Symbol { Name: "GA5" or "PL" or "PR" } => true,
        Sum sum => sum.Terms.Any(IsMatrix),
        Product product => product.Factors.Any(IsMatrix),
        Power power => IsMatrix(power.Base),
        _ => false,
    };

    /// <summary>The name of the Lorentz or colour index that is a call's argument, or null if that argument is none.</summary>
    public static string? IndexAt(Call call, int place) => call.Arguments[place] is Symbol { Name: var name } && call.Name switch
    {
        "FV" or "LMT" or "Levi" or "GA" => !Momentum.IsMatch(name),
        "VecEp" or "VecEpC" => place == 1,
        "TensorEp" or "TensorEpC" => place is 1 or 2,
        _ => IsColour(call),
    } ? name : null;
}

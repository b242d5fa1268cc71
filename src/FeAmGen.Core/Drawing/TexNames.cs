using System.Text.RegularExpressions;
using FeAmGen.Models;
using FeAmGen.Records;

namespace FeAmGen.Drawing;

/// <summary>
/// Reads a model's <c>texname</c> into a <see cref="Symbol"/>. No part of it reaches TeX or a page as it stands:
/// one that holds anything but letters, digits, signs, scripts, bars and tildes gives way to the particle's name, verbatim.
/// </summary>
internal static partial class TexNames
{
    /// <summary>TeX's commands for single characters.</summary>
    public static IReadOnlyDictionary<string, char> Commands { get; } = (
        "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi varphi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell pm mp ast prime dagger").Split(' ')
        .Zip("αβγδϵεζηθικλμνξπρστυϕφχψωΓΔΘΛΞΠΣΥΦΨΩℓ±∓∗′†").ToDictionary(StringComparer.Ordinal);

    /// <summary>FeynRules' customary names, which most UFO models repeat as <c>texname</c>.</summary>
    private static readonly (Spin Spin, string Pattern, string Tex)[] Customs =
    [
        (Spin.Fermion, "^ve$", @"\nu_e"),
        (Spin.Fermion, "^vmu?$", @"\nu_\mu"),
        (Spin.Fermion, "^vt(au?)?$", @"\nu_\tau"),
        (Spin.Fermion, "^m([+-])$", @"\mu^$1"),
        (Spin.Fermion, "^t[at]([+-])$", @"\tau^$1"),
        (Spin.Fermion, "^go$", @"\tilde g"),
        (Spin.Fermion, @"^n(\d)$", @"\tilde\chi^0_$1"),
        (Spin.Fermion, @"^x(\d)([+-])$", @"\tilde\chi^$2_$1"),
        (Spin.Scalar, @"^sv(\d)$", @"\tilde\nu_$1"),
        (Spin.Scalar, @"^s([udl])(\d)([+-]?)$", @"\tilde $1_$2^{$3}"),
        (Spin.Ghost, "^ghG?$", "c"),
        (Spin.Ghost, "^ghA$", @"c_\gamma"),
        (Spin.Ghost, "^ghWp$", "c_+"),
        (Spin.Ghost, "^ghWm$", "c_-"),
        (Spin.Ghost, "^gh([A-Z])$", "c_$1"),
    ];

    public static Symbol Of(string name, IReadOnlyDictionary<string, ParticleRecord> particles)
    {
        var particle = particles[name];
        var partner = particles.GetValueOrDefault(particle.Antiname);
        var symbol = Read(particle.Texname.TrimEnd('~'), particle);
        var lacksMark = particle.Texname.EndsWith('~') || (particle.IsAnti && partner?.Texname == particle.Texname);
        return symbol is null ? new Symbol(name) { IsVerbatim = true }
            : !lacksMark ? symbol
            : symbol.Sup is "+" or "−" && !particle.Texname.EndsWith('~') ? symbol with { Sup = symbol.Sup == "+" ? "−" : "+" }
            : symbol.Tilde ? symbol with { Sup = symbol.Sup + "∗" }
            : symbol with { Bar = true };
    }

    /// <summary>A plain name such as <c>k1</c> or <c>mu+</c>.</summary>
    public static Symbol Of(string name) => Parse(Spell(name)) ?? new Symbol(name) { IsVerbatim = true };

    private static Symbol? Read(string text, ParticleRecord particle)
    {
        if (particle is { Spin: (int)Spin.Vector, Mass: Algebra.Denominator.None } && (text, particle.Color) is ("a" or "A", 1) or ("G", 8))
        {
            return new Symbol(particle.Color == 1 ? "γ" : "g");
        }

        var custom = Array.Find(Customs, custom => (int)custom.Spin == particle.Spin && Regex.IsMatch(text, custom.Pattern));
        return Parse(custom.Tex is null ? Spell(text) : Regex.Replace(text, custom.Pattern, custom.Tex));
    }

    private static string Spell(string text) => PlainName().Match(text) is { Success: true, Groups: var part }
        ? $"{(Commands.ContainsKey(part[1].Value) ? "\\" : "")}{part[1]}_{{{part[3]}}}^{{{part[2]}{part[4]}}}"
        : text;

    private static Symbol? Parse(string tex)
    {
        const int Body = 0, Sub = 1, Sup = 2;
        string[] parts = ["", "", ""];
        var (groups, next, symbol) = (new Stack<int>([Body]), Body, new Symbol(""));
        foreach (var token in Token().Matches(tex).Select(match => match.Value))
        {
            switch (token)
            {
                case "_" or "^":
                    next = token == "_" ? Sub : Sup;
                    continue;
                case @"\bar" or @"\overline" or @"\tilde" or @"\widetilde":
                    symbol = token.EndsWith("tilde", StringComparison.Ordinal) ? symbol with { Tilde = true } : symbol with { Bar = true };
                    continue;
                case " " or "$" or @"\rm" or @"\text" or @"\mathrm" or @"\mathit":
                    continue;
                case "{":
                    groups.Push(next);
                    break;
                case "}" when groups.Count > 1:
                    groups.Pop();
                    break;
                case ['\\', .. var command] when Commands.TryGetValue(command, out var letter):
                    parts[next] += letter;
                    break;
                case "+" or "-" or "'" or "*":
                    parts[next == Body ? Sup : next] += token switch { "-" => "−", "'" => "′", "*" => "∗", _ => token };
                    break;
                case [var letter] when char.IsAsciiLetterOrDigit(letter) || letter is '(' or ')' or ',' || Commands.Values.Contains(letter):
                    parts[next] += letter;
                    break;
                default:
                    return null;
            }

            next = groups.Peek();
        }

        return parts[Body] == "" ? null : symbol with { Body = parts[Body], Sub = parts[Sub], Sup = parts[Sup] };
    }

    [GeneratedRegex(@"^([A-Za-z]+)(0?)([0-9]*)([+-]*)\z")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"\\[A-Za-z]+|.", RegexOptions.Singleline)]
    private static partial Regex Token();
}

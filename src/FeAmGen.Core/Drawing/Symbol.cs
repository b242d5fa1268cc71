namespace FeAmGen.Drawing;

/// <summary>A name as it is typeset. All parts are plain Unicode text, never markup.</summary>
/// <param name="Body">One letter is set in italics, and several upright.</param>
internal sealed record Symbol(string Body)
{
    public const double Height = 0.34;
    public const double ScriptSize = 0.7;

    public string Sub { get; init; } = "";

    public string Sup { get; init; } = "";

    public bool Bar { get; init; }

    public bool Tilde { get; init; }

    /// <summary>The body is not mathematics and may hold any character.</summary>
    public bool IsVerbatim { get; init; }

    public double BodyWidth => IsVerbatim ? 0.2 * Body.Length : WidthOf(Body);

    /// <summary>An estimate, in centimetres at 10 points.</summary>
    public double Width => BodyWidth + (ScriptSize * Math.Max(WidthOf(Sub), WidthOf(Sup)));

    private static double WidthOf(string text) => text.Sum(letter => letter switch
    {
        'W' or 'M' => 0.36,
        'm' or 'w' or '+' or '−' or '±' or (>= 'A' and <= 'Z') or (>= 'Α' and <= 'Ω') => 0.28,
        'i' or 'j' or 'l' or 't' or '(' or ')' or '′' or ',' => 0.13,
        _ => 0.19,
    });
}

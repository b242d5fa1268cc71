using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>Both ends are included.</summary>
internal readonly record struct Bounds(int Min, int Max)
{
    public static Bounds Exactly(int value) => new(value, value);

    public bool Contains(int value) => Min <= value && value <= Max;
}

internal enum OrderKind
{
    /// <summary>An order exactly as the model gives it.</summary>
    Model,

    /// <summary><c>Amp_QCD_order</c>: each counterterm order counts 2.</summary>
    AmpQcd,

    /// <summary><c>Amp_QED_order</c>: the larger of QED and HIG.</summary>
    AmpQed,

    /// <summary><c>QCDCT_order</c>.</summary>
    Counterterm,
}

/// <summary>Bounds on the sum of one power over a diagram's vertices.</summary>
internal sealed record OrderLimit(OrderKind Kind, string Name, Bounds Bounds)
{
    public int PowerOf(Interaction interaction) => Kind switch
    {
        OrderKind.AmpQcd => interaction.Orders.GetValueOrDefault("QCD") + (2 * interaction.CountertermOrder),
        OrderKind.AmpQed when interaction.Orders.TryGetValue("HIG", out var hig) => Math.Max(interaction.Orders.GetValueOrDefault("QED"), hig),
        OrderKind.AmpQed => interaction.Orders.GetValueOrDefault("QED"),
        OrderKind.Counterterm => interaction.CountertermOrder,
        _ => interaction.Orders.GetValueOrDefault(Name),
    };
}

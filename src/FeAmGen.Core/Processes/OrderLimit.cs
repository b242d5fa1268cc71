using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>Both ends are included.</summary>
internal readonly record struct Bounds(int Min, int Max)
{
    /// <summary>An upper end that no diagram reaches.</summary>
    public const int Open = 1000;

    public static Bounds Exactly(int value) => new(value, value);

    public bool Contains(int value) => Min <= value && value <= Max;

    /// <summary>As a card writes it.</summary>
    public override string ToString() =>
        FormattableString.Invariant(Min == Max ? $"{Min}" : Max == Open ? $"[{Min}, inf]" : (FormattableString)$"[{Min}, {Max}]");
}

internal enum OrderKind
{
    /// <summary>An order exactly as the model gives it.</summary>
    Model,

    /// <summary><c>Amp_QCD_order</c>: each counterterm order counts 2.</summary>
    AmpQcd,

    /// <summary><c>Amp_QED_order</c>: the larger of QED and HIG.</summary>
    AmpQed,

    /// <summary><c>Amp_SPC_order</c>.</summary>
    AmpSpc,

    /// <summary><c>QCDCT_order</c>.</summary>
    Counterterm,
}

/// <summary>Bounds on the sum of one power over a diagram's vertices.</summary>
internal sealed record OrderLimit(OrderKind Kind, string Name, Bounds Bounds)
{
    /// <summary>The card's key, or the order's name under <c>coupling_orders</c>.</summary>
    public string Key => Kind switch { OrderKind.Model => Name, OrderKind.Counterterm => "QCDCT_order", _ => $"Amp_{Name}_order" };

    public int PowerOf(Interaction interaction) => Kind switch
    {
        OrderKind.AmpQcd => interaction.Orders.GetValueOrDefault("QCD") + (interaction.OrdersCountLoop ? 0 : 2 * interaction.CountertermOrder),
        OrderKind.AmpQed when interaction.Orders.TryGetValue("HIG", out var hig) => Math.Max(interaction.Orders.GetValueOrDefault("QED"), hig),
        OrderKind.AmpQed => interaction.Orders.GetValueOrDefault("QED"),
        OrderKind.Counterterm => interaction.CountertermOrder,
        _ => interaction.Orders.GetValueOrDefault(Name),
    };
}

using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>A routing with its loop momenta in order, and its lines sorted by their numbers.</summary>
internal sealed class OrderedRouting
{
    /// <summary>
    /// Products are compared as floating-point numbers, and exactly when they are closer than this factor.
    /// </summary>
    public const double Rounding = 1 + 1e-9;

    private readonly RankedLine[] lines;

    public OrderedRouting(UnorderedRouting routing, int[] order, int excess, ReadOnlySpan<Momentum> momenta, string[] masses)
    {
        Routing = routing;
        Order = order;
        Excess = excess;
        lines = new RankedLine[momenta.Length];
        for (var i = 0; i < lines.Length; i++)
        {
            lines[i] = new RankedLine(TernaryNumber.Of(momenta[i], order.Length), momenta[i], masses[i]);
            Product *= lines[i].Number;
        }

        Array.Sort(lines);
    }

    public UnorderedRouting Routing { get; }

    public int[] Order { get; }

    /// <summary>
    /// Counts coefficients beyond ±1, which only equal leg momenta can make unavoidable. Fewer beat any product.
    /// </summary>
    public int Excess { get; }

    public double Product { get; } = 1;

    private BigInteger ExactProduct => lines.Aggregate(BigInteger.One, (product, line) => product * line.Number);

    public int CompareLines(OrderedRouting other)
    {
        if (Excess != other.Excess)
        {
            return Excess.CompareTo(other.Excess);
        }

        if (Product * Rounding < other.Product || other.Product * Rounding < Product)
        {
            return Product.CompareTo(other.Product);
        }

        var byList = 0;
        for (var i = 0; i < lines.Length && byList == 0; i++)
        {
            byList = lines[i].CompareMomenta(other.lines[i]);
        }

        var byProduct = byList == 0 ? 0 : ExactProduct.CompareTo(other.ExactProduct);
        return byProduct != 0 ? byProduct : byList;
    }

    /// <summary>
    /// By the masses. Routings that still tie give the same denominators but other numerators, so the rest of this order
    /// is arbitrary and yet must stay as it is.
    /// </summary>
    public int BreakTie(OrderedRouting other)
    {
        var comparison = lines.AsSpan().SequenceCompareTo(other.lines);
        comparison = comparison != 0 ? comparison : Routing.Serial.CompareTo(other.Routing.Serial);
        comparison = comparison != 0 ? comparison : Order.AsSpan().SequenceCompareTo(other.Order);
        for (var place = Order.Length - 1; place >= 0 && comparison == 0; place--)
        {
            comparison = Routing.Offsets[Order[place]].CompareTo(other.Routing.Offsets[Order[place]]);
        }

        return comparison;
    }

    private readonly record struct RankedLine(long Number, Momentum Momentum, string Mass) : IComparable<RankedLine>
    {
        public int CompareMomenta(RankedLine other) =>
            Number != other.Number ? Number.CompareTo(other.Number) : Momentum.CompareTo(other.Momentum);

        public int CompareTo(RankedLine other) =>
            Momentum != other.Momentum ? CompareMomenta(other) : string.CompareOrdinal(Mass, other.Mass);
    }
}

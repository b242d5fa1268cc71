using System.Numerics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>Terms that an identity says add up to zero.</summary>
internal sealed class Balance
{
    /// <summary>Of the largest term. Models give mixing matrices to six or eight digits.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>
    /// Of the size without cancellations. A term below it may be nothing but the rounding of the model's inputs.
    /// </summary>
    private const double Noise = 3e-8;

    private readonly double remainder;
    private readonly double largest;
    private readonly double size;

    public Balance(IEnumerable<Tree> terms)
    {
        Terms = [.. terms];
        var sum = Complex.Zero;
        foreach (var term in Terms)
        {
            sum += term.Value;
            largest = Math.Max(largest, term.Value.Magnitude);
            size = Math.Max(size, term.Size);
        }

        remainder = sum.Magnitude;
    }

    public List<Tree> Terms { get; }

    /// <summary>False if a term has no value. The identity then neither holds nor fails.</summary>
    public bool IsDecided => double.IsFinite(remainder) && double.IsFinite(size);

    public bool Fails => IsDecided && remainder > Tolerance * largest && remainder > Noise * size;

    public bool Holds => IsDecided && !Fails;

    /// <summary>What is left, as a fraction of the largest term.</summary>
    public double Deviation => remainder / largest;

    public IEnumerable<Interaction> Vertices => Terms.SelectMany(term => term.Vertices).Distinct();

    public static Balance OfDifference(IEnumerable<Tree> first, IEnumerable<Tree> second) =>
        new(first.Concat(second.Select(term => term with { Value = -term.Value })));
}

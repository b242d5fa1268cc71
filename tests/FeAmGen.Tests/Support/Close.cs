using System.Numerics;

namespace FeAmGen.Tests.Support;

internal static class Close
{
    /// <summary>To a relative tolerance, and not by both being zero.</summary>
    public static void Equal(Complex expected, Complex actual, double tolerance = 1e-9) =>
        Assert.True(expected != 0 && Complex.Abs(actual - expected) <= tolerance * Complex.Abs(expected), $"Expected {expected}, found {actual}.");
}

using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

/// <summary>One use of a Feynman rule in a diagram: by slot, the Lorentz indices and the outgoing momenta.</summary>
internal sealed record Site(string[] Indices, Momentum[] Momenta, int FirstDummy, MomentumPrinter Printer)
{
    private static readonly string[] DummyNames = [.. Enumerable.Range(1, 256).Select(i => $"dum{i}")];

    public static string DummyName(int number) => number < DummyNames.Length ? DummyNames[number] : $"dum{number + 1}";

    public Momentum Reduced(Momentum slots) => Printer.Kinematics.Reduce(slots.ReplaceLegs(Momenta));
}

/// <summary>Prints each momentum of a process once. Thread-safe.</summary>
internal sealed class MomentumPrinter(Kinematics kinematics)
{
    private readonly ConcurrentDictionary<Momentum, string> printed = new();

    public Kinematics Kinematics { get; } = kinematics;

    public string Print(Momentum momentum) => printed.GetOrAdd(momentum, static (p, names) => names.Print(p), Kinematics.Names);
}

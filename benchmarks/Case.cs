namespace FeAmGen.Benchmarks;

/// <summary>A card for a bundled model. <paramref name="RecordedForm"/> is FORM 5's CPU time on a 2-core AMD EPYC, in seconds.</summary>
internal sealed record Case(string Name, string Incoming, string Outgoing, int Loops, string Orders, double RecordedForm = 0)
{
    public static Case TopPair { get; } = new("gg-tt-3loop", "g, g", "t, tbar", 3, "QCD: 8, QED: 0", 0.50);

    public static Case[] OfForm { get; } =
    [
        new("gg-2g-3loop", "g, g", "g, g", 3, "QCD: 8, QED: 0", 1.90),
        new("gg-3g-2loop", "g, g", "g, g, g", 2, "QCD: 7, QED: 0", 0.72),
        TopPair,
        new("t-t-5loop", "t", "t", 5, "QCD: 8, QED: 0, SPC: 2", 1.95) { Model = "sm_tbW" },
        new("uu-uug-fullsm-2loop", "u, u", "u, u, g", 2, "", 4.38),
        new("gg-7g-0loop", "g, g", "g, g, g, g, g, g, g", 0, "QCD: 7, QED: 0", 12.1),
    ];

    public static Case Forward { get; } = new("wt-wt-3loop-forward", "W+, t", "W+, t", 3, "QCD: 6, QED: 0, SPC: 2")
    {
        Model = "sm_tbW",
        More = "unitary_gauge: true\nmomentum_symmetry: [[K1, K3], [K2, K4]]",
    };

    public static Case SelfEnergy { get; } = new("t-t-4loop", "t", "t", 4, "QCD: 6, QED: 0, SPC: 2")
    {
        Model = "sm_tbW",
        More = "unitary_gauge: true\ncolor_symmetry: [1, 2]",
    };

    public string Model { get; init; } = "sm";

    public string More { get; init; } = "";

    public string Card => $"model_name: {Model}\nincoming: [{Incoming}]\noutgoing: [{Outgoing}]\nn_loop: {Loops}\ncoupling_orders: {{{Orders}}}\n{More}\n";
}

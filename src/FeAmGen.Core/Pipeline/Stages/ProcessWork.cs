using FeAmGen.Formats;
using FeAmGen.Loading;
using FeAmGen.Processes;

namespace FeAmGen.Pipeline;

/// <summary>One process on its way through the stages, each of which adds its result.</summary>
internal sealed class ProcessWork(LoadedCard card, string folder, Process process)
{
    public LoadedCard Card { get; } = card;

    /// <summary>The card's folder below the output folder.</summary>
    public string Folder { get; } = folder;

    public Process Process { get; } = process;

    public string Stem => Report.Stem;

    public ProcessReport Report { get; } = new(process.Name, $"{folder}/{process.Name}");

    public DiagramSet Diagrams { get => field ?? throw NotYet(); set; }

    public AmplitudeSet Amplitudes { get => field ?? throw NotYet(); set; }

    public ProcessOutput Output { get => field ?? throw NotYet(); set; }

    /// <summary>Null at tree level.</summary>
    public FamilySet? Families { get; set; }

    private static InvalidOperationException NotYet() => new("An earlier stage has not run.");
}

using FeAmGen.Records;

namespace FeAmGen;

/// <summary>One diagram as a build has written it. Expressions are in the output syntax.</summary>
public sealed class DiagramAmplitude
{
    private readonly AmplitudeRecord record;

    private DiagramAmplitude(AmplitudeRecord record) => this.record = record;

    /// <summary>The N of <c>amp&lt;N&gt;</c>.</summary>
    public int Number => record.Number;

    /// <summary>The sign over the number of automorphisms, such as <c>-1/2</c>.</summary>
    public string SignedSymmetryFactor => record.SignedSymmetryFactor;

    /// <summary>The colour factor of each term.</summary>
    public IReadOnlyList<string> ColourFactors => record.AmpColorList;

    /// <summary>The Lorentz factor of each term.</summary>
    public IReadOnlyList<string> LorentzFactors => record.AmpLorentzList;

    /// <summary>The loop propagators, each as <c>Den(p,m,0)</c>.</summary>
    public IReadOnlyList<string> LoopDenominators => record.LoopDenList;

    /// <summary>The power of each loop propagator.</summary>
    public IReadOnlyList<int> LoopPowers => record.LoopDenXptList;

    /// <summary>Whether the integral vanishes in dimensional regularisation.</summary>
    public bool IsScaleless => record.Scaleless;

    /// <summary>
    /// The paper's <c>is_planar</c>: whether the graph is planar when its legs are joined at one more vertex.
    /// </summary>
    public bool IsPlanar => record.Graph.Planar;

    /// <summary>The paper's <c>find_fermion_loops</c>: each closed loop as the particles met along its arrow.</summary>
    public IReadOnlyList<IReadOnlyList<string>> FermionLoops => record.Graph.FermionLoops;

    /// <summary>Reads a folder of amplitudes in either layout, one at a time and in the order of their numbers.</summary>
    /// <exception cref="FeAmGenException">The folder holds no amplitudes that this version can read.</exception>
    public static IEnumerable<DiagramAmplitude> ReadAll(string folder)
    {
        using var records = FeAmGenException.Wrap(() => new AmplitudeFolder(folder)).Amplitudes().GetEnumerator();
        while (FeAmGenException.Wrap(records.MoveNext))
        {
            yield return new DiagramAmplitude(records.Current);
        }
    }
}

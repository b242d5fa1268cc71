namespace FeAmGen.Pipeline;

/// <summary>The stages in their order. The list of files in an output folder holds these names.</summary>
internal enum Stage : byte
{
    Models,
    Seeds,
    Diagrams,
    Amplitudes,
    Families,
    Steps,
    Pdf,
}

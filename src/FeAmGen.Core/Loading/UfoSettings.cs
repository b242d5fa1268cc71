namespace FeAmGen.Loading;

/// <summary>How UFO models are converted.</summary>
/// <param name="Folder">Where the converted models are written.</param>
/// <param name="Timeout">In seconds, for one model.</param>
/// <param name="Cached">Gives the bytes that are kept under a name, or else computes and keeps them.</param>
/// <param name="Cancellation">Stops Python.</param>
internal sealed record UfoSettings(
    string Folder, int Timeout, Func<string, Func<byte[]>, byte[]> Cached, CancellationToken Cancellation);

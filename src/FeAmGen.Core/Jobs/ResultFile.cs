using System.IO.Hashing;
using System.Text;
using FeAmGen.IO;

namespace FeAmGen.Jobs;

/// <summary>
/// A job's output, followed by a line with a checksum of that output and of the job's key. The line is a comment to FORM,
/// which can therefore include the file as it is. The store, Slurm's workers and shards all hold results in this form.
/// </summary>
internal static class ResultFile
{
    private const int BlockBytes = 1 << 16;

    private static readonly int SealBytes = Seal(default).Length;

    /// <summary>Gives the checksum.</summary>
    public static Key Write(string path, string key, Stream output, CancellationToken cancel)
    {
        using var result = File.Create(path);
        var checksum = Copy(key, output, output.Length, result, cancel);
        result.Write(Seal(checksum));
        return checksum;
    }

    /// <summary>
    /// Copies the job's output to <paramref name="output"/>, and gives its checksum; null if the file is damaged.
    /// </summary>
    public static Key? Read(string path, string key, Stream output, CancellationToken cancel)
    {
        using var result = Open(path);
        if (result.Length < SealBytes)
        {
            return null;
        }

        var checksum = Copy(key, result, result.Length - SealBytes, output, cancel);
        var seal = new byte[SealBytes];
        result.ReadExactly(seal);
        return seal.SequenceEqual(Seal(checksum)) ? checksum : null;
    }

    public static bool IsIntact(string path, string key, CancellationToken cancel) =>
        File.Exists(path) && Read(path, key, Stream.Null, cancel) is not null;

    private static byte[] Seal(Key checksum) => Encoding.ASCII.GetBytes($"\n* checksum {checksum}\n");

    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static Key Copy(string key, Stream source, long length, Stream target, CancellationToken cancel)
    {
        var hash = new XxHash128();
        hash.Append(Encoding.ASCII.GetBytes(key));
        var buffer = new byte[Math.Min(length, BlockBytes)];
        for (var left = length; left > 0; left -= buffer.Length)
        {
            cancel.ThrowIfCancellationRequested();
            var block = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            source.ReadExactly(block);
            hash.Append(block);
            target.Write(block);
        }

        return new Key(hash.GetCurrentHashAsUInt128());
    }
}

using System.Text;

namespace FeAmGen.Jobs;

/// <summary>Makes jobs, and keeps the texts of those that have yet to run in a temporary file. Thread-safe.</summary>
/// <param name="store">A job whose result it holds needs no text.</param>
/// <param name="keepsTexts">False where jobs are only counted.</param>
internal sealed class Spool(StepStore store, bool keepsTexts = true) : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, (long Start, int Length)> places = [];
    private FileStream? file;

    public Job Add(Recipe recipe, string label, string text, double cost)
    {
        var job = new Job(recipe, Job.KeyOf(recipe, text), label, cost);
        if (!store.Has(job) && keepsTexts)
        {
            Keep(job.Key, Encoding.UTF8.GetBytes(text));
        }

        return job;
    }

    public string TextOf(Job job)
    {
        lock (gate)
        {
            var (start, length) = places[job.Key];
            var bytes = new byte[length];
            file!.Position = start;
            file.ReadExactly(bytes);
            return Encoding.UTF8.GetString(bytes);
        }
    }

    public void Dispose()
    {
        if (file is not null)
        {
            file.Dispose();
            StepStore.Discard(Path.GetDirectoryName(file.Name)!);
        }
    }

    private void Keep(string key, byte[] text)
    {
        lock (gate)
        {
            // Unbuffered, so that a full disk shows here and not in Dispose.
            file ??= new FileStream(
                Path.Combine(store.NewScratch(), "texts"),
                new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 });
            if (places.TryAdd(key, (file.Seek(0, SeekOrigin.End), text.Length)))
            {
                file.Write(text);
            }
        }
    }
}

using System.Collections.Concurrent;
using FeAmGen.Threading;

namespace FeAmGen.Tests.Threading;

public class OrderedWorkersTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Results_come_in_order_from_no_more_threads_than_allowed(int threads)
    {
        var (results, crowds, running) = (new List<int>(), new ConcurrentBag<int>(), 0);
        using var workers = new OrderedWorkers<int>(new() { MaxDegreeOfParallelism = threads }, results.Add);
        foreach (var item in Enumerable.Range(0, 300))
        {
            workers.Add(() =>
            {
                crowds.Add(Interlocked.Increment(ref running));
                Thread.Sleep(item % 7 == 0 ? 1 : 0);
                Interlocked.Decrement(ref running);
                return item;
            });
            Assert.InRange(item - results.Count, -1, 10 * threads);
        }

        workers.Finish();
        Assert.Equal(Enumerable.Range(0, 300), results);
        Assert.InRange(crowds.Max(), 1, threads);
    }

    [Fact]
    public void The_earliest_failure_is_thrown_and_no_work_outlives_it()
    {
        var (results, running) = (new List<int>(), 0);
        var failure = Assert.Throws<InvalidOperationException>(() =>
        {
            using var workers = new OrderedWorkers<int>(new() { MaxDegreeOfParallelism = 4 }, results.Add);
            foreach (var item in Enumerable.Range(0, 100))
            {
                workers.Add(() =>
                {
                    Interlocked.Increment(ref running);
                    Thread.Sleep(item == 3 ? 30 : 5);
                    Interlocked.Decrement(ref running);
                    return item < 3 ? item : throw new InvalidOperationException($"{item}");
                });
            }

            workers.Finish();
        });
        Assert.Equal(("3", 3, 0), (failure.Message, results.Count, running));
    }
}

using System.Runtime.ExceptionServices;

namespace MultiLane;

/// <summary>Runs independent jobs on several threads, and hands their results to the calling thread in order.</summary>
internal static class OrderedWork
{
    private const int ProgressMilliseconds = 100;

    public static void Run<T>(
        int count,
        int? threadCount,
        Func<int, RunContext, T> work,
        Action<int, T> deliver,
        RunContext context
    )
    {
        int threads = Math.Min(count, Check.Between("ThreadCount", threadCount ?? Environment.ProcessorCount, 1, 1024));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var quiet = RunContext.Silent with { Cancellation = stop.Token };
        var results = new TaskCompletionSource<T>?[count];
        for (int i = 0; i < count; i++)
        {
            results[i] = new();
        }

        int taken = -1;
        int finished = 0;
        Task[] workers =
        [
            .. Enumerable
                .Range(0, threads)
                .Select(_ =>
                    Task.Factory.StartNew(
                        Work,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        try
        {
            for (int i = 0; i < count; i++)
            {
                var result = results[i]!.Task;
                while (Task.WaitAny([result], ProgressMilliseconds, context.Cancellation) < 0)
                {
                    context.ReportProgress((double)Volatile.Read(ref finished) / count);
                }

                results[i] = null;
                if (result.Exception?.InnerException is { } failure)
                {
                    ExceptionDispatchInfo.Throw(failure);
                }

                context.ReportProgress((double)Volatile.Read(ref finished) / count);
                deliver(i, result.Result);
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAll(workers, CancellationToken.None);
        }

        void Work()
        {
            while (!stop.IsCancellationRequested)
            {
                int i = Interlocked.Increment(ref taken);
                if (i >= count)
                {
                    return;
                }

                var result = results[i]!;
                try
                {
                    result.SetResult(work(i, quiet));
                }
                catch (Exception failure)
                {
                    result.SetException(failure);
                }

                Interlocked.Increment(ref finished);
            }
        }
    }
}
